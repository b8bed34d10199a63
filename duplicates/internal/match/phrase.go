package match

import (
	"math"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
)

// A word in more headings than this is a word of its own, not a misspelling.
const mostMisspellings = 2

// phrases weighs two headings that are not personal names. Nearly every word
// must have its like in the other: one more makes another body or another topic.
func (c *comparer) phrases(w *weighing, entity comarc.Entity, a, b *name) {
	var room [maxTokens]pairing
	al := align(c.phrasePairings(room[:0], entity, a, b))
	wordsA, wordsB := a.having(entry, subordinate), b.having(entry, subordinate)
	restA, restB := wordsA&^al.a, wordsB&^al.b
	if len(al.pairings) == 0 || restA != 0 && restB != 0 || (restA|restB).size() > 0 && (a.variant || b.variant) {
		return
	}
	if wordsA != 0 && al.a&wordsA == 0 || wordsB != 0 && al.b&wordsB == 0 {
		return
	}
	w.named = true
	w.add(evidence.Heading, equalOdds(entity)-c.prior-credited(a, b), w.list(a, al.a&wordsA), w.list(b, al.b&wordsB))
	inflected := false
	for _, p := range al.pairings {
		if p.kind != equal {
			inflected = inflected || p.kind == evidence.Inflection
			w.doubtful = w.doubtful || p.kind != evidence.Script || p.cost > scriptCost
			w.add(p.kind, -p.cost, w.list(a, p.a), w.list(b, p.b))
		}
	}
	if al.crossed(wordsA, wordsB) {
		// The history of philosophy is not the philosophy of history.
		w.named = !inflected && (entity == comarc.Corporate || len(al.pairings) < 3)
		w.doubtful = true
		w.add(evidence.WordOrder, wordOrderWeight, "", "")
	}
	w.unpairedWords(entity, a, b, al)

	qualified := al.a&a.having(qualifier) != 0 && al.b&b.having(qualifier) != 0
	if qualified && !isTerm(entity) {
		w.add(evidence.Qualifier, qualifierWeight, w.list(a, al.a&^wordsA), w.list(b, al.b&^wordsB))
	}
	if namesakes := int(max(c.uses[bareKey(entity, a)], c.uses[bareKey(entity, b)])) - 2; namesakes > 0 && !c.sample && al.a&^wordsA == 0 && al.b&^wordsB == 0 && !isTerm(entity) {
		w.record(evidence.Item{Kind: evidence.CommonName, Weight: -math.Log(float64(namesakes + 1)), A: w.list(a, wordsA), Count: namesakes})
	}
	// Two villages or two societies may share a name, but not a qualified one.
	w.corroborated = w.corroborated || isTerm(entity) || qualified
}

func isTerm(entity comarc.Entity) bool { return entity == comarc.Topic || entity == comarc.Form }

func equalOdds(entity comarc.Entity) float64 {
	switch {
	case isTerm(entity):
		return equalTermOdds
	case entity == comarc.Family:
		return equalFamilyOdds
	}
	return equalNameOdds
}

func (c *comparer) phrasePairings(candidates []pairing, entity comarc.Entity, a, b *name) []pairing {
	for i, x := range a.tokens {
		for j, y := range b.tokens {
			if like := c.likePhraseWords(entity, x, y); like.kind != "" {
				// Of repeated words, those in the same place go together.
				candidates = append(candidates, pairing{1 << i, 1 << j, like, -like.cost - math.Abs(float64(i-j))/100})
			}
			if entity != comarc.Corporate {
				continue
			}
			acronym := likeness{evidence.Abbreviation, abbreviationCost}
			if words := spelledOut(x, b.tokens, j); words != 0 {
				candidates = append(candidates, pairing{1 << i, words, acronym, -acronym.cost})
			}
			if words := spelledOut(y, a.tokens, i); words != 0 {
				candidates = append(candidates, pairing{words, 1 << j, acronym, -acronym.cost})
			}
		}
	}
	return appendJoins(candidates, a, b, -spacingCost)
}

func (c *comparer) likePhraseWords(entity comarc.Entity, a, b token) likeness {
	if like := folded(a.word, b.word); like.kind != "" || (a.class|b.class)&arabic != 0 {
		return like
	}
	if a.letters > b.letters {
		a, b = b, a
	}
	rarer := min(a.term.inOthers, b.term.inOthers)
	switch {
	case a.abbreviated && (shortens(a, b) || contracts(a, b)):
		return likeness{evidence.Abbreviation, abbreviationCost}
	case a.letters < 3:
	case a.stem == b.stem || b.Folded == a.Folded+"s":
		return likeness{evidence.Inflection, inflectionCost}
	case a.cyrillic != b.cyrillic:
		return c.spelled(a.word, b.word, rarer)
	case rarer <= mostMisspellings && b.letters >= 6 && (!a.capitals || !b.capitals):
		if m := c.measure(a.word, b.word); m.typo || !isTerm(entity) && float64(m.distance) < farthestSound/4 {
			return likeness{evidence.Spelling, typoCost + math.Max(0, float64(usualLength+2-a.letters))}
		}
	}
	return likeness{}
}

// spelledOut returns the tokens from a position on whose initials make an
// acronym, as "osnovna šola" makes "OŠ". An acronym alone fits too many names.
func spelledOut(acronym token, tokens []token, from int) set {
	n := len(acronym.Folded)
	if !acronym.capitals || acronym.class&arabic != 0 || n < 2 || from+n > len(tokens) || n == len(tokens) {
		return 0
	}
	for i, t := range tokens[from : from+n] {
		if !strings.HasPrefix(t.Folded, acronym.Folded[i:i+1]) {
			return 0
		}
	}
	return (1<<n - 1) << from
}

// unpairedWords weighs what is left over. Additions of one kind on both sides
// conflict; on one side they may just be missing from the other.
func (w *weighing) unpairedWords(entity comarc.Entity, a, b *name, al alignment) {
	rest := func(roles ...role) (set, set) { return a.having(roles...) &^ al.a, b.having(roles...) &^ al.b }
	if x, y := rest(number); x != 0 && y != 0 {
		w.conflict(evidence.OtherNumber, w.list(a, x), w.list(b, y))
	} else if x|y != 0 {
		weight := extraQualifierWeight
		if al.a&a.having(number) == 0 {
			weight = extraNameWordWeight // a series of meetings is not one of them
		}
		w.extra(entity, a, b, x, y, weight)
	}
	x, y := rest(entry, subordinate, qualifier)
	partsA, partsB := rest(subordinate)
	wordsA, wordsB := rest(entry)
	switch words := (wordsA | wordsB).size(); {
	case x != 0 && y != 0:
		w.conflict(evidence.OtherQualifier, w.list(a, x), w.list(b, y))
	case partsA|partsB != 0:
		w.conflict(evidence.Subordinate, w.list(a, partsA), w.list(b, partsB))
	case words > 1 || words == 1 && (entity != comarc.Corporate || len(al.pairings) < 3):
		w.named = false
	case words == 1:
		w.extra(entity, a, b, x, y, extraNameWordWeight)
	case x|y != 0:
		w.extra(entity, a, b, x, y, extraQualifierWeight)
	}
}

func (w *weighing) extra(entity comarc.Entity, a, b *name, x, y set, weight float64) {
	if isTerm(entity) {
		weight = qualifiedTermWeight // a term is qualified to part it from the plain one
	}
	w.doubtful = true
	w.add(evidence.ExtraWord, weight, w.list(a, x), w.list(b, y))
}
