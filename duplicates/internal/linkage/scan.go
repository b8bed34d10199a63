package linkage

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kazalka/kazalka/internal/likeness"
)

// Link is two records, by number, that may be one.
type Link struct {
	A, B int32
	// Odds are the log-odds that they are, after Rivals have been added.
	Odds, Rivals float32
	// Group numbers the records that are probably all one, from 1. It is 0 if the
	// link is unlikely, or would bring two conflicting records together.
	Group int32
	// Same means that they can be merged on sight, and Conflict that something in
	// them cannot be true of one entity.
	Same, Conflict bool
	identified     bool
}

// Score is the probability that the records are one.
func (l Link) Score() float64 { return math.Round(probability(float64(l.Odds))*1e4) / 1e4 }

func probability(odds float64) float64 { return 1 / (1 + math.Exp(-odds)) }

func byOdds(x, y Link) int {
	if x.Odds != y.Odds {
		return cmp.Compare(y.Odds, x.Odds)
	}
	return cmp.Or(cmp.Compare(x.B-x.A, y.B-y.A), cmp.Compare(x.A, y.A))
}

// Scan finds the links that are worth a cataloguer's look unless they have
// rivals, and counts its comparisons. Progress is told each step's share of the work.
func (f *File) Scan(ctx context.Context, workers int, progress func(step float64)) (links []Link, comparisons int) {
	blockers, weighers, found := f.prepare(ctx, workers), make([]*Weigher, workers), make([][]Link, workers)
	for i := range weighers {
		weighers[i] = f.Weigher()
	}
	linked := map[[2]int32]bool{}
	for i := 0; i < len(passes) && ctx.Err() == nil; i++ {
		candidates := f.candidates(ctx, &passes[i], blockers)
		inParallel(ctx, workers, len(candidates), chunk, func(worker, n int) {
			a, b, x, y := split(candidates[n])
			if w := weighers[worker]; !linked[[2]int32{int32(a), int32(b)}] && w.promising(a, b, x, y) {
				if l, listed := w.Link(a, b); listed {
					found[worker] = append(found[worker], l)
				}
			}
		})
		for worker := range found {
			for _, l := range found[worker] {
				if pair := [2]int32{l.A, l.B}; !linked[pair] {
					linked[pair], links = true, append(links, l)
				}
			}
			found[worker] = nil
		}
		comparisons += len(candidates)
		progress(1 / float64(len(passes)))
	}
	return links, comparisons
}

func (f *File) prepare(ctx context.Context, workers int) []blocker {
	f.count()
	inParallel(ctx, workers, len(f.words), chunk, func(_, i int) { f.words[i].study(f.census) })
	return make([]blocker, workers)
}

// split returns a candidate's two records, and the place of each one's name.
func split(candidate uint64) (a, b, x, y int) {
	x, y = int(candidate>>formBits), int(candidate&formMask)
	return x >> nameBits, y >> nameBits, x % maxNames, y % maxNames
}

// Examples visits what weights are fitted to: each pair that blocking proposes and
// nothing rules out, with the reasons of its headings and the log-odds of the rest.
// Padding is taken for so many more records, with none of the file's words.
func (f *File) Examples(ctx context.Context, padding int, visit func(a, b int, reasons []likeness.Reason, rest float64)) {
	f.headings += padding
	blockers, w, seen := f.prepare(ctx, 1), f.Weigher(), map[[2]int]bool{}
	for i := range passes {
		for _, candidate := range f.candidates(ctx, &passes[i], blockers) {
			if a, b, _, _ := split(candidate); !seen[[2]int{a, b}] {
				seen[[2]int{a, b}] = true
				s := w.begin(a, b, quickly)
				rest := s.odds
				if v := w.forms(s, &w.a.names[0], &w.b.names[0]); s.named && !s.conflicting {
					visit(a, b, v.Reasons, rest)
				}
			}
		}
	}
}

// Rank lets links compete for their records, groups them, and returns those that
// are still worth listing, best first. Apart says which records are known to differ.
func (w *Weigher) Rank(links []Link, apart func(a, b int32) bool) []Link {
	links = slices.DeleteFunc(links, func(l Link) bool { return apart(l.A, l.B) })
	slices.SortFunc(links, byOdds)
	links = w.shareOdds(slices.Compact(links), apart)
	slices.SortFunc(links, byOdds)
	w.group(links, apart)
	return links
}
