package subjects

import (
	"math"
	"slices"
)

// maxGap is how many other words may stand between the first of a label's and the last.
const maxGap = 4

// mention is a place where a label's words stand together.
type mention struct {
	label *label
	// tokens are in the order of the text.
	tokens []int32
	// fit is that of the word that fits worst.
	fit   fit
	shape shape
	// coveredBy is a longer phrase that has all these tokens.
	coveredBy *label
}

// shape is how a label's words stand.
type shape uint8

const (
	// apart is in one sentence, with other words between.
	apart shape = iota
	// reordered is side by side in another order: the conservation of soil.
	reordered
	// phrase is as in the label, or as one of a series: šolske in splošne knjižnice.
	phrase
)

// presence is a label all of whose words are somewhere in the text.
type presence struct {
	label *label
	// rarest counts the places of the word that the text has least.
	rarest int
}

// mentions finds every label whose words the text has, and the places where they meet.
func (t *text) mentions() (present []presence, all []mention) {
	for _, root := range t.roots {
		for _, a := range t.lexicon.roots[root].anchors {
			if t.places[a.otherRoot] == nil {
				continue
			}
			l := &t.labels[a.label]
			anchor, rarest := 0, math.MaxInt
			for i, w := range l.words {
				if count := len(t.places[t.words[w].root]); count < rarest {
					anchor, rarest = i, count
				}
			}
			if rarest == 0 {
				continue
			}
			present = append(present, presence{l, rarest})
			for _, place := range t.places[t.words[l.words[anchor]].root] {
				if m, ok := t.mentionAt(l, anchor, place); ok {
					all = append(all, m)
				}
			}
		}
	}
	t.markCovered(all)
	return present, all
}

// mentionAt looks for the label's other words around the place of one.
func (t *text) mentionAt(l *label, anchor int, place int32) (mention, bool) {
	var buffer [maxLabelWords]int32
	tokens, m := buffer[:0], mention{label: l, fit: identical}
	for i, word := range l.words {
		at := place
		if i != anchor {
			at = t.nearest(word, place, int32(i-anchor), len(l.words), tokens)
		}
		if at < 0 {
			return m, false
		}
		tokens, m.fit = append(tokens, at), min(m.fit, t.fit(t.tokens[at].spelling, word))
	}
	if m.fit == unrelated || !t.isWrittenAs(l, tokens, m.fit) {
		return m, false
	}
	inOrder := slices.IsSorted(tokens) || l.person
	slices.Sort(tokens)
	between, series := t.gaps(tokens)
	switch {
	case between > maxGap || l.person && between > 1:
		return m, false
	case inOrder && series:
		m.shape = phrase
	case between == 0:
		m.shape = reordered
	}
	m.tokens = slices.Clone(tokens)
	return m, true
}

// nearest finds a word in the sentence, first on the side where the label has it. It is -1 for none.
func (t *text) nearest(word, place, offset int32, length int, taken []int32) int32 {
	side := int32(1)
	if offset < 0 {
		side = -1
	}
	for distance := int32(1); distance <= int32(length+2*maxGap); distance++ {
		for _, at := range [...]int32{place + side*distance, place - side*distance} {
			if at < 0 || int(at) >= len(t.tokens) {
				continue
			}
			token := &t.tokens[at]
			if token.root == t.words[word].root && token.sentence == t.tokens[place].sentence && !slices.Contains(taken, at) &&
				t.fit(token.spelling, word) != unrelated {
				return at
			}
		}
	}
	return -1
}

// isWrittenAs tells WHO from who, Kras from kras, and the noun med from the preposition.
func (t *text) isWrittenAs(l *label, tokens []int32, f fit) bool {
	first := &t.tokens[tokens[0]]
	switch {
	case len(tokens) == 1 && len(first.Folded) == 1:
		return false
	case l.acronym:
		return first.capitals && f > derived
	case len(tokens) == 1 && first.function:
		next := int(tokens[0]) + 1
		return t.language == slovene && (next == len(t.tokens) || t.tokens[next].sentence != first.sentence || t.tokens[next].afterComma || t.tokens[next].conjunction)
	case l.proper && t.cased && (f > derived || l.person):
		return first.capital
	}
	return true
}

// gaps counts the words and commas between tokens, function words aside. It also
// reports whether each gap only holds the other members of a series.
func (t *text) gaps(tokens []int32) (between int, series bool) {
	series = true
	for i := 1; i < len(tokens); i++ {
		words, conjunctions, commas := 0, 0, 0
		for at := tokens[i-1] + 1; at <= tokens[i]; at++ {
			token := &t.tokens[at]
			commas += count(token.afterComma)
			if at < tokens[i] {
				words, conjunctions = words+count(!token.function), conjunctions+count(token.conjunction)
			}
		}
		between += max(words, commas)
		series = series && (words+commas == 0 || conjunctions == 1 && commas <= words && words <= commas+1)
	}
	return between, series
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// markCovered finds the mentions that are only a part of a longer term's.
func (t *text) markCovered(all []mention) {
	// No sound text has more phrases at one word, and a contrived one would take too long.
	const most = 16
	phrases := make([][]*mention, len(t.tokens))
	for i := range all {
		if m := &all[i]; m.shape == phrase && len(m.tokens) > 1 && m.fit > derived {
			for _, at := range m.tokens {
				if len(phrases[at]) < most {
					phrases[at] = append(phrases[at], m)
				}
			}
		}
	}
	for i := range all {
		m := &all[i]
		for _, longer := range phrases[m.tokens[0]] {
			if len(longer.tokens) > len(m.tokens) && !slices.ContainsFunc(m.tokens, func(at int32) bool { return !slices.Contains(longer.tokens, at) }) {
				m.coveredBy = longer.label
			}
		}
	}
}
