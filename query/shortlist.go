package query

import (
	"cmp"
	"math"
	"slices"

	"github.com/kazalka/kazalka/index"
)

// guess is an access point that may be near the query.
type guess struct {
	sketch index.Sketch
	cost   float32
}

func (g guess) compare(h guess) int {
	if g.cost != h.cost {
		return cmp.Compare(g.cost, h.cost)
	}
	return cmp.Or(h.sketch.Weight()-g.sketch.Weight(), cmp.Compare(g.sketch.Record(), h.sketch.Record()), g.sketch.Point()-h.sketch.Point())
}

// shortlist keeps the best few of many guesses.
type shortlist struct {
	size    int
	guesses []guess
	// worst is the last guess that could still be wanted.
	worst guess
}

func newShortlist(size int) shortlist {
	return shortlist{size: size, worst: guess{cost: math.MaxFloat32}}
}

func (l *shortlist) add(g guess) {
	if g.compare(l.worst) > 0 {
		return
	}
	if l.guesses = append(l.guesses, g); len(l.guesses) == 3*l.size {
		l.worst = l.sorted()[l.size-1]
	}
}

// sorted returns the guesses that were kept, best first.
func (l *shortlist) sorted() []guess {
	slices.SortFunc(l.guesses, guess.compare)
	l.guesses = l.guesses[:min(len(l.guesses), l.size)]
	return l.guesses
}
