package book

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// Linked returns the field with a link to the id: in the place of old, if that
// is given, and otherwise first in COMARC/B and UNIMARC, and last in MARC 21.
// It reports false if the field has that link already.
func (h *Heading) Linked(id string, old *Link) (comarc.Field, bool) {
	f := h.field
	if slices.ContainsFunc(h.Links, func(l Link) bool { return l.ID == id }) {
		return f, false
	}
	link := comarc.Subfield{Code: h.linkCode(), Value: id}
	f.Subfields = slices.Clone(f.Subfields)
	vacant := slices.IndexFunc(f.Subfields, func(s comarc.Subfield) bool {
		value := strings.TrimSpace(s.Value)
		return s.Code == link.Code && (value == "" || value == id)
	})
	switch {
	case old != nil && old.Agency != "":
		f.Subfields[old.subfield].Value = "(" + old.Agency + ")" + id
	case old != nil:
		f.Subfields[old.subfield] = link
	case vacant >= 0:
		changed := f.Subfields[vacant] != link
		f.Subfields[vacant] = link
		return f, changed
	case h.HasOneLink():
		f.Subfields = slices.Insert(f.Subfields, 0, link)
	default:
		f.Subfields = append(f.Subfields, link)
	}
	return f, true
}

// Authorized returns f, which is the heading's field, with the record's
// authorized form for its name. It reports false if it has that form already.
func (h *Heading) Authorized(f comarc.Field, r *comarc.Record, a *comarc.Authority) (comarc.Field, bool) {
	if h.IsAuthorized(a) {
		return f, false
	}
	form := h.authorizedForm(r, a)
	name := slices.DeleteFunc(slices.Clone(form.Subfields), func(s comarc.Subfield) bool { return !h.isName(s) })
	_, subdivisions := Divide(a.AccessPoints[0])
	if len(name) == 0 || h.Continues(subdivisions) && h.reads(interpret(h.format, h.authorityField(form)).Heading()) {
		return f, false
	}
	if !h.Continues(subdivisions) {
		name = append(name, slices.DeleteFunc(form.Subfields, func(s comarc.Subfield) bool { return !h.isSubdivision(s) })...)
	}
	if h.format == comarc.MARC21 {
		last := &name[len(name)-1].Value
		*last = withEnding(*last, h.authorityField(f).Subfields)
	}
	at := slices.IndexFunc(f.Subfields, h.isName)
	f.Subfields = slices.Insert(slices.DeleteFunc(slices.Clone(f.Subfields), h.isName), at, name...)
	h.setIndicators(&f, form)
	return f, true
}

// withEnding gives the last value of a name the punctuation that the old name
// had before its relator, or at the end of the field.
func withEnding(value string, old []comarc.Subfield) string {
	was := strings.TrimSpace(old[len(old)-1].Value)
	switch {
	case strings.HasSuffix(value, "-"):
	case strings.HasSuffix(was, ","):
		return strings.TrimSuffix(value, ",") + ","
	case strings.HasSuffix(was, ".") && strings.TrimRight(value, ".)?!") == value:
		return value + "."
	}
	return value
}

// setIndicators takes over those that describe the name, and not its use.
func (h *Heading) setIndicators(f *comarc.Field, form comarc.Field) {
	set := func(indicator *rune, to rune) {
		if '0' <= to && to <= '9' {
			*indicator = to
		}
	}
	switch h.kind {
	case body:
		set(&f.Ind1, form.Ind1)
		set(&f.Ind2, form.Ind2)
	case person:
		set(&f.Ind2, form.Ind2)
	case marc21Person, marc21Body, marc21Meeting:
		set(&f.Ind1, form.Ind1)
	case marc21Work: // the count of non-filing characters
		set(&f.Ind1, form.Ind2)
	}
}
