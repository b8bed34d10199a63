package rank

import (
	"cmp"
	"math"
	"slices"

	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

const (
	maxNear = 20
	// leastOdds are those that the best near match needs for any to be shown.
	leastOdds = -3
	// nearMargin is how much worse than the best a near match may be, and still be shown.
	nearMargin = 6
	impossible = -math.MaxFloat32
)

// near returns the near candidates that are likely to be what was meant, the
// likeliest first, one for each record.
func (r *Ranker) near(q *syntax.Question, candidates []candidate.Candidate) (near []*Match) {
	best, margin := float32(leastOdds), float32(nearMargin)
	if q.Partial {
		margin *= 2 // the rest of the text may yet tell
	}
	for _, c := range candidates {
		if m := r.read(q, c, nil); m != nil && m.odds >= best-margin {
			near, best = append(near, m), max(best, m.odds)
		} else if m != nil {
			r.used--
		}
	}
	slices.SortFunc(near, func(m, n *Match) int {
		return cmp.Or(cmp.Compare(n.odds, m.odds), n.Card.Uses-m.Card.Uses, n.Card.Weight-m.Card.Weight, cmp.Compare(m.Card.Number, n.Card.Number), cmp.Compare(m.Point.Text, n.Point.Text))
	})
	shown := near[:0]
	for _, m := range near {
		if m.odds < best-margin || len(shown) == maxNear || len(shown) == 0 && m.odds < leastOdds {
			break
		}
		if !slices.ContainsFunc(shown, func(n *Match) bool { return n.Card.Number == m.Card.Number }) {
			shown = append(shown, m)
		}
	}
	return shown
}
