package candidate

import (
	"cmp"
	"math"
	"slices"

	"github.com/kazalka/kazalka/index"
)

// Estimate is an access point with what its sketch suggests that it would cost.
type Estimate struct {
	Sketch index.Sketch
	Cost   float32
}

func (e Estimate) compare(f Estimate) int {
	if e.Cost != f.Cost {
		return cmp.Compare(e.Cost, f.Cost)
	}
	return cmp.Or(f.Sketch.Weight()-e.Sketch.Weight(), cmp.Compare(e.Sketch.Record(), f.Sketch.Record()), e.Sketch.Point()-f.Sketch.Point())
}

// Shortlist keeps the cheapest few of many estimates.
type Shortlist struct {
	size      int
	estimates []Estimate
	// worst is the last estimate that could still be wanted.
	worst Estimate
}

// Reset empties the list, and keeps its memory.
func (l *Shortlist) Reset(size int) {
	*l = Shortlist{size: size, estimates: l.estimates[:0], worst: Estimate{Cost: math.MaxFloat32}}
}

// Add offers an estimate.
func (l *Shortlist) Add(e Estimate) {
	if e.Cost > l.worst.Cost || e.compare(l.worst) > 0 {
		return
	}
	if l.estimates = append(l.estimates, e); len(l.estimates) == 3*l.size {
		l.worst = l.Sorted()[l.size-1]
	}
}

// Sorted returns the estimates that were kept, cheapest first.
func (l *Shortlist) Sorted() []Estimate {
	slices.SortFunc(l.estimates, Estimate.compare)
	l.estimates = l.estimates[:min(len(l.estimates), l.size)]
	return l.estimates
}
