package query

import (
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// grade is the kind of a match. No match outranks one of a better grade.
type grade uint8

const (
	wholeName       grade = iota // the query is the name
	identified                   // it is the record's id or an identifier
	personalName                 // it has a person's surname, and nothing that the name lacks
	wholeInflected               // it is the name in another case or number
	longerName                   // its words are in a longer name
	longerInflected              // they are, in another case or number
	relatedName                  // they are in a see-also tracing
	inNote
	inCode // a language, nationality or category
	nearName
)

// standing orders matches, least first. From the top, its bits are the grade
// and then each reason, in order of weight, to put a match later.
type standing uint32

const gradeShift = 24

func (g grade) standing() standing { return standing(g) << gradeShift }
func (s standing) grade() grade    { return grade(s >> gradeShift) }

func (s standing) regraded(g grade) standing { return g.standing() | s&(1<<gradeShift-1) }

func (s standing) then(bits, value int) standing {
	return s<<bits | standing(min(max(value, 0), 1<<bits-1))
}

// standing judges an access point that has all the question's words, from its
// sketch alone.
func (q *question) standing(s index.Sketch, inflected bool) standing {
	entry, extra := q.hasEntry(s), s.Words()-q.names
	sameWords := s.Name() == q.name && extra == 0 || s.Name() == q.withYears && s.Words() == len(q.words)
	// With additions in play, the query's words may be those and not the name's.
	whole := sameWords || extra <= 0 && s.Words() > 0 && (!s.HasAdditions() || entry || inflected)

	var reasons standing
	reasons = reasons.then(1, bit(!whole))
	reasons = reasons.then(1, bit(!entry && !inflected))
	reasons = reasons.then(1, bit(q.marks&^s.Marks() != 0))
	reasons = reasons.then(1, bit(s.Marks()&q.could&^q.marks != 0))
	reasons = reasons.then(2, int(s.Field()))
	reasons = reasons.then(1, bit(!sameWords))
	reasons = reasons.then(4, s.Words())
	reasons = reasons.then(1, bit(whole && s.HasAdditions()))
	reasons = reasons.then(3, index.MaxWeight-s.Weight())
	return gradeOf(s.Field(), whole, inflected, entry && s.PointEntity() == comarc.Person).standing() | reasons
}

func gradeOf(field index.Field, whole, inflected, surname bool) grade {
	switch {
	case field == index.RelatedField:
		return relatedName
	case inflected && whole:
		return wholeInflected
	case inflected:
		return longerInflected
	case whole:
		return wholeName
	case surname:
		return personalName
	}
	return longerName
}

// byWeight is the standing of a match that has no words to compare.
func (g grade) byWeight(weight int) standing { return g.standing() | standing(index.MaxWeight-weight) }

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
