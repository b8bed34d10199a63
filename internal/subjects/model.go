package subjects

import (
	"cmp"
	_ "embed" // for the weights
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
)

// Weights has two for each of the [Features]: for a title, and for a long
// text. A text in between gets a mean of them.
type Weights []float64

// The lengths, in words, up to which a text is a title, and from which it is long.
const (
	titleLength = 15
	longLength  = 4000
)

//go:embed weights.txt
var weightsFile string

var fitted = sync.OnceValue(func() Weights {
	w, err := parseWeights(weightsFile)
	if err != nil {
		panic(err) // the file is embedded, and every test reads it
	}
	return w
})

func parseWeights(file string) (w Weights, err error) {
	for line := range strings.Lines(file) {
		if line[0] == '#' {
			continue
		}
		var name string
		var short, long float64
		if _, err := fmt.Sscan(line, &name, &short, &long); err != nil || len(w) == 2*len(Features) || name != Features[len(w)/2].Name {
			return nil, fmt.Errorf("weights.txt does not fit the features at %q; fit it again", line)
		}
		w = append(w, short, long)
	}
	if len(w) != 2*len(Features) {
		return nil, fmt.Errorf("weights.txt has %d of %d features; fit it again", len(w)/2, len(Features))
	}
	return w, nil
}

// String is the table of weights.txt.
func (w Weights) String() string {
	var b strings.Builder
	for i, f := range Features {
		fmt.Fprintf(&b, "%-18s %7.3f %7.3f\n", f.Name, w[2*i], w[2*i+1])
	}
	return b.String()
}

// Probability is how likely an indexer is to choose a term that has these inputs.
func (w Weights) Probability(inputs []float64) float64 {
	logOdds := 0.0
	for i, x := range inputs {
		logOdds += w[i] * x
	}
	return 1 / (1 + math.Exp(-logOdds))
}

// appendInputs adds a value for each weight.
func (c *candidate) appendInputs(inputs []float64) []float64 {
	long := min(1, max(0, math.Log(float64(len(c.text.tokens))/titleLength)/math.Log(float64(longLength)/titleLength)))
	for _, f := range Features {
		x := f.value(c)
		inputs = append(inputs, x*(1-long), x*long)
	}
	return inputs
}

// rank scores the candidates of one vocabulary, and sorts them.
func (w Weights) rank(candidates []*candidate) {
	scores := make(map[int32]float64, len(candidates))
	var inputs []float64
	for _, c := range candidates {
		inputs = c.appendInputs(inputs[:0])
		c.score = w.Probability(inputs)
		scores[c.number] = c.score
	}
	// Whatever the weights, a term that is only ever part of longer ones comes after them.
	for _, c := range candidates {
		if len(c.mentions) > 0 && !slices.ContainsFunc(c.mentions, func(m mention) bool { return m.coveredBy == nil }) {
			for _, m := range c.mentions {
				c.score = min(c.score, scores[m.coveredBy.term]/2)
			}
		}
	}
	slices.SortStableFunc(candidates, byScore)
}

func byScore(a, b *candidate) int { return cmp.Compare(b.score, a.score) }
