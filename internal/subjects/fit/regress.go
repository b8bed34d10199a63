package main

import (
	"math"
	"slices"

	"github.com/kazalka/kazalka/internal/subjects"
)

// example is a candidate, and the share of the indexers who chose it.
type example struct {
	inputs []float64
	chosen float64
}

// The penalties on a weight's square, and on the square of the difference
// between a feature's two weights. Titles give few examples, and the second lets
// them borrow from the long texts.
const (
	ridge = 1.0
	tie   = 4.0
)

// regress fits a logistic model by Newton's method. Each step is found by
// coordinate descent, which can keep a weight within its bounds.
func regress(examples []example, start subjects.Weights) subjects.Weights {
	w := slices.Clone(start)
	if w == nil {
		w = make(subjects.Weights, 2*len(subjects.Features))
	}
	for range 50 {
		gradient, hessian := derivatives(examples, w)
		largest := 0.0
		for i, step := range newtonStep(w, gradient, hessian) {
			w[i], largest = w[i]+step, max(largest, math.Abs(step))
		}
		if largest < 0.01 {
			break
		}
	}
	return w
}

// derivatives are those of the penalized loss.
func derivatives(examples []example, w subjects.Weights) (gradient []float64, hessian [][]float64) {
	gradient, hessian = make([]float64, len(w)), make([][]float64, len(w))
	for i := range hessian {
		hessian[i] = make([]float64, len(w))
	}
	for _, e := range examples {
		p := w.Probability(e.inputs)
		for i, x := range e.inputs {
			if x == 0 {
				continue
			}
			gradient[i] += (p - e.chosen) * x
			for j, y := range e.inputs {
				hessian[i][j] += p * (1 - p) * x * y
			}
		}
	}
	for i := 2; i < len(w); i++ { // the constant is free
		other := i ^ 1
		gradient[i] += ridge*w[i] + tie*(w[i]-w[other])
		hessian[i][i] += ridge + tie
		hessian[i][other] -= tie
	}
	return gradient, hessian
}

func newtonStep(w subjects.Weights, gradient []float64, hessian [][]float64) []float64 {
	step := make([]float64, len(w))
	for range 2000 {
		for i, row := range hessian {
			if row[i] == 0 {
				continue
			}
			slope := gradient[i]
			for j, h := range row {
				slope += h * step[j]
			}
			bounds := subjects.Features[i/2].Bounds
			step[i] = min(max(step[i]-slope/row[i], bounds.Min-w[i]), bounds.Max-w[i])
		}
	}
	return step
}
