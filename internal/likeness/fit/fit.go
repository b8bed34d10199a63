package fit

import (
	"fmt"
	"math"
	"slices"

	"github.com/kazalka/kazalka/internal/likeness"
)

const (
	steps = 400
	// stiffness is the penalty on leaving a starting weight, in examples.
	stiffness = 1.5
)

// Choice is a heading that was compared with another.
type Choice struct {
	Right bool
	// Table is the one of the [Tables] that weighs the Reasons.
	Table   int
	Reasons []likeness.Reason
	// Rest is the log-odds of all that is not being fitted.
	Rest float64
}

// Tables are the weights that are fitted together.
type Tables []likeness.Table

// Odds are the log-odds of a choice.
func (t Tables) Odds(c Choice) float64 {
	for _, r := range c.Reasons {
		c.Rest += float64(t[c.Table][r.Kind].Of(r.Amount))
	}
	return c.Rest
}

// slopes has a number for the base and the slope of each weight of a table.
type slopes [len(likeness.Table{})][2]float64

// Fit returns the weights that suit the examples, starting from t. After each
// step, constrain may put right the weights that are not free.
func (t Tables) Fit(examples [][]Choice, constrain func(Tables)) Tables {
	fitted, mean, square := slices.Clone(t), make([]slopes, len(t)), make([]slopes, len(t))
	for step := range steps {
		for n, gradient := range fitted.gradient(examples) {
			// The closest ways only break ties.
			for k := likeness.Prefix + 1; int(k) < len(gradient); k++ {
				start := [2]float32{t[n][k].Base, t[n][k].Slope}
				for part, value := range [2]*float32{&fitted[n][k].Base, &fitted[n][k].Slope} {
					g, m, s := gradient[k][part]-stiffness*float64(*value-start[part]), &mean[n][k][part], &square[n][k][part]
					*m, *s = 0.9*(*m)+0.1*g, 0.99*(*s)+0.01*g*g
					*value = bounded(k, *value+float32(0.07*float64(steps-step)/steps*(*m)/(math.Sqrt(*s)+1e-9)))
				}
			}
		}
		constrain(fitted)
	}
	return fitted
}

func bounded(k likeness.Kind, weight float32) float32 {
	switch {
	case k.IsAgreement():
		return max(weight, 0)
	case k == likeness.Prior, k == likeness.OtherWord, k == likeness.Untranslated, k == likeness.Possessed, k == likeness.Declined:
		return weight // these temper other reasons
	}
	return min(weight, 0)
}

func (t Tables) gradient(examples [][]Choice) []slopes {
	gradient := make([]slopes, len(t))
	for _, choices := range examples {
		likelihoods, all, right := make([]float64, len(choices)), 1.0, 0.0
		for n, c := range choices {
			likelihoods[n] = math.Exp(t.Odds(c))
			if all += likelihoods[n]; c.Right {
				right += likelihoods[n]
			}
		}
		for n, c := range choices {
			pull := -likelihoods[n] / all
			if c.Right && right > 0 {
				pull += likelihoods[n] / right
			}
			for _, r := range c.Reasons {
				gradient[c.Table][r.Kind][0] += pull
				gradient[c.Table][r.Kind][1] += pull * float64(r.Amount)
			}
		}
	}
	return gradient
}

// Section writes the weights in which a table differs from the one that it builds on.
func Section(name string, table, base likeness.Table) string {
	text := "[" + name + "]\n"
	for k, w := range table {
		if math.Abs(float64(w.Base-base[k].Base))+math.Abs(float64(w.Slope-base[k].Slope)) > 0.03 {
			text += fmt.Sprintf("%-18s %6.2f %6.2f\n", likeness.Kind(k), w.Base, w.Slope)
		}
	}
	return text
}
