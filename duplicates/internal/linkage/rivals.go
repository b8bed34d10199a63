package linkage

import "math"

// maxLinks is how many of its best pairs each record keeps, so that a report
// grows no faster than the file.
const maxLinks = 6

// shareOdds lowers the odds of links that compete for a record, and returns
// those still worth listing. They go in best first.
//
// An undated Novak who fits three dated ones is at most one of them. So each
// link is weighed against the other accounts of its records: that either
// belongs with a third, or that all three are one.
func (w *Weigher) shareOdds(links []Link, apart func(a, b int32) bool) []Link {
	best := map[int32][]int32{}
	var kept []Link
	for _, l := range links {
		room := false
		for _, end := range [...]int32{l.A, l.B} {
			if len(best[end]) < maxLinks {
				best[end], room = append(best[end], int32(len(kept))), true
			}
		}
		if room {
			kept = append(kept, l)
		}
	}
	listed := links[:0]
	for _, l := range kept {
		own := math.Exp(float64(l.Odds))
		together, otherwise := own, 1.0
		for _, ends := range [2][2]int32{{l.A, l.B}, {l.B, l.A}} {
			for _, at := range best[ends[0]] {
				rival := kept[at]
				if third := rival.A + rival.B - ends[0]; third != ends[1] {
					odds := math.Exp(float64(rival.Odds))
					otherwise += odds
					if !apart(ends[1], third) {
						together += thirdCopy * odds * min(own, w.oddsBetween(ends[1], third))
					}
				}
			}
		}
		l.Rivals = min(0, float32(math.Log(together/otherwise))-l.Odds)
		l.Odds += l.Rivals
		if l.Same = l.Same && l.Score() >= sameScore; l.Score() >= listedScore(entities[w.file.summaries[l.A].entity]) || l.identified {
			listed = append(listed, l)
		}
	}
	return listed
}

// oddsBetween is the plain odds, not their logarithm, that two records are one.
func (w *Weigher) oddsBetween(a, b int32) float64 {
	if !w.file.summaries[a].admits(w.file.summaries[b], false) {
		return 0
	}
	if s := w.weigh(int(a), int(b), roughly); !s.excluded() {
		return math.Exp(s.odds)
	}
	return 0
}
