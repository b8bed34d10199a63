package likeness

import (
	"math"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// heldPhrase is one of two records' headings, and what of its name is left over.
type heldPhrase struct {
	*side
	phrase
	numbers, rest Set
	// share is the part of the name's rarity that is left over.
	share float32
}

// weighRecords is the model for two records' headings that are not persons'.
// Cataloguers word a name in full and mark its parts, so what one heading lacks
// says far more than it does in a typed text.
func (c *Comparer) weighRecords() {
	numbersA, numbersB := c.weighNumbers()
	a := heldPhrase{side: &c.a, phrase: c.dividePhrase(&c.a, numbersA), numbers: numbersA}
	b := heldPhrase{side: &c.b, phrase: c.dividePhrase(&c.b, numbersB), numbers: numbersB}
	translated := c.weighAgreement(&a, &b)
	c.weighAdditions(&a, &b)
	c.weighRest(&a, &b)
	c.weighRest(&b, &a)
	c.verdict.OnlyA, c.verdict.OnlyB = a.rest, b.rest
	if a.rest|b.rest == 0 {
		c.add(WholeName, 0, 0, 0)
	}
	c.add(LesserShare, min(a.share, b.share), a.rest, b.rest)
	c.add(GreaterShare, max(a.share, b.share), a.rest, b.rest)
	if a.rest != 0 && b.rest != 0 {
		kind := OtherWord
		if translated {
			kind = Untranslated
		}
		c.add(kind, float32(min(a.rest.Len(), b.rest.Len())), a.rest, b.rest)
		c.add(OtherRareWord, min(c.rarest(&a), c.rarest(&b)), a.rest, b.rest)
		if a.rest&a.Where((*Token).namesBody) != 0 && b.rest&b.Where((*Token).namesBody) != 0 {
			c.add(OtherKind, 0, a.rest, b.rest)
		}
		if x, y := a.properNames(), b.properNames(); x != 0 && y != 0 {
			c.add(OtherProperName, 0, x, y)
		}
	}
	c.weighNegation(a.rest, b.rest)
}

// weighAgreement weighs the pairs, and reports whether many of them are translations.
func (c *Comparer) weighAgreement(a, b *heldPhrase) (translated bool) {
	var names, translations int
	var shared, rarest, addition float32
	var added [2]Set
	for i := range c.verdict.Pairs {
		switch p := &c.verdict.Pairs[i]; {
		case p.A&^a.small == 0 || p.B&^b.small == 0:
			c.add(SmallWord, 0, p.A, p.B)
		case p.A&a.name() == 0 || p.B&b.name() == 0:
			addition, added = max(addition, p.rarity), [2]Set{added[0] | p.A, added[1] | p.B}
			if p.Way != Exact {
				c.add(p.Way, p.amount, p.A, p.B)
			}
		default:
			c.agree(p, NameWord)
			names, shared, rarest = names+1, shared+p.rarity, max(rarest, p.rarity)
			if p.Way == Translation || p.Way == Cognate || p.Way == Transcription {
				translations++
			}
		}
	}
	if added[0] != 0 {
		c.add(Addition, addition, added[0], added[1])
	}
	c.add(SharedWords, float32(math.Log1p(float64(shared))), 0, 0)
	c.add(RarestWord, rarest, 0, 0)
	if names <= 1 && a.name()&a.free|b.name()&b.free != 0 {
		c.add(LoneWord, 0, 0, 0)
	}
	if descents := c.descents(a.name(), b.name()); descents > 0 {
		c.add(WordOrder, float32(descents), 0, 0)
	}
	return 2*translations >= max(names, 1)
}

// echoes returns those of a side's free tokens that say again what some of another's say.
func (s *side) echoes(tokens Set, other *side, among Set) (echoes Set) {
	for i := range (tokens & s.free).All {
		for j := range among.All {
			if t, u := &s.Tokens[i], &other.Tokens[j]; t.Equals(&u.Word.Word) || len(t.Folded) > 3 && t.Stem() == u.Stem() || sharesMeaning(t.Word, u.Word) {
				echoes |= 1 << i
			}
		}
	}
	return echoes
}

// weighAdditions weighs the towns and other qualifiers that are left over.
func (c *Comparer) weighAdditions(a, b *heldPhrase) {
	x := a.additions & a.free &^ a.echoes(a.additions, b.side, b.all())
	y := b.additions & b.free &^ b.echoes(b.additions, a.side, a.all())
	switch {
	case x != 0 && y != 0:
		c.conflict(OtherAddition, x, y)
	case x != 0 && b.place() != 0:
		c.conflict(OtherAddition, x, b.place())
	case y != 0 && a.place() != 0:
		c.conflict(OtherAddition, a.place(), y)
	case x|y != 0:
		c.add(HeldAddition, 0, x, y)
	}
}

// place returns the free word that ends a name, or its parent's, if it looks like a
// town: Mestna knjižnica Kranj, Univerza v Mariboru.
func (h *heldPhrase) place() Set {
	last := h.words.highest()
	if h.additions != 0 || last&h.free == 0 || last == 1 || !h.Tokens[last.First()].Is(Capitalized) || h.Tokens[last.First()].Is(Capitals) {
		return 0
	}
	if before := &h.Tokens[last.First()-1]; before.Is(Capitalized) || h.units == 0 && h.name()&h.free != last {
		return 0
	}
	return last
}

// weighRest weighs what one name has and the other lacks.
func (c *Comparer) weighRest(h, other *heldPhrase) {
	c.leave(h.side, HeldSmallWord, h.small)
	numbered := func(h *heldPhrase) Set { return h.Where(func(t *Token) bool { return !t.IsName() && t.Number() != 0 }) }
	if own := h.numbers & numbered(h); own != 0 && numbered(other) == 0 {
		c.oneSided(h.side, HeldMeeting, 0, own) // a series of meetings is not one of them
	}
	h.rest = h.name() & h.free
	if repeated := h.echoes(h.rest, other.side, other.additions) | h.echoes(h.rest, h.side, h.all()&^h.free|h.additions); repeated != 0 {
		c.oneSided(h.side, Repeated, 0, repeated)
		h.rest &^= repeated
	}
	for i := range h.rest.All {
		if t := &h.Tokens[i]; h.Entity == comarc.Corporate && h.MayBeAcronym(t) && h.abbreviates(i) {
			c.oneSided(h.side, OwnAcronym, 0, 1<<i)
			h.rest &^= 1 << i
		}
	}
	if h.rest == 0 {
		return
	}
	// A unit is not its parent, nor another of the parent's units.
	switch last := h.lastUnit(); {
	case last&h.rest != 0 && last&^h.free == 0 && (other.rest|other.name()&other.free == 0 || other.units != 0):
		if h.side == &c.a {
			c.conflict(HeldUnit, last, 0)
		} else {
			c.conflict(HeldUnit, 0, last)
		}
	case h.units&^h.free != 0 && h.words&^h.rest == 0 && other.units == 0:
		c.oneSided(h.side, HeldParent, 0, h.words)
		if h.rest &^= h.words; h.rest == 0 {
			return
		}
	}
	for i := range h.rest.All {
		if t := &h.Tokens[i]; t.namesBody() {
			c.oneSided(h.side, HeldKind, 0, 1<<i)
		} else if t.Is(Capitals) {
			c.oneSided(h.side, HeldAcronym, 0, 1<<i)
		} else {
			c.oneSided(h.side, HeldWord, c.rarity(t), 1<<i)
		}
	}
	h.share = c.rarityOf(h.side, h.rest) / c.rarityOf(h.side, h.name())
	// A parent's name, added or left out, is one stretch at an end; another name differs here and there.
	paired := h.name() &^ h.free
	if before := h.rest & (paired.lowest() - 1); before != 0 {
		c.oneSided(h.side, HeldLead, 0, before)
	}
	if after := h.rest &^ (paired.highest()<<1 - 1); after != 0 {
		c.oneSided(h.side, HeldTail, 0, after)
	}
	if within := h.rest & (paired.highest() - 1) &^ (paired.lowest() - 1); within != 0 {
		c.oneSided(h.side, HeldGaps, float32(within.runs()), within)
	}
}

// properNames are the words left over that name a patron or a place. A capital
// shows that only in a name whose other words have none.
func (h *heldPhrase) properNames() Set {
	if h.name()&h.Where(func(t *Token) bool { return !t.Is(Capitalized) && !t.IsLiteral() }) == 0 {
		return 0
	}
	return h.rest &^ h.words.lowest() &^ h.units.lowest() & h.Where(func(t *Token) bool { return t.Is(Capitalized) && !t.Is(Capitals) })
}

// lastUnit is the words of the last subordinate body, subdivision or title.
func (h *heldPhrase) lastUnit() (unit Set) {
	for i := range h.units.All {
		if before := h.Text[h.Tokens[max(i-1, 0)].To:max(h.Tokens[i].From, h.Tokens[0].To)]; strings.Contains(before, ". ") && len(h.Tokens[i-1].Folded) > 4 {
			unit = 0
		}
		unit |= 1 << i
	}
	return unit
}

// abbreviates reports whether most letters of a token begin other words of the name.
func (h *heldPhrase) abbreviates(i int) bool {
	letters, found := []byte(h.Tokens[i].Folded), 0
	for j := range (h.name() &^ (1 << i)).All {
		if at := slices.Index(letters, h.Tokens[j].bare()[0]); at >= 0 {
			letters[at], found = 0, found+1
		}
	}
	return found >= 2 && 2*found >= len(letters) && found*2 >= h.name().Len()-1
}

func (c *Comparer) rarest(h *heldPhrase) (rarity float32) {
	for i := range h.rest.All {
		rarity = max(rarity, c.rarity(&h.Tokens[i]))
	}
	return rarity
}
