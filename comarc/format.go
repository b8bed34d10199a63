package comarc

import (
	"errors"
	"fmt"
	"strings"
)

// The reasons for which a record cannot be used.
var (
	ErrBibliographic = errors.New("a bibliographic record, not an authority record")
	ErrNoID          = errors.New("the record has no id")
	ErrNoHeading     = errors.New("the record has no heading")
)

// Leader positions of UNIMARC and MARC 21.
const (
	leaderStatus = 5
	leaderType   = 6
	leaderEntity = 9 // UNIMARC only
	leaderLevel  = 17
)

// bibliographicTypes are the record types of all three bibliographic formats.
const bibliographicTypes = "abcdefgijklmoprt"

// Format tells the record's format from its shape, since no record names it.
func (r *Record) Format() Format {
	var heading2XX, comarc100, marc21 bool
	for i := range r.Fields {
		f := &r.Fields[i]
		switch {
		case f.Tag == "000" && systemID(*f) != "", f.Tag == "001" && len(f.Subfields) > 0:
			return COMARC
		case f.Tag == "100" && f.First('a') == "":
			comarc100 = len(f.Subfields) > 0
		case f.Tag == "100" && isDigits(f.First('a'), 8):
			// UNIMARC's coded 100 opens with a date; MARC 21's is a name.
		case f.Tag == "245", f.Tag == "260":
			// Both formats have these, with other meanings.
		case at(f.Tag, 0) == '2':
			heading2XX = heading2XX || unimarcKind(f.Tag) != nil
		case at(f.Tag, 0) == '1':
			marc21 = marc21 || marc21Kind(f.Tag) != nil && !isDigits(strings.TrimSpace(f.First('a')), 3)
		case f.Tag == "008":
			marc21 = marc21 || len(f.Value) >= 30
		}
	}
	switch kind := at(r.Leader, leaderType); {
	case heading2XX && comarc100:
		return COMARC
	case heading2XX, kind == 'x', kind == 'y':
		return UNIMARC
	case marc21, kind == 'z':
		return MARC21
	}
	return UNIMARC
}

// ID is the record's id without surrounding blanks, or "": 000 in COMARC/A, and
// control field 001 otherwise. A MARC 21 record without one goes by its 010.
func (r *Record) ID() string {
	if id := systemID(r.field("000")); id != "" {
		return id
	}
	if id := strings.TrimSpace(r.field("001").Value); id != "" {
		return id
	}
	if r.Format() == MARC21 {
		return strings.TrimSpace(r.field("010").First('a'))
	}
	return ""
}

// systemID reads COMARC's 000, with subfields or without. Some systems give
// that tag to the leader, which is no id.
func systemID(f Field) string {
	if len(f.Subfields) > 0 {
		return strings.TrimSpace(f.First('x'))
	}
	if len(f.Value) == leaderLength && f.Value[10:12] == "22" {
		return ""
	}
	return strings.TrimSpace(f.Value)
}

// Identify returns the record's id, or the error that [Interpret] would return.
func Identify(r *Record) (id string, err error) {
	return identify(r, r.Format())
}

func identify(r *Record, format Format) (string, error) {
	if sign := bibliographicSign(r, format); sign != "" {
		return "", fmt.Errorf("%w (%s)", ErrBibliographic, sign)
	}
	id := r.ID()
	switch {
	case id == "" && format == COMARC:
		return "", fmt.Errorf("%w (COMARC/A keeps it in 000 $x)", ErrNoID)
	case id == "":
		return "", fmt.Errorf("%w (control field 001 is missing or empty)", ErrNoID)
	}
	if headingIndex(r, format) < 0 && !isDead(r, format) {
		return "", fmt.Errorf("%w (%s has no %cXX field with text)", ErrNoHeading, id, headingBlock(format))
	}
	return id, nil
}

// bibliographicSign names what shows a record to be bibliographic, or is "".
func bibliographicSign(r *Record, format Format) string {
	kind := codesOf(r, format).kind
	switch {
	case kind == 'x', kind == 'y', kind == 'z':
		return ""
	case strings.IndexByte(bibliographicTypes, kind) >= 0:
		return fmt.Sprintf("its record type is %q", kind)
	}
	// Without a type, go by fields that no authority record has together.
	title := r.field("245")
	switch {
	case title.First('a') != "" && title.First('t') == "" && title.First('1') == "":
		return "it has a title statement in 245"
	case r.index("200") >= 0 && (r.index("210") >= 0 || r.index("215") >= 0):
		return "it has a title in 200 and a description in 210 or 215"
	}
	return ""
}

// codes are the one-letter facts that COMARC keeps in 001, and others in the leader.
type codes struct{ status, kind, level byte }

func codesOf(r *Record, format Format) codes {
	if format == COMARC {
		f := r.field("001")
		if len(f.Subfields) > 0 {
			return codes{at(f.First('a'), 0), at(f.First('b'), 0), at(f.First('g'), 0)}
		}
		// An 001 that lost its delimiters still has the codes in order.
		if v := f.Value; len(v) <= 4 && strings.IndexByte("xyz", at(v, 1)) >= 0 {
			return codes{v[0], v[1], at(v, 3)}
		}
	}
	return codes{at(r.Leader, leaderStatus), at(r.Leader, leaderType), at(r.Leader, leaderLevel)}
}

// headingBlock is the first digit of the tags that hold the heading.
func headingBlock(format Format) byte {
	if format == MARC21 {
		return '1'
	}
	return '2'
}

// headingIndex finds the first heading field that has text, or is -1.
func headingIndex(r *Record, format Format) int {
	for i, f := range r.Fields {
		if at(f.Tag, 0) != headingBlock(format) {
			continue
		}
		if k := kindOf(f.Tag, format); k != nil && hasText(f, k) {
			return i
		}
	}
	return -1
}

// isDigits reports whether text begins with n digits.
func isDigits(text string, n int) bool {
	return countDigits(text) >= n
}

// countDigits counts the digits at the start of text.
func countDigits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
