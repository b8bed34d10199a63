package likeness

import (
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

func (t *Token) isYear() bool { return t.IsYear() }

// numbers are the free tokens that are numbers or have a digit or a sign.
func (s *side) numbers(m Model) (numbers Set) {
	for i := range s.free.All {
		if t := &s.Tokens[i]; t.IsLiteral() && (t.Folded[0] <= '9' || strings.ContainsAny(t.Folded, "+#")) || s.number(i, m) != 0 {
			numbers |= 1 << i
		}
	}
	return numbers
}

// number is the value of a token that is a numeral where it stands, or 0. Di,
// Xi and the initial V. look like Roman numerals, and are none.
func (s *side) number(i int, m Model) int {
	t := &s.Tokens[i]
	n := t.Number()
	if m == PersonModel && i == 0 && !t.IsLiteral() {
		return 0 // Pete is no fifth
	}
	if n == 0 || !analyzer.IsRoman(t.Word.Word) {
		return n
	}
	if t.Part == comarc.Subordinate && m == PersonModel {
		return n
	}
	switch {
	case strings.ContainsAny(t.Folded, "cdm"), m == PersonModel && t.Letter:
		return 0
	case t.Letter && i > 0 && s.Tokens[i-1].Letter && s.Tokens[i-1].Is(Dotted): // S.L., B.V.
		return 0
	case t.Letter && t.Is(Capitals) && (t.Is(Dotted) && i == 0 || i == len(s.Tokens)-1 || !t.IsName()):
		return n
	case !t.Letter && (t.Is(Capitals) || !t.Is(Capitalized) && !t.IsSmall()) && n < 50:
		return n
	}
	return 0
}
