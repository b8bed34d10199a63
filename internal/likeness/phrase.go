package likeness

import (
	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// phrase divides the tokens of a heading that is not a person's. Its units are
// subordinate bodies, subdivisions, and the title of a name/title.
type phrase struct{ words, units, small, additions Set }

func (p *phrase) name() Set { return p.words | p.units }

// weighPhrase is the model for bodies, meetings, places, titles and terms. Rare
// words decide, wherever they stand.
func (c *Comparer) weighPhrase() {
	numbersA, numbersB := c.weighNumbers()
	a, b := c.dividePhrase(&c.a, numbersA), c.dividePhrase(&c.b, numbersB)
	v := &c.verdict
	names, translated := 0, 0
	for i := range v.Pairs {
		p := &v.Pairs[i]
		switch {
		case p.A&^a.small == 0 || p.B&^b.small == 0:
			c.agree(p, SmallWord)
		case p.B&b.name() == 0:
			c.agree(p, Addition)
		default:
			c.agree(p, NameWord)
			names++
			if p.Way == Translation || p.Way == Cognate || p.Way == Transcription {
				translated++
			}
		}
	}
	if names <= 1 && a.name().Len() > 1 {
		c.add(LoneWord, float32(names), 0, 0)
	}
	if descents := c.descents(a.name(), b.name()); descents > 0 {
		c.add(WordOrder, float32(descents), 0, 0)
	}
	x, y := c.leavePhrase(&c.a, &a), c.leavePhrase(&c.b, &b)
	v.OnlyA, v.OnlyB = v.OnlyA|x, v.OnlyB|y
	if fewer := float32(min(x.Len(), y.Len())); fewer > 0 && 2*translated >= max(names, 1) {
		c.add(Untranslated, fewer, x, y)
	} else if fewer > 0 {
		c.add(OtherWord, fewer, x, y)
	}
	if x, y := a.additions&c.a.free, b.additions&c.b.free; x != 0 && y != 0 && x == a.additions && y == b.additions {
		c.add(OtherAddition, 0, x, y)
	}
	c.weighNegation(x, y)
	c.weighPersonal(a.name(), x)
	c.weighWhole()
}

func (c *Comparer) dividePhrase(s *side, numbers Set) (p phrase) {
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

// leavePhrase weighs the words that only one side has, and returns those that matter.
func (c *Comparer) leavePhrase(s *side, p *phrase) Set {
	c.leave(s, HeldSmallWord, p.small)
	if rest := p.additions & s.free; rest != 0 {
		c.oneSided(s, HeldAddition, 0, rest)
	}
	rest := p.name() & s.free
	if rest == 0 {
		return 0
	}
	if p.units&^s.free != 0 {
		c.leave(s, HeldParent, p.words)
		c.leave(s, HeldWord, p.units)
	} else {
		c.leave(s, HeldWord, p.words)
		c.leave(s, HeldUnit, p.units)
	}
	c.oneSided(s, HeldShare, c.rarityOf(s, rest)/c.rarityOf(s, p.name()), rest)
	// A parent's name, added or left out, stands at one end; another name differs here and there.
	paired := p.name() &^ rest
	lead, tail := rest&(paired.lowest()-1), rest&^(paired.highest()<<1-1)&^(paired.lowest()-1)
	if lead != 0 {
		c.oneSided(s, HeldLead, float32(lead.Len()), lead)
	}
	if tail != 0 {
		c.oneSided(s, HeldTail, float32(tail.Len()), tail)
	}
	if within := rest &^ lead &^ tail; within != 0 {
		c.oneSided(s, HeldGaps, float32(within.runs()), within)
	}
	return rest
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
	if denied && c.a.Typed {
		c.add(Negation, 0, x, y)
	} else if denied {
		c.conflict(Negation, x, y)
	}
}
