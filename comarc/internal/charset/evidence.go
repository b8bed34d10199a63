package charset

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

const (
	// margin is how much cheaper a reading must be to rule another out.
	margin = 8
	// declaredBonus breaks ties, but is less than one letter out of place costs.
	declaredBonus = 3
	rarePenalty   = 5
	// enoughWords settle the matter if one set is left by then.
	enoughWords = 2000
)

// evidence is what the words of a file, so far, say about its encoding.
type evidence struct {
	readings               []*reading
	utf8Words, legacyWords int
	// shortlist holds the sets that are not ruled out, best first.
	shortlist []*Set
}

func newEvidence(sets []*Set) *evidence {
	e := &evidence{}
	for _, set := range sets {
		e.readings = append(e.readings, newReading(set))
	}
	return e
}

func (e *evidence) mostlyUTF8() bool { return e.utf8Words > e.legacyWords }

func (e *evidence) settled() bool { return len(e.shortlist) == 1 && e.legacyWords >= enoughWords }

func (e *evidence) add(text []byte) {
	for word := range words(text) {
		if utf8.Valid(word) {
			e.utf8Words++
			continue
		}
		e.legacyWords++
		for _, r := range e.readings {
			r.add(word)
		}
	}
}

// rank makes the shortlist from the readings for which keep is true.
func (e *evidence) rank(declared *Set, keep func(*reading) bool) {
	costs := map[*Set]int{}
	e.shortlist = nil
	for _, r := range e.readings {
		if r.characters == 0 || !keep(r) {
			continue
		}
		costs[r.set] = r.cost()
		if r.set == declared {
			costs[r.set] -= declaredBonus
		} else if slices.Contains(rareSets, r.set) {
			costs[r.set] += rarePenalty
		}
		e.shortlist = append(e.shortlist, r.set)
	}
	slices.SortStableFunc(e.shortlist, func(a, b *Set) int { return cmp.Compare(costs[a], costs[b]) })
	if len(e.shortlist) > 0 {
		limit := costs[e.shortlist[0]] + margin
		e.shortlist = slices.DeleteFunc(e.shortlist, func(set *Set) bool { return costs[set] >= limit })
	}
}
