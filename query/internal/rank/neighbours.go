package rank

import (
	"cmp"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
)

// The shares of a term's votes that go to its broader terms, and to its other neighbours.
const broaderShare, relatedShare = 0.45, 0.2

// withNeighbours returns the near matches of a subject that has no term of its
// own, among the terms that the thesaurus links its best matches to. Each match
// votes for itself and for those, the first with the most votes.
func (r *Ranker) withNeighbours(found, near []*Match) []*Match {
	best := found
	if len(best) == 0 {
		best = near
	}
	if len(best) == 0 || !isTerm(best[0]) || best[0].Grade <= candidate.WholeInflected {
		return near
	}
	// The neighbours that are added on the way do not vote.
	all, votes := slices.Concat(found, near), map[*Match]float32{}
	var link index.Point
	for n, m := range all {
		own := 1 / (float32(n) + 1.5)
		votes[m] += own
		for i := 0; n < candidate.Block && isTerm(m) && m.Point.Role != comarc.Related && m.Card.Point(i, &link); i++ {
			if link.Role != comarc.Related || link.Link == "" || link.Suppressed {
				continue
			}
			key := index.Key{DB: m.Card.DB, ID: link.Link}
			at := slices.IndexFunc(all, func(other *Match) bool { return other.Card.Key == key })
			if at < 0 {
				card, ok := r.reader.CardOf(key)
				if !ok || len(card.Successors) > 0 || card.Entity != m.Card.Entity || card.Type != m.Card.Type {
					continue
				}
				at, all = len(all), append(all, m.leadingTo(card, &link))
			}
			if link.Relation == comarc.Broader {
				votes[all[at]] += own * broaderShare
			} else {
				votes[all[at]] += own * relatedShare
			}
		}
	}
	// The best match stays first, even if it is only near.
	rest := all[max(len(found), 1):]
	slices.SortStableFunc(rest, func(m, n *Match) int { return cmp.Compare(votes[n], votes[m]) })
	return all[len(found):min(len(all), len(found)+maxNear)]
}

func isTerm(m *Match) bool { return likeness.ModelOf(m.Card.Entity) == likeness.TermModel }

// leadingTo returns the match as a see-also reference to a term that it links to.
func (m *Match) leadingTo(card index.Card, link *index.Point) *Match {
	to := *m
	to.Card, to.Grade, to.Confident = card, candidate.NearName, false
	to.Point.Role, to.Point.Tag, to.Point.Instruction, to.Point.Suppressed = comarc.Related, link.Tag, "", false
	if to.Point.Relation = ""; link.Relation == comarc.Broader || link.Relation == comarc.Narrower {
		to.Point.Relation = link.Relation.Inverse()
	}
	return &to
}
