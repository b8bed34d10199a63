package comarc

import (
	"slices"
	"strings"
)

// Public returns a copy without what is meant for cataloguers alone.
//
// In COMARC/A and UNIMARC/A that is blocks 8XX and 9XX. In MARC 21 it is the
// nonpublic note, the sources and the tracing and history notes (667, 670, 675,
// 681, 688), local fields, and the nonpublic $x of an 856. A field whose tag is
// not a number is local in any format.
func (r *Record) Public() *Record {
	format := r.Format()
	public := &Record{Leader: r.Leader, Fields: make([]Field, 0, len(r.Fields))}
	for _, f := range r.Fields {
		f.Subfields = slices.Clone(f.Subfields)
		switch {
		case format == UNIMARC && f.Tag == "835" && f.First('3') != "":
			// The way to a dead record's successors is public; the reasons are not.
			f.Subfields = slices.DeleteFunc(f.Subfields, func(s Subfield) bool { return s.Code != '3' })
		case !isPublic(f, format):
			continue
		case format == MARC21 && (f.Tag == "856" || strings.HasPrefix(f.First('6'), "856")):
			if f.remove('x'); len(f.Subfields) == 0 {
				continue
			}
		}
		public.Fields = append(public.Fields, f)
	}
	return public
}

func isPublic(f Field, format Format) bool {
	tag := f.Tag
	if format == MARC21 && tag == "880" {
		tag, _, _ = strings.Cut(f.First('6'), "-")
	}
	switch {
	case len(tag) != 3 || !isDigits(tag, 3):
		return false
	case format != MARC21:
		return tag < "800"
	}
	switch tag {
	case "667", "670", "675", "681", "688":
		return false
	}
	return tag[0] != '9' && tag[1] != '9'
}

// Sources returns the works in which the heading was found: 810, or MARC 21's
// 670. They are cataloguers' data.
func Sources(r *Record) []string {
	if r.Format() == MARC21 {
		return r.values("670", 'a')
	}
	return r.values("810", 'a')
}

// Institutions returns the codes, in COMARC's 911, of the institutions that an
// author publishes under. They are cataloguers' data.
func Institutions(r *Record) []string {
	codes := r.values("911", 'a')
	if len(codes) == 0 || r.Format() != COMARC {
		return nil // other formats put their own local data there
	}
	return codes
}

// Links returns the http and https addresses in 856 that the public may see.
// Only MARC 21 has any: in the other formats 856 is in the cataloguers' block.
func Links(r *Record) []string {
	if r.Format() != MARC21 {
		return nil
	}
	return slices.DeleteFunc(r.values("856", 'u'), func(link string) bool { return !isWebAddress(link) })
}

// values returns the shown text of a subfield in every field with the tag.
func (r *Record) values(tag string, code rune) []string {
	var values []string
	for _, f := range r.Fields {
		if f.Tag != tag {
			continue
		}
		for _, s := range f.Subfields {
			if s.Code != code {
				continue
			}
			if text := plain(s.Value); text != "" {
				values = append(values, text)
			}
		}
	}
	return values
}
