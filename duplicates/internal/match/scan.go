package match

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/kazalka/kazalka/duplicates/internal/evidence"
)

// Pair is two records, by number, that may be one.
type Pair struct {
	A, B int
	// Score is the probability that they are.
	Score float64
	// Same means that they can be merged on sight.
	Same bool
	// Conflict means that something in them cannot be true of one entity.
	Conflict bool
	// Group numbers the records that are probably all one, from 1; see [File.Scan].
	Group    int
	Evidence []evidence.Item
}

// Options steer a scan.
type Options struct {
	// Apart reports whether two records are known to be different.
	Apart func(a, b int) bool
	// Settled reports whether they are known to be one, and need not be listed.
	Settled func(a, b int) bool
	// Limit, unless 0, is how many of the best pairs are returned.
	Limit   int
	Workers int
	// Progress is told each step's share of the work, by one goroutine at a time.
	Progress func(step float64)
}

// Result is what a scan found.
type Result struct {
	// Pairs are best first. Found counts them before any limit.
	Pairs []Pair
	Found int
	// Comparisons counts the pairs that were weighed.
	Comparisons int
}

// edge is a pair that may be listed, or may compete with one that is.
type edge struct {
	a, b int32
	odds float32
}

// Scan finds the pairs worth a cataloguer's look. A pair is left without a
// group if it is unlikely, or if it would bring two conflicting records into one.
func (f *File) Scan(ctx context.Context, o Options) (Result, error) {
	edges, comparisons, err := f.findEdges(ctx, o)
	if err != nil {
		return Result{}, err
	}
	c := f.newComparer()
	edges = slices.DeleteFunc(c.shareOdds(edges, o.Apart), func(e edge) bool { return o.Settled(int(e.a), int(e.b)) })
	result := Result{Found: len(edges), Comparisons: comparisons}
	if o.Limit > 0 {
		edges = edges[:min(len(edges), o.Limit)]
	}
	result.Pairs = make([]Pair, len(edges))
	for i, e := range edges {
		if i%1024 == 0 && ctx.Err() != nil {
			return Result{}, ctx.Err()
		}
		result.Pairs[i] = c.judge(int(e.a), int(e.b), float64(e.odds))
	}
	c.group(result.Pairs, o.Apart)
	o.Progress(step())
	return result, nil
}

// step is the share of the work in one pass, and in ranking what they all found.
func step() float64 { return 1 / float64(len(passes)+1) }

func (f *File) findEdges(ctx context.Context, o Options) (edges []edge, comparisons int, err error) {
	var mu sync.Mutex
	var workers errgroup.Group
	workers.SetLimit(o.Workers)
	for _, ps := range passes {
		workers.Go(func() error {
			found, count := f.newComparer().run(ctx, ps, o.Apart)
			mu.Lock()
			defer mu.Unlock()
			edges = append(edges, found...)
			slices.SortFunc(edges, byOdds)
			edges, comparisons = slices.Compact(edges), comparisons+count
			o.Progress(step())
			return ctx.Err()
		})
	}
	err = workers.Wait()
	return edges, comparisons, err
}

func (c *comparer) run(ctx context.Context, ps pass, apart func(a, b int) bool) (edges []edge, comparisons int) {
	if ctx.Err() != nil {
		return nil, 0
	}
	c.eachCandidate(ps, func(a, b int) bool {
		x, y := c.profiles[a], c.profiles[b]
		comparisons++
		if ps.variants || c.weigh(x, y, byHeadings).listed() {
			if w := c.weigh(x, y, byAllForms); w.listed() && !apart(a, b) {
				edges = append(edges, edge{int32(a), int32(b), float32(w.odds)})
			}
		}
		return comparisons%4096 != 0 || ctx.Err() == nil
	})
	return edges, comparisons
}

func byOdds(x, y edge) int {
	if x.odds != y.odds {
		return cmp.Compare(y.odds, x.odds)
	}
	return cmp.Or(cmp.Compare(x.b-x.a, y.b-y.a), cmp.Compare(x.a, y.a))
}

// Compare weighs two records by themselves. It also reports whether they are
// alike enough to be taken for each other, as namesakes are.
func (f *File) Compare(a, b int) (p Pair, alike bool) {
	c := &comparer{File: f, prior: f.prior(), memo: make([]remembered, 16)}
	w := c.weigh(f.profiles[a], f.profiles[b], explained)
	likeness := w.odds + w.crowding
	for _, item := range w.items {
		if item.Conflict {
			likeness -= item.Weight
		}
	}
	return verdict(a, b, w), w.identified || w.named && probability(likeness) >= listedScore
}

// judge explains a pair whose odds may have been lowered by its rivals.
func (c *comparer) judge(a, b int, odds float64) Pair {
	w := c.weigh(c.profiles[a], c.profiles[b], explained)
	if loss := odds - w.odds; loss < -0.05 {
		w.add(evidence.Rivals, loss, "", "")
	}
	w.odds = odds
	return verdict(a, b, w)
}

func verdict(a, b int, w weighing) Pair {
	score := probability(w.odds)
	return Pair{
		A: a, B: b, Score: math.Round(score*1e4) / 1e4, Conflict: w.conflicting, Evidence: w.items,
		Same: score >= sameScore && w.corroborated && !w.conflicting && (!w.doubtful || w.identified && w.named),
	}
}

func probability(odds float64) float64 { return 1 / (1 + math.Exp(-odds)) }
