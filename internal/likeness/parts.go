package likeness

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// The rules here are for the parts of a name that is not a person's.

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
func (c *Comparer) weighAdditions(a, b *phrase) {
	x, y := a.additions&a.free, b.additions&b.free
	if c.File != nil {
		x, y = x&^a.echoes(x, b.side, b.all()), y&^b.echoes(y, a.side, a.all())
	}
	if x|y == 0 {
		return
	}
	if own, other := cmp.Or(x, a.place()), cmp.Or(y, b.place()); own != 0 && other != 0 {
		c.differ(OtherAddition, own, other)
	} else {
		c.leave(a.side, HeldAddition, x)
		c.leave(b.side, HeldAddition, y)
	}
}

// place returns the free word that ends a name, or its parent's, if it looks like a
// town: Mestna knjižnica Kranj, Univerza v Mariboru.
func (p *phrase) place() Set {
	last := p.words.highest()
	if p.additions != 0 || last&p.free == 0 || last == 1 || !p.Tokens[last.First()].Is(Capitalized) || p.Tokens[last.First()].Is(Capitals) {
		return 0
	}
	if before := &p.Tokens[last.First()-1]; before.Is(Capitalized) || p.units == 0 && p.name()&p.free != last {
		return 0
	}
	return last
}

// discount takes out of a name's rest the words that add nothing to it.
func (c *Comparer) discount(p, other *phrase) {
	repeated := p.echoes(p.rest, other.side, other.additions) | p.echoes(p.rest, p.side, p.all()&^p.free|p.additions)
	c.oneSided(p.side, Repeated, 0, repeated)
	p.rest &^= repeated
	for i := range p.rest.All {
		if c.b.Entity == comarc.Corporate && p.MayBeAcronym(&p.Tokens[i]) && p.abbreviates(i) {
			c.oneSided(p.side, OwnAcronym, 0, 1<<i)
			p.rest &^= 1 << i
		}
	}
}

// weighUnits knows that a unit is not its parent, nor another of the parent's
// units, and that a series of meetings is not one of them.
func (c *Comparer) weighUnits(p, other *phrase) {
	numbered := func(p *phrase) Set { return p.Where(func(t *Token) bool { return !t.IsName() && t.Number() != 0 }) }
	if p.numbers != 0 && !c.a.Typed && numbered(other) == 0 {
		c.oneSided(p.side, HeldMeeting, 0, p.numbers&numbered(p))
	}
	switch last := p.lastUnit(); {
	case last&p.rest != 0 && last&^p.free == 0 && (other.name()&other.free == 0 || other.units != 0 || other.Typed):
		if p.side == &c.a {
			c.differ(HeldUnit, last, 0)
		} else {
			c.differ(HeldUnit, 0, last)
		}
	case p.units&^p.free != 0 && p.words&^p.rest == 0 && other.units == 0:
		c.oneSided(p.side, HeldParent, 0, p.words)
		p.rest &^= p.words
	}
}

// lastUnit is the words of the last subordinate body, subdivision or title.
func (p *phrase) lastUnit() (unit Set) {
	for i := range p.units.All {
		before := p.Text[p.Tokens[max(i-1, 0)].To:max(p.Tokens[i].From, p.Tokens[0].To)]
		if strings.Contains(before, " -- ") || strings.Contains(before, ". ") && len(p.Tokens[i-1].Folded) > 4 {
			unit = 0
		}
		unit |= 1 << i
	}
	return unit
}

// abbreviates reports whether most letters of a token begin other words of the name.
func (p *phrase) abbreviates(i int) bool {
	letters, found := []byte(p.Tokens[i].Folded), 0
	for j := range (p.name() &^ (1 << i)).All {
		if at := slices.Index(letters, p.Tokens[j].bare()[0]); at >= 0 {
			letters[at], found = 0, found+1
		}
	}
	return found >= 2 && 2*found >= len(letters) && found*2 >= p.name().Len()-1
}
