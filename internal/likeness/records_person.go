package likeness

import (
	"math"

	"github.com/kazalka/kazalka/analyzer"
)

// weighPersons is the model for the headings of two records of persons.
func (c *Comparer) weighPersons() {
	numbersA, numbersB := c.weighNumbers()
	a, b := c.divideHeld(&c.a, numbersA), c.divideHeld(&c.b, numbersB)
	c.weighNames(&a, &b)
	if descents := c.descents(a.forenames, b.forenames); descents > 0 {
		c.add(WordOrder, float32(descents), 0, 0)
	}
	v := &c.verdict
	v.OnlyA, v.OnlyB = c.leaveHeld(&c.a, &a), c.leaveHeld(&c.b, &b)
	if v.OnlyA|v.OnlyB == 0 {
		c.add(WholeName, 0, 0, 0)
	}
	if x, y := a.units&c.a.free, b.units&c.b.free; x|y != 0 {
		c.conflict(HeldUnit, x, y)
	}
	if c.a.free != 0 && c.b.free != 0 {
		c.contrastPersons(&a, &b)
	}
}

// divideHeld is divide, with titles and particles set aside even where they pair.
func (c *Comparer) divideHeld(s *side, numbers Set) person {
	p := c.divide(s, numbers)
	if len(s.Tokens) <= 2 {
		return p
	}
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
	return p
}

// weighNames weighs the pairs. The rarest surname carries the match. Any other
// tends to go with it, as a later forename does with the first.
func (c *Comparer) weighNames(a, b *person) {
	var lead *Pair
	rank := func(p *Pair) float32 { return p.rarity + mostRarity*(one(p.A&a.surname != 0)+one(p.B&b.surname != 0)) }
	for i := range c.verdict.Pairs {
		if p := &c.verdict.Pairs[i]; (p.A&a.surname != 0 || p.B&b.surname != 0) && (lead == nil || rank(p) > rank(lead)) {
			lead = p
		}
	}
	if lead == nil {
		c.add(NoSurname, 0, a.surname, b.surname)
		return
	}
	c.agreeHeld(lead, Surname)
	forenames := 0
	for i := range c.verdict.Pairs {
		switch p := &c.verdict.Pairs[i]; {
		case p == lead:
		case p.A&^a.small == 0 || p.B&^b.small == 0:
			c.add(SmallWord, 0, p.A, p.B)
		case p.A&^a.additions == 0 || p.B&^b.additions == 0:
			c.agree(p, Addition)
		case p.A&a.surname != 0 && p.B&b.forenames.lowest() == 0 || p.B&b.surname != 0 && p.A&a.forenames.lowest() == 0:
			c.agreeHeld(p, SecondSurname)
		case forenames == 0:
			c.agreeHeld(p, Forename)
			forenames++
		default:
			c.agreeHeld(p, MiddleName)
		}
	}
	if lead.A&a.surname == 0 || lead.B&b.surname == 0 {
		c.add(Swapped, one(lead.A&a.forenames.lowest() != 0 || lead.B&b.forenames.lowest() != 0), a.surname, b.surname)
	}
}

// agreeHeld tells Marko from Mirko: a spelling that many bear is a name of its own.
func (c *Comparer) agreeHeld(p *Pair, as Kind) {
	c.agree(p, as)
	if x, y := &c.a.Tokens[p.A.First()], &c.b.Tokens[p.B.First()]; c.File != nil && (p.Way == Typo || p.Way == Spelling) {
		if bearers := min(x.Frequency(c.File), y.Frequency(c.File)); bearers > 1 {
			c.add(Established, min(1, 4*p.amount)*float32(math.Log(float64(bearers))), p.A, p.B)
		}
	}
}

// leaveHeld weighs, part by part, the words that only one side has, and returns those that matter.
func (c *Comparer) leaveHeld(s *side, p *person) Set {
	first := p.forenames.lowest()
	for _, part := range [...]struct {
		Kind
		Set
	}{{HeldSurname, p.surname}, {HeldForename, first}, {HeldMiddleName, p.forenames &^ first}, {HeldSmallWord, p.small}, {HeldAddition, p.additions}} {
		if rest := part.Set & s.free; rest != 0 {
			c.oneSided(s, part.Kind, float32(rest.Len()-1), rest)
		}
	}
	return (p.surname | p.forenames | p.units) & s.free
}
