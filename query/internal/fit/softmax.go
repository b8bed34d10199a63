package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/kazalka/kazalka/internal/likeness"
)

const (
	steps = 250
	// stiffness is the penalty on leaving a starting weight, in examples.
	stiffness = 1.5
)

// weights are by model, kind, and base or slope.
type weights [likeness.TermModel + 1][len(likeness.Table{})][2]float64

func start() *weights {
	w := new(weights)
	for model := range w {
		for kind := range w[model] {
			general := likeness.General(likeness.Kind(kind))
			w[model][kind] = [2]float64{float64(general.Base), float64(general.Slope)}
		}
	}
	return w
}

func (w *weights) odds(c *choice) (sum float64) {
	for _, r := range c.reasons {
		sum += w[c.model][r.Kind][0] + w[c.model][r.Kind][1]*float64(r.Amount)
	}
	return sum
}

// right counts the examples whose likeliest candidate is a right one.
func (w *weights) right(examples []example) (count int) {
	for _, e := range examples {
		best := &e[0]
		for n := range e {
			if w.odds(&e[n]) > w.odds(best) {
				best = &e[n]
			}
		}
		if best.right {
			count++
		}
	}
	return count
}

// fit climbs the gradient by Adam's method.
func fit(examples []example) *weights {
	w, first := start(), start()
	var mean, square weights
	for step := range steps {
		var gradient weights
		for _, e := range examples {
			w.addGradient(&gradient, e)
		}
		for model := range w {
			for kind := range w[model] {
				for part := range 2 {
					k, value := likeness.Kind(kind), &w[model][kind][part]
					// The closest ways only break ties.
					if k <= likeness.Prefix || k == likeness.Prior && part == 1 {
						continue
					}
					g := gradient[model][kind][part] - stiffness*(*value-first[model][kind][part])
					m, s := &mean[model][kind][part], &square[model][kind][part]
					*m, *s = 0.9*(*m)+0.1*g, 0.99*(*s)+0.01*g*g
					if *value += 0.1 * float64(steps-step) / steps * *m / (math.Sqrt(*s) + 1e-9); isDifference(k) {
						*value = min(*value, 0)
					} else if k.IsAgreement() {
						*value = max(*value, 0)
					}
				}
			}
			// The file's size must count against a match as much as a word's rarity counts for it.
			word := likeness.NameWord
			if likeness.Model(model) == likeness.PersonModel {
				word = likeness.Surname
			}
			w[model][likeness.Prior][1] = -w[model][word][1]
		}
	}
	return w
}

func isDifference(k likeness.Kind) bool {
	switch k {
	case likeness.Prior, likeness.OtherWord, likeness.Untranslated, likeness.Possessed, likeness.Declined:
		return false
	}
	return !k.IsAgreement()
}

func (w *weights) addGradient(gradient *weights, e example) {
	all, right := 1.0, 0.0
	likelihoods := make([]float64, len(e))
	for n := range e {
		likelihoods[n] = math.Exp(w.odds(&e[n]))
		if all += likelihoods[n]; e[n].right {
			right += likelihoods[n]
		}
	}
	for n, c := range e {
		pull := -likelihoods[n] / all
		if c.right && right > 0 {
			pull += likelihoods[n] / right
		}
		for _, r := range c.reasons {
			gradient[c.model][r.Kind][0] += pull
			gradient[c.model][r.Kind][1] += pull * float64(r.Amount)
		}
	}
}

// String lists the weights that have moved.
func (w *weights) String() string {
	var text strings.Builder
	first := start()
	for model := range w {
		fmt.Fprintf(&text, "[%s search]\n", likeness.Model(model))
		for kind, weight := range w[model] {
			if was := first[model][kind]; math.Abs(weight[0]-was[0])+math.Abs(weight[1]-was[1]) > 0.03 {
				fmt.Fprintf(&text, "%-18s %6.2f %6.2f\n", likeness.Kind(kind), weight[0], weight[1])
			}
		}
		text.WriteString("\n")
	}
	return text.String()
}
