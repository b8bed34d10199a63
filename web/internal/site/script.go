package site

import (
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// Script is the alphabet that a reader reads, by its ISO 15924 code. A record
// may have an authorized heading in each, and the reader's is shown first.
type Script string

// The scripts that the pages are written in.
const (
	Latin    Script = "Latn"
	Cyrillic Script = "Cyrl"
)

// writes allows a Cyrillic heading its Latin letters, as in "Петар II".
func (s Script) writes(heading string) bool {
	has := func(letters *unicode.RangeTable) bool {
		return strings.ContainsFunc(heading, func(r rune) bool { return unicode.Is(letters, r) })
	}
	if s == Cyrillic {
		return has(unicode.Cyrillic)
	}
	return has(unicode.Latin) && !has(unicode.Cyrillic)
}

// Heading returns the place among a's access points of its heading in the
// script, or else 0.
func (s Script) Heading(a *comarc.Authority) int {
	for i, p := range a.AccessPoints {
		if p.Role == comarc.Preferred && s.writes(p.Text) {
			return i
		}
	}
	return 0
}

// HeadingIn returns a record's heading in the script if it has one, and
// otherwise the heading that it is given.
func (s *Site) HeadingIn(script Script, k index.Key, heading string) string {
	if script.writes(heading) {
		return heading
	}
	if stored, err := s.Index.Record(k); err == nil {
		if a, err := comarc.Interpret(stored.Record); err == nil && script.Heading(a) > 0 {
			return a.AccessPoints[script.Heading(a)].Text
		}
	}
	return heading
}

// HitIn is the hit with its heading in the script.
func (s *Site) HitIn(script Script, hit query.Hit) query.Hit {
	hit.Heading = s.HeadingIn(script, index.Key{DB: hit.DB, ID: hit.ID}, hit.Heading)
	if hit.See != nil {
		hit.See = new(*hit.See)
		hit.See.To = hit.Heading
	}
	return hit
}
