package likeness

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// align pairs the headings' words: the equal ones first, then those that stand
// for several, then the rest from the likeliest.
func (c *Comparer) align() {
	c.pairEqual()
	if c.a.free != 0 && c.b.free != 0 {
		c.pairJoined(&c.a, &c.b)
		c.pairJoined(&c.b, &c.a)
		c.pairLikeliest()
	}
	if c.File != nil && c.model != PersonModel {
		c.pairAcronyms(&c.a, &c.b)
		c.pairAcronyms(&c.b, &c.a)
	}
	slices.SortFunc(c.verdict.Pairs, func(p, q Pair) int { return p.A.First() - q.A.First() })
}

func (c *Comparer) join(p Pair) {
	c.a.free, c.b.free = c.a.free&^p.A, c.b.free&^p.B
	c.verdict.Pairs = append(c.verdict.Pairs, p)
}

// joinFrom joins tokens of one side, either, with some of the other.
func (c *Comparer) joinFrom(s *side, own, others Set, way Kind, rarity float32) {
	if s == &c.b {
		own, others = others, own
	}
	c.join(Pair{A: own, B: others, Way: way, rarity: rarity})
}

// worth is the rarity of two words' agreeing. A typed word is what has to be
// explained; between records, neither may count for more than the commoner.
func (c *Comparer) worth(x, y *Token, way Kind) float32 {
	switch {
	case way == HeldInitial || way == Abbreviation || !c.a.Typed:
		return min(c.rarity(x), c.rarity(y))
	case x.Is(Unfinished):
		return x.Promise()
	case way == Onset:
		return usualRarity
	}
	return c.rarity(x)
}

func (c *Comparer) pairEqual() {
	for i := range c.a.free.All {
		x := &c.a.Tokens[i]
		for j := range c.b.free.All {
			if y := &c.b.Tokens[j]; x.Equals(&y.Word.Word) {
				way, amount := Folding(x.Word, y.Word)
				c.join(Pair{1 << i, 1 << j, way, amount, c.worth(x, y, way)})
				break
			}
		}
	}
}

// pairJoined pairs a word with the run of words that it is written as on the other side.
func (c *Comparer) pairJoined(s, other *side) {
	for i := range s.free.All {
		t := &s.Tokens[i]
		for j := range other.free.All {
			if t.Folded[0] != other.Tokens[j].Folded[0] || t.Folded[0] <= '9' {
				continue
			}
			way, run := Spacing, other.spelling(t.Folded, j)
			for n := 0; run == 0 && c.File != nil && n < len(t.Bases); n++ {
				way, run = Adjective, other.spelling(t.Bases[n].Folded, j)
			}
			if run.Len() > 1 {
				rarity := c.rarity(t)
				if other.Typed {
					rarity = min(c.rarityOf(other, run), mostRarity)
				}
				c.joinFrom(s, 1<<i, run, way, rarity)
				break
			}
		}
	}
}

// spelling returns the free tokens from a position on that spell a word, or none.
// Forenames run on into the surname, though it is written before them.
func (s *side) spelling(word string, from int) (run Set) {
	for j := from; s.free.Has(j) && !run.Has(j); {
		rest, begins := strings.CutPrefix(word, s.Tokens[j].Folded)
		if run |= 1 << j; !begins {
			return 0
		}
		if word = rest; word == "" {
			return run
		}
		if j++; s.Tokens[j-1].Part == comarc.Forenames && (j == len(s.Tokens) || s.Tokens[j].Part != comarc.Forenames) {
			j = 0
		}
	}
	return 0
}

func (c *Comparer) rarityOf(s *side, tokens Set) (sum float32) {
	for i := range tokens.All {
		sum += c.rarity(&s.Tokens[i])
	}
	return sum
}

func (c *Comparer) pairLikeliest() {
	c.offers = c.offers[:0]
	for i := range c.a.free.All {
		for j := range c.b.free.All {
			if way, amount := c.liken(i, j); way != unlike {
				c.offers = append(c.offers, Pair{1 << i, 1 << j, way, amount, c.worth(&c.a.Tokens[i], &c.b.Tokens[j], way)})
			}
		}
	}
	for {
		var best *Pair
		// A likeness that costs this much more than the word is worth is chance.
		most := float32(-4)
		for n := range c.offers {
			p := &c.offers[n]
			if gain := p.rarity + c.table[p.Way].Of(p.amount); p.A&c.a.free != 0 && p.B&c.b.free != 0 && gain > most {
				best, most = p, gain
			}
		}
		if best == nil {
			return
		}
		c.join(*best)
	}
}

// MayBeAcronym reports whether a token looks like the initials of some words.
// Typed without capitals, it does if it is short.
func (h *Heading) MayBeAcronym(t *Token) bool {
	letters := len(t.Folded)
	return !t.Letter && !t.IsLiteral() && (t.Is(Capitals) && letters <= 10 || h.Typed && !t.Is(Capitalized) && letters <= 4 && !t.IsSmall())
}

// pairAcronyms pairs a word with the run of words whose initials it is. Some
// of those may be paired already, as Maribor is in "UM Maribor".
func (c *Comparer) pairAcronyms(s, other *side) {
	for i := range s.free.All {
		t := &s.Tokens[i]
		if !s.MayBeAcronym(t) {
			continue
		}
		for j := range other.all().All {
			if run := other.initials(t.Folded, j); run&other.free != 0 && run.Len() > 1 {
				rarity := min(c.rarityOf(other, run&other.free), letterRarity*float32((run&other.free).Len()+1))
				c.joinFrom(s, 1<<i, run, Acronym, rarity)
				break
			}
		}
	}
}

// initials returns the tokens from a position on that begin with some letters,
// or none. Small words may be passed over.
func (s *side) initials(letters string, from int) (run Set) {
	for j := from; j < min(len(s.Tokens), MaxTokens); j++ {
		t := &s.Tokens[j]
		small := j > from && t.IsSmall()
		// A small word gives its letter only if the next word cannot.
		passed := small && (t.Folded[0] != letters[0] || j+1 < len(s.Tokens) && s.Tokens[j+1].bare()[0] == letters[0])
		switch {
		case passed:
		case t.bare()[0] != letters[0]:
			return 0
		case len(letters) == 1:
			return run | 1<<j
		default:
			run, letters = run|1<<j, letters[1:]
		}
	}
	return 0
}

func sharesMeaning(x, y *Word) bool {
	return slices.ContainsFunc(x.Meanings(), func(m analyzer.Meaning) bool { return slices.Contains(y.Meanings(), m) })
}
