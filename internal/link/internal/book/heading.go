package book

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// Heading is a name or subject field.
type Heading struct {
	// N is the field's place in the record.
	N       int
	Subject bool
	// Entities are those that it may name, the likeliest first.
	Entities []comarc.Entity
	// Text is the heading as it is shown, without its subdivisions. Name is Text
	// without a person's dates.
	Text, Name   string
	Subdivisions []string

	Birth, Death comarc.Date
	Identifiers  []comarc.Identifier
	// System is the subject system that the field names, if any.
	System string
	// Links are the ids in the field, other than those of its subdivisions.
	Links []Link
	// OfCopy marks an owner or donor, who may have come long after the book.
	OfCopy bool

	field  comarc.Field
	format comarc.Format
	kind   *kind
}

// Link is an id in a $3 or $0.
type Link struct {
	// Agency is what MARC 21 may put before the id, in brackets.
	Agency, ID string
	subfield   int
}

// HasOneLink is true where a second link would have to replace the first.
func (h *Heading) HasOneLink() bool { return h.format != comarc.MARC21 }

func (b *Book) heading(n int, f comarc.Field) (Heading, bool) {
	k := fieldKind(b.format, f.Tag)
	// UNIMARC's embedded fields have links of their own.
	if k == nil || b.format != comarc.MARC21 && f.First('1') != "" {
		return Heading{}, false
	}
	h := Heading{N: n, Subject: f.Tag[0] == '6', Entities: k.entities, field: f, format: b.format, kind: k}
	a := interpret(b.format, append(h.codedFields(), h.authorityField(f))...)
	if len(a.AccessPoints) == 0 {
		return Heading{}, false
	}
	if a.Entity != k.entities[0] { // MARC 21 tells families and works from names within the field
		h.Entities = []comarc.Entity{a.Entity}
	}
	h.Text, h.Name = h.withoutEnding(a.Heading()), h.withoutEnding(WithoutDates(a.AccessPoints[0]))
	h.Birth, h.Death, h.Identifiers, h.System = a.Birth, a.Death, a.Identifiers, a.System
	for i, s := range f.Subfields {
		switch {
		case h.isSubdivision(s):
			h.Subdivisions = append(h.Subdivisions, strings.Trim(s.Value, " .,"))
		case s.Code == h.linkCode():
			h.addLink(i)
		case s.Code == '5', s.Code == '4' && slices.Contains([]string{"320", "390", "dnr", "fmo", "own"}, s.Value):
			h.OfCopy = true
		}
	}
	return h, true
}

func (h *Heading) addLink(i int) {
	subfields := h.field.Subfields
	// In UNIMARC each subdivision may have its own id before it.
	if h.HasOneLink() && i+1 < len(subfields) && h.isSubdivision(subfields[i+1]) && slices.ContainsFunc(subfields[:i], h.isName) {
		return
	}
	link := Link{ID: strings.TrimSpace(subfields[i].Value), subfield: i}
	if agency, id, ok := strings.Cut(link.ID, ")"); ok && agency != "" && agency[0] == '(' {
		link.Agency, link.ID = agency[1:], strings.TrimSpace(id)
	}
	if link.ID != "" && (len(h.Links) == 0 || !h.HasOneLink()) {
		h.Links = append(h.Links, link)
	}
}

// authorityField lays the name in f out as an authority record's heading.
func (h *Heading) authorityField(f comarc.Field) comarc.Field {
	name := comarc.Field{Tag: h.kind.tag, Ind1: f.Ind1, Ind2: ' ', Subfields: make([]comarc.Subfield, 0, len(f.Subfields))}
	for _, s := range f.Subfields {
		if h.isName(s) {
			name.Subfields = append(name.Subfields, s)
		}
	}
	return name
}

// codedFields lay the heading's identifiers and subject system out as an authority record's.
func (h *Heading) codedFields() (fields []comarc.Field) {
	add := func(tag string, code rune, value, system string) {
		fields = append(fields, comarc.Field{Tag: tag, Subfields: []comarc.Subfield{{Code: code, Value: value}, {Code: '2', Value: system}}})
	}
	marc21 := h.format == comarc.MARC21
	for _, s := range h.field.Subfields {
		switch {
		case marc21 && (s.Code == '0' || s.Code == '1') && strings.ContainsAny(s.Value, "(/"), !marc21 && s.Code == 'R':
			add("035", 'a', s.Value, "")
		case !marc21 && s.Code == 'o':
			add("010", 'a', s.Value, "")
		case h.format == comarc.COMARC && s.Code == '7' && h.kind == person && strings.Trim(s.Value, "0123456789") == "":
			add("017", 'a', s.Value, "researcher")
		}
	}
	if h.Subject && marc21 {
		add("040", 'f', cmp.Or(marc21Systems[h.field.Ind2], strings.TrimSuffix(h.field.First('2'), ".")), "")
	} else if h.Subject {
		add("152", 'b', h.field.First('2'), "")
	}
	return fields
}

// interpret reads fields as an authority record's. If there is no heading among them, the result is empty.
func interpret(format comarc.Format, fields ...comarc.Field) *comarc.Authority {
	r := comarc.Record{Leader: "00000nx", Fields: append(fields, comarc.Field{Tag: "001", Value: "-"})}
	if format == comarc.MARC21 {
		r.Leader = "00000nz"
	}
	if a, err := comarc.Interpret(&r); err == nil {
		return a
	}
	return new(comarc.Authority)
}

// withoutEnding drops the full stop with which MARC 21 ends a field, and leaves that of an initial.
func (h *Heading) withoutEnding(text string) string {
	last := []rune(text[strings.LastIndexAny(strings.TrimSuffix(text, "."), " .")+1:])
	if h.format == comarc.MARC21 && len(last) > len("Jr.") {
		return strings.TrimSuffix(text, ".")
	}
	return text
}

// WithoutDates is the text of an access point, less a person's dates.
func WithoutDates(p comarc.AccessPoint) string {
	i := slices.IndexFunc(p.Parts, func(part comarc.Part) bool { return part.Kind == comarc.Dates })
	if i < 0 || p.Entity != comarc.Person {
		return p.Text
	}
	before, after := p.Text[:p.Parts[i].Start], p.Text[p.Parts[i].End:]
	if strings.HasSuffix(before, "(") {
		after = strings.TrimPrefix(after, ")")
	}
	return strings.TrimRight(before, " ,(") + after
}

// Divide parts an access point's text into the main heading and its subdivisions.
func Divide(p comarc.AccessPoint) (main string, subdivisions []string) {
	if !slices.ContainsFunc(p.Parts, func(part comarc.Part) bool { return part.Kind == comarc.Subdivision }) {
		return p.Text, nil
	}
	pieces := strings.Split(p.Text, " -- ")
	for i := range pieces[1:] {
		pieces[i+1] = strings.Trim(pieces[i+1], " .,")
	}
	return pieces[0], pieces[1:]
}

// Continues reports whether the heading's subdivisions begin with these.
func (h *Heading) Continues(subdivisions []string) bool {
	return slices.EqualFunc(h.Subdivisions[:min(len(h.Subdivisions), len(subdivisions))], subdivisions, strings.EqualFold)
}

// IsAuthorized reports whether the heading is written as one of a record's authorized forms.
func (h *Heading) IsAuthorized(a *comarc.Authority) bool {
	return slices.ContainsFunc(a.AccessPoints, func(p comarc.AccessPoint) bool {
		if p.Role != comarc.Preferred {
			return false
		}
		main, subdivisions := Divide(p)
		return h.reads(main) && h.Continues(subdivisions)
	})
}

func (h *Heading) reads(text string) bool {
	return strings.TrimSuffix(text, ".") == strings.TrimSuffix(h.Text, ".")
}
