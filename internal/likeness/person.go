package likeness

import (
	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

const (
	generations = analyzer.Younger | analyzer.Elder
	// nameAdditions are the words that people put around a name.
	nameAdditions = analyzer.Title | analyzer.Description | generations
)

// person divides the tokens of a personal name.
type person struct{ surname, forenames, small, units, additions Set }

// weighPerson is the model for persons: a surname, forenames and additions.
func (c *Comparer) weighPerson() {
	numbersA, numbersB := c.weighNumbers()
	b := c.divide(&c.b, numbersB)
	a := c.divide(&c.a, numbersA)
	if c.a.Typed {
		c.findSurname(&a, &b)
	}
	v := &c.verdict
	names, surnames := 0, false
	for i := range v.Pairs {
		p := &v.Pairs[i]
		switch {
		case p.B&b.surname != 0:
			surnames = surnames || p.A&a.surname != 0
			c.agree(p, Surname)
		case p.B&(b.forenames|b.units) != 0:
			c.agree(p, Forename)
		case p.B&b.small != 0:
			c.agree(p, SmallWord)
			continue
		default:
			c.agree(p, Addition)
			continue
		}
		names++
	}
	switch {
	case b.surname&^c.b.free == 0:
		c.add(NoSurname, 0, 0, b.surname)
	case !surnames:
		c.add(Swapped, one(c.a.Inverted), a.surname, b.surname)
	}
	if names == 1 && (a.surname|a.forenames).Len() > 1 {
		c.add(LoneWord, 0, 0, 0)
		// With a word of its own on each side, it is a relative or a namesake,
		// unless the one word is a possessive.
		if c.a.Typed && v.Way != Adjective && c.a.free&(a.surname|a.forenames) != 0 && c.b.free&(b.surname|b.forenames) != 0 {
			v.Conflict = true
		}
	}
	if descents := c.descents(a.forenames, b.forenames) + c.descents(a.surname, b.surname); descents > 0 {
		c.add(WordOrder, float32(descents), 0, 0)
	}
	v.OnlyA |= c.leavePerson(&c.a, &a)
	v.OnlyB |= c.leavePerson(&c.b, &b)
	if c.a.free != 0 && c.b.free != 0 {
		c.contrastPersons(&a, &b)
	}
	c.weighWhole()
}

// divide sorts a side's tokens other than its numbers. In typed text, all the
// words of the name are forenames until findSurname has looked at them.
func (c *Comparer) divide(s *side, numbers Set) (p person) {
	titled := false
	for i := range (s.all() &^ numbers).All {
		t, name := &s.Tokens[i], p.surname|p.forenames
		var class analyzer.Class
		// A paired word of the name is one whatever else it could be, as Ben and Baron are.
		if s.free.Has(i) || len(s.Tokens) > 2 && len(t.Folded) <= 3 || t.Is(AfterComma) && name.Len() > 1 {
			class = t.Class()
		}
		// What follows "Alf Morris, Baron" is part of the title.
		titled = titled || class&analyzer.Title != 0 && t.Is(AfterComma) && name.Len() > 1 && i+1 < len(s.Tokens)
		initial := t.Letter && t.Is(Dotted|Capitals)
		switch {
		case !t.IsName() || titled || class&nameAdditions != 0 && !initial && len(s.Tokens) > 2 || t.Folded[0] <= '9':
			p.additions |= 1 << i
		case class&analyzer.Particle != 0 && !initial && s.nameWords() > 2, t.Part == comarc.NonSorting,
			s.Typed && class&analyzer.Stopword != 0 && i == 0 && s.free.Has(i) && !initial && len(s.Tokens) > 2:
			p.small |= 1 << i
		case t.Part == comarc.EntryElement && !s.Typed:
			p.surname |= 1 << i
		case t.Part <= comarc.Forenames:
			p.forenames |= 1 << i
		default:
			p.units |= 1 << i
		}
	}
	if !s.Typed && p.surname == 0 {
		p.surname = (p.small | p.additions) & s.Where(func(t *Token) bool { return t.Part == comarc.EntryElement })
		p.small, p.additions = p.small&^p.surname, p.additions&^p.surname
	}
	// A name that has all its words in one subfield is in direct order.
	if !s.Typed && p.forenames == 0 && p.units == 0 {
		p.surname, p.forenames = p.surname.highest(), p.surname&^p.surname.highest()
	}
	return p
}

func (s *side) nameWords() int { return s.Where((*Token).IsName).Len() }

// findSurname takes for the typed surname what stands before the comma, or else
// the last word, or the first if that is the held surname and the last is not.
func (c *Comparer) findSurname(a, b *person) {
	var held Set
	for _, p := range c.verdict.Pairs {
		if p.B&b.surname != 0 {
			held |= p.A
		}
	}
	words := a.forenames
	switch first, last := words.lowest(), words.highest(); {
	case c.a.Inverted:
		a.surname = words & (c.a.Where(func(t *Token) bool { return t.Is(AfterComma) }).lowest() - 1)
	case held&first != 0 && held&last == 0 && last&c.a.free == 0:
		a.surname = held & words
		c.add(SurnameFirst, 0, a.surname, 0)
	case held&last != 0:
		a.surname = held & words
	default:
		// A second surname that the heading lacks comes after the first.
		a.surname = last | held&words&^first
	}
	a.forenames &^= a.surname
}

// leavePerson weighs the words that only one side has, and returns those that matter.
func (c *Comparer) leavePerson(s *side, p *person) Set {
	if s.free == 0 {
		return 0
	}
	first := p.forenames.lowest()
	c.leave(s, HeldSurname, p.surname)
	c.leave(s, HeldForename, first)
	c.leave(s, HeldMiddleName, p.forenames&^first)
	c.leave(s, HeldSmallWord, p.small)
	c.leave(s, HeldUnit, p.units)
	if rest := p.additions & s.free; rest != 0 {
		c.oneSided(s, HeldAddition, 0, rest)
	}
	return (p.surname | p.forenames | p.units) & s.free
}

// contrastPersons weighs the parts in which each side has something of its own.
func (c *Comparer) contrastPersons(a, b *person) {
	freeA, freeB := c.a.free, c.b.free
	if x, y := a.surname&freeA, b.surname&freeB; x != 0 && y != 0 {
		c.add(OtherSurname, 0, x, y)
	}
	switch x, y := a.forenames&freeA, b.forenames&freeB; {
	case x&a.forenames.lowest() != 0 && y&b.forenames.lowest() != 0:
		c.add(OtherForename, 0, x, y)
	case x != 0 && y != 0:
		c.add(OtherMiddle, 0, x, y)
	}
	x, y := a.additions&freeA, b.additions&freeB
	if x == 0 || y == 0 {
		return
	}
	if own, other := c.a.classOf(x)&generations, c.b.classOf(y)&generations; own != 0 && other != 0 && own&other == 0 {
		c.conflict(OtherNumber, x, y)
	} else if !c.a.Typed && own&other == 0 && x == a.additions && y == b.additions {
		c.add(OtherAddition, 0, x, y)
	}
}

func (s *side) classOf(tokens Set) (class analyzer.Class) {
	for i := range tokens.All {
		class |= s.Tokens[i].Class()
	}
	return class
}
