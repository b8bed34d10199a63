package subjects

import (
	"context"

	"github.com/kazalka/kazalka/analyzer"
)

// Sample is a text's candidates, kept so that weights can be fitted and tried on them.
type Sample struct{ candidates []*candidate }

// Sample finds a text's candidates in one database.
func (s *Suggester) Sample(ctx context.Context, db, text string) (Sample, error) {
	v, err := s.vocabulary(ctx, db)
	if err != nil {
		return Sample{}, err
	}
	_, found := candidatesIn([]*vocabulary{v}, text, analyzer.Words(text))
	return Sample{found[0]}, nil
}

// Each passes on every candidate's heading, and its value for each of the [Weights].
func (s Sample) Each(visit func(heading string, inputs []float64)) {
	for _, c := range s.candidates {
		visit(c.heading, c.appendInputs(nil))
	}
}

// Best returns the headings that the weights put first.
func (s Sample) Best(w Weights, n int) (headings []string) {
	w.rank(s.candidates)
	for _, c := range s.candidates[:min(n, len(s.candidates))] {
		headings = append(headings, c.heading)
	}
	return headings
}
