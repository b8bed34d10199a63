package subjects

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// Term is a record that an indexer may choose.
type Term struct {
	index.Stored
	*comarc.Authority
}

// ErrNotSubject refuses a record that is withdrawn, only a reference, or barred from subject use.
var ErrNotSubject = errors.New("may not be used as a subject")

// NewTerm gives [ErrNotSubject] unless the record may serve as one.
func NewTerm(s index.Stored) (Term, error) {
	a, err := comarc.Interpret(s.Record)
	if err != nil {
		return Term{}, err
	}
	if a.Status != comarc.Live || a.Type != comarc.AuthorityRecord || a.SubjectUse == comarc.NeverSubject {
		return Term{}, fmt.Errorf("%q %w", a.Heading(), ErrNotSubject)
	}
	return Term{s, a}, nil
}

// system is the code for $2. A thesaurus that names none goes by its database's name.
func (t Term) system() string {
	if t.System != "" {
		return t.System
	}
	return t.DB
}

// coded returns a position of a fixed-length value, or a blank.
func (t Term) coded(format comarc.Format, tag string, code rune, position int) byte {
	for _, f := range t.Record.Fields {
		if value := f.Value + f.First(code); t.Format == format && f.Tag == tag && position < len(value) {
			return value[position]
		}
	}
	return ' '
}

// Subdivision is a term that follows another in one subject heading, or else a
// period, for which SGC has no records.
type Subdivision struct {
	Term   *Term
	Period string
}

// subdivisionKind has a subdivision's subfield in COMARC/B and in MARC 21, which
// has place and time the other way round.
type subdivisionKind struct{ comarc, marc21 rune }

var (
	topical       = subdivisionKind{'x', 'x'}
	geographical  = subdivisionKind{'y', 'z'}
	chronological = subdivisionKind{'z', 'y'}
	ofForm        = subdivisionKind{'w', 'v'}
)

func (s Subdivision) kind() subdivisionKind {
	const periods = "d1" // SGC's category
	switch {
	case s.Term == nil, slices.Contains(s.Term.Categories, periods):
		return chronological
	case s.Term.Entity == comarc.Place:
		return geographical
	case s.Term.Entity == comarc.Form:
		return ofForm
	}
	return topical
}

// Text is the subdivision as it is shown.
func (s Subdivision) Text() string {
	if s.Term == nil {
		return s.Period
	}
	return s.Term.Heading()
}

// Heading is a term with its subdivisions: what one subject field holds.
type Heading struct {
	Term
	Subdivisions []Subdivision
}

// MaxSubdivisions is more than any indexing rule asks for.
const MaxSubdivisions = 6

// Allows reports whether the records let a subdivision be added.
func (h Heading) Allows(s Subdivision) bool {
	const baseOnly, notByPlace = '1', '0' // in UNIMARC's 106
	repeated := slices.ContainsFunc(h.Subdivisions, func(other Subdivision) bool { return other.Text() == s.Text() })
	switch t := s.Term; {
	case repeated || s.Text() == "" || len(h.Subdivisions) == MaxSubdivisions:
		return false
	case t == nil:
		return true
	case t.DB != h.DB || t.Key == h.Key || isName(t.Entity) || t.coded(comarc.UNIMARC, "106", 'b', 0) == baseOnly:
		return false
	case t.Entity == comarc.Form:
		return h.Entity != comarc.Form
	case t.Entity != comarc.Place:
		return true
	case h.Format == comarc.MARC21:
		return strings.IndexByte("di|", h.coded(comarc.MARC21, "008", 0, 6)) >= 0
	}
	// COMARC/A's fields for a place and for a body have no $y.
	return h.Entity != comarc.Place && h.Entity != comarc.Corporate && h.coded(comarc.UNIMARC, "106", 'c', 0) != notByPlace
}

// Field is the heading as a 60X field of COMARC/B, with each record's id in a $3
// before its text. A term from a MARC 21 record has none.
func (h Heading) Field() (comarc.Field, bool) {
	f, ok := comarc.SubjectField(h.Record)
	if !ok {
		return f, false
	}
	f.Subfields = slices.DeleteFunc(f.Subfields, func(s comarc.Subfield) bool { return s.Code == '2' })
	for _, s := range h.Subdivisions {
		if s.Term != nil {
			f.Subfields = append(f.Subfields, comarc.Subfield{Code: '3', Value: s.Term.Key.ID})
		}
		f.Subfields = append(f.Subfields, comarc.Subfield{Code: s.kind().comarc, Value: s.Text()})
	}
	f.Subfields = append(f.Subfields, comarc.Subfield{Code: '2', Value: strings.ToUpper(h.system())})
	return f, true
}

// MARC21Field is the heading as a 6XX field. Its $0 names the term's record only
// where that stands for the whole field.
func (h Heading) MARC21Field() (comarc.Field, error) {
	r, err := comarc.ToMARC21(h.Record)
	if err != nil {
		return comarc.Field{}, err
	}
	i := slices.IndexFunc(r.Fields, func(f comarc.Field) bool { return strings.HasPrefix(f.Tag, "1") })
	if i < 0 {
		return comarc.Field{}, fmt.Errorf("%q has no heading in MARC 21", h.Heading())
	}
	f := r.Fields[i]
	if f.Tag = "6" + f.Tag[1:]; f.Tag == "630" {
		f.Ind1 = f.Ind2 // the count of non-filing characters changes sides
	}
	f.Subfields = slices.DeleteFunc(f.Subfields, func(s comarc.Subfield) bool { return s.Code <= '9' })
	for _, s := range h.Subdivisions {
		f.Subfields = append(f.Subfields, comarc.Subfield{Code: s.kind().marc21, Value: s.Text()})
	}
	// The second indicator names the best-known thesauri, by the code in their records' 008.
	if n := strings.IndexByte("abcd kv", h.coded(comarc.MARC21, "008", 0, 11)); n >= 0 && n != len("abcd") {
		f.Ind2 = rune('0' + n)
	} else {
		f.Ind2, f.Subfields = '7', append(f.Subfields, comarc.Subfield{Code: '2', Value: h.system()})
	}
	if id := h.Key.ID; len(h.Subdivisions) == 0 {
		if !strings.Contains(id, "://") {
			id = "(" + strings.ToUpper(h.system()) + ")" + id
		}
		f.Subfields = append(f.Subfields, comarc.Subfield{Code: '0', Value: id})
	}
	return f, nil
}
