package rank

import (
	"slices"

	"github.com/kazalka/kazalka/internal/likeness"
)

// promoteUsed moves each match ahead of its namesakes that fewer books use. Uses
// are no evidence of which record is meant, so a confident match stays first.
func promoteUsed(block []*Match) {
	for i, m := range block {
		if m.Card.Uses == 0 {
			continue
		}
		isOutdone := func(n *Match) bool { return n.Card.Uses < m.Card.Uses && !n.Confident && areNamesakes(m, n) }
		if at := slices.IndexFunc(block[:i], isOutdone); at >= 0 {
			copy(block[at+1:], block[at:i])
			block[at] = m
		}
	}
}

// areNamesakes reports whether the query cannot tell two matches apart: they have
// the same of its words, in the same order and spelled as closely.
func areNamesakes(m, n *Match) bool {
	closest := likeness.Script // as good as exact, unless the user types diacritics
	if slices.ContainsFunc(m.Phrase.Tokens, isMarked) {
		closest = likeness.Exact
	}
	return m.Grade == n.Grade && m.Phrase == n.Phrase && slices.EqualFunc(m.Words, n.Words, func(v, w Word) bool {
		return v.Asked == w.Asked && (v.From == 0) == (w.From == 0) && max(v.Way, closest) == max(w.Way, closest)
	})
}
