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
	a, b := c.a.divideName(numbersA), c.b.divideName(numbersB)
	if c.a.Typed {
		c.findSurname(&a, &b)
	}
	v, nameA, nameB := &c.verdict, a.surname|a.forenames, b.surname|b.forenames
	if names := c.weighNames(&a, &b); names == 1 && nameA.Len() > 1 && c.a.Typed {
		c.add(LoneWord, 0, 0, 0)
		// With a word of its own on each side, it is a relative or a namesake,
		// unless the one word is a possessive.
		v.Conflict = v.Conflict || v.Way != Adjective && c.a.free&nameA != 0 && c.b.free&nameB != 0
	}
	c.weighOrder(a.forenames, b.forenames)
	if c.a.Typed {
		c.weighOrder(a.surname, b.surname)
	}
	v.OnlyA, v.OnlyB = v.OnlyA|c.leavePerson(&c.a, &a), c.leavePerson(&c.b, &b)
	if x, y := a.units&c.a.free, b.units&c.b.free; x|y != 0 {
		c.differ(HeldUnit, x, y)
	}
	if c.a.free != 0 && c.b.free != 0 {
		c.contrastPersons(&a, &b)
	}
}

// weighNames weighs the pairs, and counts those of names. The rarest surname carries
// the match. Any other tends to go with it, as a later forename does with the first.
func (c *Comparer) weighNames(a, b *person) (names int) {
	var lead Pair
	rank := func(p Pair) float32 { return p.rarity + mostRarity*(one(p.A&a.surname != 0)+one(p.B&b.surname != 0)) }
	for _, p := range c.verdict.Pairs {
		if (p.A&a.surname != 0 && !c.a.Typed || p.B&b.surname != 0) && rank(p) > rank(lead) {
			lead = p
		}
	}
	if lead.A == 0 {
		c.add(NoSurname, 0, a.surname, b.surname)
	} else {
		c.agree(lead, Surname)
	}
	forename := Forename
	for _, p := range c.verdict.Pairs {
		switch {
		case p == lead:
		case p.A&^a.small == 0 || p.B&^b.small == 0:
			c.agree(p, SmallWord)
			continue
		case p.A&^a.additions == 0 || p.B&^b.additions == 0:
			c.agree(p, Addition)
			continue
		case p.A&a.surname != 0 && p.B&b.forenames.lowest() == 0 || p.B&b.surname != 0 && p.A&a.forenames.lowest() == 0:
			c.agree(p, SecondSurname)
		default:
			c.agree(p, forename)
			forename = MiddleName
		}
		names++
	}
	if lead.A != 0 && (lead.A&a.surname == 0 || lead.B&b.surname == 0) {
		c.add(Swapped, one(lead.A&a.forenames.lowest() != 0 || lead.B&b.forenames.lowest() != 0), a.surname, b.surname)
	}
	return names
}

// divideName sorts a side's tokens other than its numbers. In typed text, all the
// words of the name are forenames until findSurname has looked at them.
func (s *side) divideName(numbers Set) (p person) {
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
	if !s.Typed && len(s.Tokens) > 2 {
		s.setAside(&p)
	}
	return p
}

// setAside takes titles and particles out of a held name even where they pair.
func (s *side) setAside(p *person) {
	for i := range (p.forenames | p.additions | p.surname).All {
		switch t, token := &s.Tokens[i], Set(1)<<i; {
		case t.Class()&generations != 0 && len(t.Folded) > 5:
			p.additions |= token
		case p.surname.Has(i) || !t.IsName():
		case t.Letter && !t.Is(Capitals) && i+2 == len(s.Tokens) && s.Tokens[i+1].Letter: // d. Ä.
			p.additions |= 3 << i
		case t.Class()&generations == 0 && t.Class()&analyzer.Title != 0 && !t.Letter, !t.Is(Capitalized) && t.IsSmall():
			p.small |= token
		}
	}
	p.additions &^= p.small
	p.forenames &^= p.small | p.additions
	// What was taken for the surname may have been the end of a name in direct order.
	if p.surname &^= p.additions; p.surname == 0 {
		p.surname = p.forenames.highest()
		p.forenames &^= p.surname
	}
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

// leavePerson weighs, part by part, the words that only one side has, and returns those that matter.
func (c *Comparer) leavePerson(s *side, p *person) Set {
	if s.free == 0 {
		return 0
	}
	first := p.forenames.lowest()
	c.leave(s, HeldSurname, p.surname)
	c.leave(s, HeldForename, first)
	c.leave(s, HeldMiddleName, p.forenames&^first)
	c.leave(s, HeldSmallWord, p.small)
	c.leave(s, HeldAddition, p.additions)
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
