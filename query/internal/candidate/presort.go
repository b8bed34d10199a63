package candidate

import (
	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
)

// Grade is the kind of a match. No match outranks one of a better grade.
type Grade uint8

// The grades, from the best.
const (
	WholeName       Grade = iota // the query is the name
	Identified                   // it is the record's id or an identifier
	PersonalName                 // it has a person's surname, and nothing that the name lacks
	WholeInflected               // it is the name in another case or number
	LongerName                   // its words are in a longer name
	LongerInflected              // they are, in another case or number
	RelatedName                  // they are in a see-also tracing
	InNote
	InCode // a language, nationality or category
	NearName
)

// GradeOf grades an access point that has all the query's words.
func GradeOf(field index.Field, whole, inflected, surname bool) Grade {
	switch {
	case field == index.RelatedField:
		return RelatedName
	case inflected && whole:
		return WholeInflected
	case inflected:
		return LongerInflected
	case whole:
		return WholeName
	case surname:
		return PersonalName
	}
	return LongerName
}

// Presort orders matches, least first. From the top, its bits are the grade and
// then each reason, in order of weight, to put a match later.
type Presort uint32

const gradeShift = 24

// At is the nth place within the grade.
func (g Grade) At(n int) Presort { return Presort(g)<<gradeShift | Presort(n) }

// ByWeight is the place of a match that has no words to compare.
func (g Grade) ByWeight(weight int) Presort { return g.At(index.MaxWeight - weight) }

// Grade is the grade that the place is in.
func (p Presort) Grade() Grade { return Grade(p >> gradeShift) }

// Within is the place within its grade.
func (p Presort) Within() int { return int(p & (1<<gradeShift - 1)) }

// Then appends a reason of some bits.
func (p Presort) Then(bits, value int) Presort {
	return p<<bits | Presort(min(max(value, 0), 1<<bits-1))
}

// Unless appends a reason to put later a match of which something is not true.
func (p Presort) Unless(good bool) Presort {
	if good {
		return p << 1
	}
	return p<<1 | 1
}

// Probe is a query as an [index.Sketch] would have it.
type Probe struct {
	// Names counts the words that are not years.
	Names           int
	words           int
	name, withYears index.Digest
	marks, could    analyzer.Marks
	// entries has a bit for each word's digest.
	entries [8]uint64
	counted bool
}

// NewProbe sums up a query's words, for an index whose weights may be counted uses.
func NewProbe(tokens []likeness.Token, counted bool) Probe {
	p := Probe{counted: counted}
	for _, t := range tokens {
		p.words, p.withYears = p.words+1, p.withYears.With(t.Folded)
		if !t.IsYear() {
			p.Names, p.name = p.Names+1, p.name.With(t.Folded)
		}
		digest := index.Digest(0).With(t.Folded)
		p.entries[digest/64%8] |= 1 << (digest % 64)
		has, could := t.Marks()
		p.marks, p.could = p.marks|has, p.could|could
	}
	return p
}

// Presort places an access point that has all the query's words.
func (p *Probe) Presort(s index.Sketch, inflected bool) Presort {
	entry, extra := p.entries[s.Entry()/64%8]&(1<<(s.Entry()%64)) != 0, s.Words()-p.Names
	sameWords := s.Name() == p.name && extra == 0 || s.Name() == p.withYears && s.Words() == p.words
	// With additions in play, the query's words may be those and not the name's.
	whole := sameWords || extra <= 0 && s.Words() > 0 && (!s.HasAdditions() || entry || inflected)
	// A person may have more namesakes than a block holds.
	used := 0
	if p.counted && s.PointEntity() == comarc.Person && s.Weight() >= index.UsedWeight {
		used = s.Weight()
	}
	reasons := Presort(0).
		Unless(whole).
		Unless(entry || inflected).
		Unless(p.marks&^s.Marks() == 0).
		Unless(s.Marks()&p.could&^p.marks == 0).
		Then(3, index.MaxWeight-used).
		Then(2, int(s.Field())).
		Unless(sameWords).
		Then(4, s.Words()).
		Unless(!whole || !s.HasAdditions()).
		Then(3, index.MaxWeight-s.Weight())
	return GradeOf(s.Field(), whole, inflected, entry && s.PointEntity() == comarc.Person).At(int(reasons))
}
