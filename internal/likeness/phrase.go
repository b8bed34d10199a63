package likeness

import (
	"math"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// phrase divides the tokens of a heading that is not a person's. Its units are
// subordinate bodies, subdivisions, and the title of a name/title.
type phrase struct {
	*side
	words, units, small, additions, numbers Set
	// rest is what is left over of its name, and matters.
	rest Set
}

func (p *phrase) name() Set { return p.words | p.units }

// weighPhrase is the model for bodies, meetings, places, titles and terms. Rare
// words decide, wherever they stand.
func (c *Comparer) weighPhrase() {
	numbersA, numbersB := c.weighNumbers()
	a, b := c.dividePhrase(&c.a, numbersA), c.dividePhrase(&c.b, numbersB)
	other := c.weighAgreement(&a, &b)
	c.weighOrder(a.name(), b.name())
	c.weighAdditions(&a, &b)
	c.weighRest(&a, &b)
	c.weighRest(&b, &a)
	c.verdict.OnlyA, c.verdict.OnlyB = c.verdict.OnlyA|a.rest, b.rest
	if a.rest != 0 && b.rest != 0 {
		c.add(other, float32(min(a.rest.Len(), b.rest.Len())), a.rest, b.rest)
		if x, y := a.properNames(), b.properNames(); x != 0 && y != 0 {
			c.add(OtherProperName, 0, x, y)
		}
	}
	c.weighNegation(a.rest, b.rest)
	c.weighPersonal(a.name(), a.rest)
}

// weighAgreement weighs the pairs, and returns the kind of reason that the other words are.
func (c *Comparer) weighAgreement(a, b *phrase) Kind {
	var names, translations, shared, rarest float32
	for _, p := range c.verdict.Pairs {
		switch {
		case p.A&^a.small == 0 || p.B&^b.small == 0:
			c.agree(p, SmallWord)
		case p.A&a.name() == 0 && !a.Typed || p.B&b.name() == 0:
			c.agree(p, Addition)
		default:
			c.agree(p, NameWord)
			names, shared, rarest = names+1, shared+p.rarity, max(rarest, p.rarity)
			translations += one(p.Way == Translation || p.Way == Cognate || p.Way == Transcription)
		}
	}
	if !a.Typed {
		c.add(SharedWords, float32(math.Log1p(float64(shared))), 0, 0)
		c.add(RarestWord, rarest, 0, 0)
	}
	if names <= 1 && (a.Typed && a.name().Len() > 1 || !a.Typed && a.name()&a.free|b.name()&b.free != 0) {
		c.add(LoneWord, names, 0, 0)
	}
	if 2*translations >= max(names, 1) {
		return Untranslated
	}
	return OtherWord
}

func (c *Comparer) dividePhrase(s *side, numbers Set) (p phrase) {
	p.side, p.numbers = s, numbers
	tokens := s.all() &^ numbers
	if c.model == BodyModel {
		p.small = s.legalForms() & tokens
	}
	for i := range (tokens &^ p.small).All {
		switch t := &s.Tokens[i]; {
		case t.Part == comarc.NonSorting, t.IsSmall() && t.Class()&analyzer.Negation == 0 && len(s.Tokens) > 1 && (t.Letter || !t.Is(Capitals)):
			p.small |= 1 << i
		case t.Letter && t.Is(Dotted) && s.free.Has(i):
			p.small |= 1 << i // the initials of someone whom a body is named after
		case !t.IsName() || t.Is(Alternative) && s.Typed && s.free.Has(i):
			p.additions |= 1 << i
		case t.Part <= comarc.Forenames:
			p.words |= 1 << i
		default:
			p.units |= 1 << i
		}
	}
	return p
}

// legalForms finds GmbH and the like, also with full stops: d. o. o.
func (s *side) legalForms() (forms Set) {
	var letters [8]byte
	joined, run := letters[:0], Set(0)
	for i := range s.free.All {
		t := &s.Tokens[i]
		if t.Class()&analyzer.LegalForm != 0 && len(s.Tokens) > 1 {
			forms |= 1 << i
		}
		if !t.Letter || !run.Has(max(i-1, 0)) || len(joined) == len(letters) {
			joined, run = joined[:0], 0
		}
		if t.Letter {
			if joined, run = append(joined, t.Folded[0]), run|1<<i; len(joined) > 1 && analyzer.ClassOf(string(joined))&analyzer.LegalForm != 0 {
				forms |= run
			}
		}
	}
	return forms
}

// weighRest weighs what one name has and the other lacks.
func (c *Comparer) weighRest(p, other *phrase) {
	c.leave(p.side, HeldSmallWord, p.small)
	if p.rest = p.name() & p.free; p.rest != 0 && c.File != nil {
		c.discount(p, other)
	}
	c.weighUnits(p, other)
	if p.rest == 0 {
		return
	}
	for i := range p.rest.All {
		c.oneSided(p.side, HeldWord, c.rarity(&p.Tokens[i]), 1<<i)
	}
	c.oneSided(p.side, HeldShare, c.rarityOf(p.side, p.rest)/c.rarityOf(p.side, p.name()), p.rest)
	// A parent's name, added or left out, stands at one end; another name differs here and there.
	paired := p.name() &^ p.free
	lead := p.rest & (paired.lowest() - 1)
	tail := p.rest &^ lead &^ (paired.highest()<<1 - 1)
	within := p.rest &^ lead &^ tail
	c.oneSided(p.side, HeldLead, float32(lead.Len()), lead)
	c.oneSided(p.side, HeldTail, float32(tail.Len()), tail)
	c.oneSided(p.side, HeldGaps, float32(within.runs()), within)
}

// properNames are the words left over that name a patron or a place. A capital
// shows that only in a name whose other words have none.
func (p *phrase) properNames() Set {
	if p.name()&p.Where(func(t *Token) bool { return !t.Is(Capitalized) && !t.IsLiteral() }) == 0 {
		return 0
	}
	return p.rest &^ p.words.lowest() &^ p.units.lowest() & p.Where(func(t *Token) bool { return t.Is(Capitalized) && !t.Is(Capitals) })
}

// weighPersonal doubts a heading that answers only half of what looks like a person's name.
func (c *Comparer) weighPersonal(words, rest Set) {
	if !c.a.Typed || c.File == nil || rest == 0 || words.Len() > 3 {
		return
	}
	forenames := rest & c.a.Where(func(t *Token) bool { return len(t.Forenames()) > 0 })
	capitalized := c.a.Where(func(t *Token) bool { return t.Is(Capitalized) && !t.Is(Capitals) && !t.namesBody() })
	if forenames != 0 || words.Len() > 1 && capitalized == c.a.all() {
		c.add(Personal, one(forenames != 0), words, 0)
	}
}

// weighNegation looks among the words left over for one that denies something.
func (c *Comparer) weighNegation(x, y Set) {
	denied := c.a.classOf(x)&analyzer.Negation != c.b.classOf(y)&analyzer.Negation && c.model == TermModel
	for i := range x.All {
		for j := range y.All {
			denied = denied || negates(c.a.Tokens[i].Word, c.b.Tokens[j].Word)
		}
	}
	if denied {
		c.differ(Negation, x, y)
	}
}
