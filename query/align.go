package query

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// alignment pairs the words of a query with those of one access point.
type alignment struct {
	// cost is what the differences come to, on the scale of likeness.go.
	cost float32
	// how is the loosest thing that a pair took.
	how How
	// paired counts the query's words that found a partner in the name.
	paired int
	// unanswered counts the query's words that found none at all, and unasked
	// the name's. Particles and prepositions count for neither.
	unanswered, unasked int
	// whole is set when every word of the name is paired, and additions when
	// every date and qualifier is.
	whole, additions bool
	entry            bool
}

// pointWord is a word of the access point being aligned.
type pointWord struct {
	analyzer.Word
	kind comarc.PartKind
	// partner is the query's word that it is paired with, or -1.
	partner int
	how     How
}

// aligner holds the access point that was last aligned, and its words.
type aligner struct {
	point    index.Point
	words    []pointWord
	analyzed []analyzer.Word
	// answered has a bit for each word of the query that is paired.
	answered uint64
	cost     float32
	pairs    []pair
}

// pair is a pairing that could be made.
type pair struct {
	asked, offered int
	cost           float32
	how            How
}

// read makes an access point the current one.
func (a *aligner) read(card *index.Card, point int) bool {
	if !card.Point(point, &a.point) {
		return false
	}
	a.analyzed, a.words = analyzer.AppendWords(a.analyzed[:0], a.point.Text), a.words[:0]
	for i := range a.analyzed {
		a.words = append(a.words, pointWord{Word: a.analyzed[i], kind: a.point.KindOf(&a.analyzed[i]), partner: -1})
	}
	return true
}

// align pairs the current access point with the question: equal words first,
// then the rest from the cheapest. Only a near alignment allows for likeness.
func (a *aligner) align(q *question, card *index.Card, near bool) alignment {
	a.answered, a.cost = 0, 0
	for i := range q.words {
		for j := range a.words {
			if w := &a.words[j]; w.partner < 0 && sameWord(&q.words[i].Word, &w.Word) {
				cost, how := foldingCost(&q.words[i].Word, &w.Word)
				a.join(pair{i, j, cost, how})
				break
			}
		}
	}
	if a.answered != 1<<len(q.words)-1 {
		a.respace(q)
		a.pairRest(q, near)
	}
	return a.sum(q, card)
}

func (a *aligner) join(p pair) {
	a.answered |= 1 << p.asked
	a.words[p.offered].partner, a.words[p.offered].how = p.asked, p.how
	a.cost += p.cost
}

func (a *aligner) isAnswered(asked int) bool { return a.answered&(1<<asked) != 0 }

func sameWord(a, b *analyzer.Word) bool {
	return a.Folded == b.Folded || a.Folded == b.Alt || a.Alt != "" && (a.Alt == b.Folded || a.Alt == b.Alt)
}

// respace pairs a word with the run of words that it is written as on the other side.
func (a *aligner) respace(q *question) {
	for i := range q.words {
		for j := range a.words {
			if a.isAnswered(i) || a.words[j].partner >= 0 || q.words[i].Folded[0] != a.words[j].Folded[0] {
				continue
			}
			asked := runSpelling(a.words[j].Folded, len(q.words)-i, func(n int) (string, bool) { return q.words[i+n].Folded, !a.isAnswered(i + n) })
			// Forenames run on into the surname, though it is written before them.
			available, end := len(a.words)-j, len(a.words)
			if a.words[j].kind == comarc.Forenames {
				available, end = a.nameWords(), max(a.nameWords(), j+1)
			}
			offered := runSpelling(q.words[i].Folded, available, func(n int) (string, bool) {
				w := &a.words[(j+n)%end]
				return w.Folded, w.partner < 0
			})
			for n := range asked {
				a.join(pair{i + n, j, respacingCost / float32(asked), Respaced})
			}
			for n := range offered {
				a.join(pair{i, (j + n) % end, respacingCost / float32(offered), Respaced})
			}
		}
	}
}

// runSpelling counts the free words that spell a whole one, or is 0.
func runSpelling(whole string, available int, word func(n int) (folded string, free bool)) int {
	for n := range available {
		folded, free := word(n)
		rest, begins := strings.CutPrefix(whole, folded)
		if !free || !begins {
			break
		}
		if whole = rest; whole == "" {
			return n + 1
		}
	}
	return 0
}

func (a *aligner) pairRest(q *question, near bool) {
	a.pairs = a.pairs[:0]
	for j := range a.words {
		w := &a.words[j]
		if w.partner >= 0 {
			continue
		}
		offered := offer{pointWord: w, point: &a.point}
		for i := range q.words {
			if !a.isAnswered(i) {
				if cost, how := offered.cost(&q.words[i], near); how != "" {
					a.pairs = append(a.pairs, pair{i, j, cost, how})
				}
			}
		}
	}
	slices.SortStableFunc(a.pairs, func(p, r pair) int { return bit(p.cost > r.cost) - bit(p.cost < r.cost) })
	for _, p := range a.pairs {
		if !a.isAnswered(p.asked) && a.words[p.offered].partner < 0 {
			a.join(p)
		}
	}
}

// sum adds what is left unpaired, and the order of the pairs.
func (a *aligner) sum(q *question, card *index.Card) alignment {
	result := alignment{cost: a.cost, how: Exact, whole: true, additions: true}
	firstForename, previous, descents := true, -1, 0
	for j := range a.words {
		w := &a.words[j]
		name := index.IsName(w.kind)
		switch {
		case w.partner >= 0:
			result.how = looser(result.how, w.how)
			result.entry = result.entry || w.kind == comarc.EntryElement && !analyzer.IsParticle(w.Folded)
			if name {
				result.paired++
				descents += bit(w.partner < previous)
				previous = w.partner
			}
		case name:
			result.whole = false
			// In a name of two words, Ben or Van is no particle.
			minor := isMinor(w.Folded) && (a.point.Entity != comarc.Person || a.nameWords() > 2)
			result.unasked += bit(!minor)
			result.cost += unaskedCost(w, a.point.Entity, firstForename, minor)
		case w.kind != comarc.NonSorting:
			result.additions = false
		}
		firstForename = firstForename && w.kind != comarc.Forenames
	}
	for i := range q.words {
		if w := &q.words[i]; !a.isAnswered(i) && (!w.year || !slices.Contains(card.Years[:], w.Folded)) {
			result.unanswered += bit(!isMinor(w.Folded))
			result.cost += unansweredCost(w)
		}
	}
	// A subject with another word in place of the missing one is nearer than a broader one.
	if a.point.Entity != comarc.Person {
		result.cost -= replacementBonus * float32(min(result.unanswered, result.unasked))
	}
	// A person's name is as good forenames first, unless a comma says otherwise.
	if descents > bit(a.point.Entity == comarc.Person && !q.inverted) {
		result.cost += disorderCost
	}
	if result.unanswered > 0 {
		result.how = Partial
	}
	result.whole = result.whole && result.paired > 0
	return result
}

func (a *aligner) nameWords() (count int) {
	for j := range a.words {
		count += bit(index.IsName(a.words[j].kind))
	}
	return count
}

func isMinor(folded string) bool { return analyzer.IsParticle(folded) || analyzer.IsStopword(folded) }

var looseness = [...]How{Exact, Folded, Transliterated, Prefix, Inflected, Respaced, Initials, Typo, Spelling, Partial}

func looser(a, b How) How {
	if a != b && slices.Index(looseness[:], b) > slices.Index(looseness[:], a) {
		return b
	}
	return a
}
