package match

import (
	"math"
	"slices"
)

// maxLinks is how many of its best pairs each record keeps, so that a report
// grows no faster than the file.
const maxLinks = 6

// shareOdds lowers the odds of pairs that compete for a record, and returns
// those still worth listing. Edges go in and come out best first.
//
// An undated Novak who fits three dated ones is at most one of them. So each
// pair is weighed against the other accounts of its records: that either
// belongs with a third, or that all three are one.
func (c *comparer) shareOdds(edges []edge, apart func(a, b int) bool) []edge {
	links := map[int32][]int32{}
	var kept []edge
	for _, e := range edges {
		roomA, roomB := len(links[e.a]) < maxLinks, len(links[e.b]) < maxLinks
		if roomA {
			links[e.a] = append(links[e.a], int32(len(kept)))
		}
		if roomB {
			links[e.b] = append(links[e.b], int32(len(kept)))
		}
		if roomA || roomB {
			kept = append(kept, e)
		}
	}
	listed := edges[:0]
	for _, e := range kept {
		own := math.Exp(float64(e.odds))
		together, otherwise := own, 1.0
		for _, ends := range [2][2]int32{{e.a, e.b}, {e.b, e.a}} {
			for _, at := range links[ends[0]] {
				rival := kept[at]
				if third := rival.a + rival.b - ends[0]; third != ends[1] {
					odds := math.Exp(float64(rival.odds))
					otherwise += odds
					together += thirdCopy * odds * min(own, c.oddsBetween(int(ends[1]), int(third), apart))
				}
			}
		}
		e.odds = min(e.odds, float32(math.Log(together/otherwise)))
		if probability(float64(e.odds)) >= listedScore || c.shareIdentifier(e) {
			listed = append(listed, e)
		}
	}
	slices.SortFunc(listed, byOdds)
	return listed
}

// oddsBetween is the plain odds, not their logarithm, that two records are one.
func (c *comparer) oddsBetween(a, b int, apart func(a, b int) bool) float64 {
	w := c.weigh(c.profiles[a], c.profiles[b], byAllForms)
	if w.excluded() || apart(a, b) {
		return 0
	}
	return math.Exp(w.odds)
}

func (c *comparer) shareIdentifier(e edge) bool {
	var w weighing
	c.particulars(&w, c.profiles[e.a], c.profiles[e.b])
	return w.identified
}
