package book

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/comarc"
)

// authorizedForm returns the record's heading, in the script of this one if it
// has several, with the subfield codes of the book's format.
func (h *Heading) authorizedForm(r *comarc.Record, a *comarc.Authority) comarc.Field {
	field, point := h.inScript(r, a)
	from := a.Format
	if h.format == comarc.MARC21 && from != comarc.MARC21 {
		alone := &comarc.Record{Leader: "00000nx", Fields: []comarc.Field{{Tag: "001", Value: a.ID}, field}}
		if converted, err := comarc.ToMARC21(alone); err == nil {
			if i := slices.IndexFunc(converted.Fields, func(f comarc.Field) bool { return f.Tag[0] == '1' }); i >= 0 {
				field, from = converted.Fields[i], comarc.MARC21
			}
		}
	}
	form := comarc.Field{Tag: field.Tag, Ind1: field.Ind1, Ind2: field.Ind2}
	formSubdivision := 'j'
	if from == comarc.MARC21 {
		formSubdivision = 'v'
	}
	var subdivisions []comarc.Subfield
	for _, s := range field.Subfields {
		switch {
		case s.Code == formSubdivision:
			subdivisions = append(subdivisions, comarc.Subfield{Code: formCode(h.format), Value: s.Value})
		case strings.ContainsRune("xyz", s.Code):
			subdivisions = append(subdivisions, s)
		case h.isName(s):
			form.Subfields = append(form.Subfields, s)
		}
	}
	// The subfields carry over if they read the same in the book.
	main, _ := Divide(point)
	sameCodes := (from == comarc.MARC21) == (h.format == comarc.MARC21)
	if !sameCodes || from == a.Format && interpret(h.format, h.authorityField(form)).Heading() != main {
		form = h.fromParts(field, point, main)
	}
	form.Subfields = append(form.Subfields, subdivisions...)
	return form
}

func (h *Heading) inScript(r *comarc.Record, a *comarc.Authority) (comarc.Field, comarc.AccessPoint) {
	first := a.AccessPoints[0]
	var fields []comarc.Field
	for _, f := range r.Fields {
		if f.Tag == first.Tag {
			fields = append(fields, f)
		}
	}
	if len(fields) > 1 {
		for _, f := range fields {
			if alone := interpret(a.Format, f); alone.Heading() != "" && script(alone.Heading()) == script(h.Text) {
				return f, alone.AccessPoints[0]
			}
		}
	}
	return fields[0], first
}

// script goes by the first letter.
func script(text string) *unicode.RangeTable {
	for _, r := range text {
		for _, table := range [...]*unicode.RangeTable{unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Arabic, unicode.Hebrew} {
			if unicode.Is(table, r) {
				return table
			}
		}
	}
	return nil
}

// fromParts lays out a heading whose subfields the book's field has no match
// for. One that is not a name goes into $a whole.
func (h *Heading) fromParts(field comarc.Field, p comarc.AccessPoint, main string) comarc.Field {
	form := comarc.Field{Tag: h.kind.tag}
	add := func(code rune, value string) {
		form.Subfields = append(form.Subfields, comarc.Subfield{Code: code, Value: value})
	}
	isMeeting := field.Tag == "111"
	switch {
	case h.kind.tag == "240":
		title := max(0, slices.IndexFunc(field.Subfields, func(s comarc.Subfield) bool {
			return s.Code == 't' || s.Code == '1' && strings.HasPrefix(s.Value, "23")
		}))
		field.Subfields = field.Subfields[:title]
		format := comarc.UNIMARC
		if field.Tag[0] == '1' {
			format = comarc.MARC21
		}
		name := interpret(format, field).Heading()
		if rest, ok := strings.CutPrefix(main, name); ok && name != "" {
			add('a', strings.TrimSuffix(name, "."))
			add('t', strings.TrimLeft(rest, ". "))
			return form
		}
	case h.kind == person:
		form.Ind2 = field.Ind1
	case h.kind == body && isMeeting:
		form.Ind1, form.Ind2 = '1', field.Ind1
	case h.kind == body && field.Tag == "110":
		form.Ind1, form.Ind2 = '0', field.Ind1
	}
	if h.kind != person && h.kind != body {
		add('a', main)
		return form
	}
	for i, part := range p.Parts {
		text := main[min(part.Start, len(main)):min(part.End, len(main))]
		switch {
		case text == "":
		case i == 0:
			add('a', text)
		case part.Kind == comarc.NonSorting, p.Parts[i-1].Kind == comarc.NonSorting:
			form.Subfields[len(form.Subfields)-1].Value += main[p.Parts[i-1].End:part.Start] + text
		default:
			add(h.partCode(part.Kind, main[:part.Start], text, isMeeting), text)
		}
	}
	return form
}

// partCode is the UNIMARC subfield for a part of a name, given the text before it.
func (h *Heading) partCode(kind comarc.PartKind, before, text string, isMeeting bool) rune {
	switch {
	case kind == comarc.Dates:
		return 'f'
	case kind == comarc.Subordinate && h.kind == person:
		return 'd'
	case kind != comarc.Qualifier:
		return 'b'
	case h.kind == person && strings.HasSuffix(before, "("):
		return 'g'
	case isMeeting && unicode.IsDigit(rune(text[0])):
		return 'd'
	case isMeeting:
		return 'e'
	}
	return 'c'
}
