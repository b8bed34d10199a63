package likeness

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// Comparer compares headings, in one goroutine. Once it has grown, it
// allocates nothing.
type Comparer struct {
	// File says how rare words are. Without one the comparison is literal: words
	// pair only if they are equal, inflected, respaced, unfinished or initials,
	// and all are equally rare.
	File File
	// Explain keeps the reasons.
	Explain bool

	a, b    side
	model   Model
	table   *Table
	verdict Verdict
	offers  []Pair
}

// side is one of the headings being compared.
type side struct {
	*Heading
	// free are the tokens that are not yet paired.
	free Set
	// kind turns a Held kind into the one for this side.
	kind Kind
}

// Verdict is the outcome of a comparison.
type Verdict struct {
	Model Model
	// Odds are the log-odds that the headings name one thing, given only their
	// words and the size of the file.
	Odds float32
	// Cost is what their differences have taken from the odds.
	Cost float32
	// Conflict marks what cannot be true of one thing, such as another number.
	Conflict bool
	// Way is the loosest that any pair took.
	Way   Kind
	Pairs []Pair
	// FreeA and FreeB are the tokens that are in no pair, and OnlyA and OnlyB
	// those of them that matter: not small words, titles or additions.
	FreeA, FreeB, OnlyA, OnlyB Set
	// Reasons sum to Odds. They are kept only by a Comparer that explains.
	Reasons []Reason
}

// Pair says that some words of the first heading, nearly always one, stand for
// some of the second.
type Pair struct {
	A, B Set
	Way  Kind
	// amount is that of the way, and rarity what the agreement is worth.
	amount, rarity float32
}

// usualRarity is that of every word in a literal comparison.
const usualRarity = 7

// Compare weighs a heading, which may be typed, against one that a record
// holds. The verdict is valid until the next comparison.
func (c *Comparer) Compare(a, b *Heading) *Verdict {
	c.a, c.b, c.model = side{a, a.all(), 0}, side{b, b.all(), 0}, ModelOf(b.Entity)
	if c.table = PairTable(b.Entity); a.Typed {
		c.table, c.a.kind = searchTables[c.model], typed
	}
	if c.File == nil {
		c.table = General
	}
	v := &c.verdict
	*v = Verdict{Model: c.model, Pairs: v.Pairs[:0], Reasons: v.Reasons[:0]}

	c.align()
	if c.model == PersonModel {
		c.weighPerson()
	} else {
		c.weighPhrase()
	}
	if v.OnlyA|v.OnlyB == 0 {
		c.add(WholeName, 0, 0, 0)
	}
	if a.Typed && c.File != nil {
		c.weighGrammar()
	}
	if c.File != nil {
		c.add(Prior, Chance(c.File), 0, 0)
	}
	v.FreeA, v.FreeB = c.a.free, c.b.free
	return v
}

func (c *Comparer) add(k Kind, amount float32, a, b Set) {
	v, weight := &c.verdict, c.table[k].Of(amount)
	if v.Odds += weight; !k.IsAgreement() && k != Prior {
		v.Cost -= weight
	}
	if c.Explain {
		v.Reasons = append(v.Reasons, Reason{Kind: k, Amount: amount, Weight: weight, A: a, B: b})
	}
}

func (c *Comparer) conflict(k Kind, a, b Set) {
	c.add(k, 0, a, b)
	if c.verdict.Conflict = true; c.Explain {
		c.verdict.Reasons[len(c.verdict.Reasons)-1].Conflict = true
	}
}

// agree weighs a pair: its worth as one kind of word, and the cost of its way.
func (c *Comparer) agree(p Pair, as Kind) {
	c.add(as, p.rarity, p.A, p.B)
	if p.Way != Exact {
		c.add(p.Way, p.amount, p.A, p.B)
		c.verdict.Way = max(c.verdict.Way, p.Way)
	}
}

// differ weighs what parts two records for certain, but may be a reader's slip or shorthand.
func (c *Comparer) differ(k Kind, a, b Set) {
	if c.a.Typed {
		c.add(k, 0, a, b)
	} else {
		c.conflict(k, a, b)
	}
}

// oneSided adds a Held kind of reason, or its Typed twin, if one side has some tokens for it.
func (c *Comparer) oneSided(s *side, k Kind, amount float32, tokens Set) {
	switch {
	case tokens == 0:
	case s == &c.a:
		c.add(k+s.kind, amount, tokens, 0)
	default:
		c.add(k, amount, 0, tokens)
	}
}

// leave weighs those of some tokens that only one side has, by how many there are after the first.
func (c *Comparer) leave(s *side, k Kind, tokens Set) {
	c.oneSided(s, k, float32((tokens&s.free).Len()-1), tokens&s.free)
}

func (c *Comparer) rarity(t *Token) float32 {
	if c.File == nil {
		return usualRarity
	}
	return t.Rarity(c.File)
}

// weighGrammar allows that a typed name may be part of a sentence.
func (c *Comparer) weighGrammar() {
	v, declined, ending := &c.verdict, 0, ""
	for _, p := range v.Pairs {
		if p.Way == Adjective && (p.A<<1)&v.OnlyA != 0 {
			c.add(Possessed, 0, p.A<<1, 0)
		}
		if p.Way == Inflection {
			x, y := c.a.Tokens[p.A.First()].Folded, c.b.Tokens[p.B.First()].Folded
			declined, ending = declined+1, x[sharedStart(x, y):]
		}
	}
	// A respelled word is declined too if it has the ending of one that is: Antona Tschechowa.
	for _, p := range v.Pairs {
		if ending != "" && Typo <= p.Way && p.Way <= Transcription &&
			strings.HasSuffix(c.a.Tokens[p.A.First()].Folded, ending) && !strings.HasSuffix(c.b.Tokens[p.B.First()].Folded, ending) {
			declined++
		}
	}
	if declined > 1 {
		c.add(Declined, 0, 0, 0)
	}
}

// weighNumbers weighs the numbers that are left over, of which years may yet
// agree with the record's. It returns the tokens that it has dealt with.
func (c *Comparer) weighNumbers() (a, b Set) {
	if c.a.free|c.b.free == 0 {
		return 0, 0
	}
	a, b = c.a.numbers(c.model), c.b.numbers(c.model)
	yearsA, yearsB := a&c.a.Where((*Token).isYear), b&c.b.Where((*Token).isYear)
	for i := range yearsA.All {
		if c.a.Typed && slices.Contains(c.b.Years[:], c.a.Tokens[i].Folded) {
			c.add(Year, 0, 1<<i, 0)
			c.a.free, yearsA = c.a.free&^(1<<i), yearsA&^(1<<i)
		}
	}
	// Life dates are no part of a name, and have rules of their own between records.
	var life Set
	if c.model == PersonModel {
		life = c.b.Where(func(t *Token) bool { return t.Part == comarc.Dates })
	}
	restA, restB := a&c.a.free, b&^life
	switch {
	case restA&^yearsA != 0 && restB&^yearsB != 0:
		c.conflict(OtherNumber, restA&^yearsA, restB&^yearsB)
	case yearsA != 0 && yearsB&^life != 0:
		c.conflict(OtherNumber, yearsA, yearsB)
	case c.model == PersonModel && !c.a.Typed:
		restA &^= c.a.Where(func(t *Token) bool { return t.Part == comarc.Dates })
		fallthrough
	default:
		c.leave(&c.a, HeldNumber, restA)
		c.leave(&c.b, HeldNumber, restB)
	}
	if c.a.Typed {
		c.verdict.OnlyA |= restA
	}
	return a, b | life
}

// weighOrder counts the places where pairs within two sets go back in one heading
// as they go on in the other.
func (c *Comparer) weighOrder(a, b Set) {
	var last Set
	var descents float32
	for _, p := range c.verdict.Pairs {
		if p.A&a != 0 && p.B&b != 0 {
			descents, last = descents+one(p.B < last), p.B
		}
	}
	if descents > 0 {
		c.add(WordOrder, descents, 0, 0)
	}
}
