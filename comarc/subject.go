package comarc

import (
	"slices"
	"strings"
)

// SubjectField returns the heading as the subject field of a COMARC/B record,
// with the authority record's id in $3 and its subject system in $2.
//
// There is none for a record that is not live, for a reference or explanatory
// record, for a name that 106 bars from subject use, or for MARC 21.
func SubjectField(r *Record) (Field, bool) {
	a, err := Interpret(r)
	if err != nil || a.Format == MARC21 || a.Status != Live || a.Type != AuthorityRecord || a.SubjectUse == NeverSubject {
		return Field{}, false
	}
	heading := r.Fields[headingIndex(r, a.Format)]
	k := unimarcKind(heading.Tag)

	f := dataField(subjectTag(k.entity), Subfield{'3', a.ID})
	if k.layout == corporateName && isDigit(byte(heading.Ind1)) {
		f.Ind1 = heading.Ind1
	}
	if (k.layout == corporateName || k.layout == personalName) && isDigit(byte(heading.Ind2)) {
		f.Ind2 = heading.Ind2
	}
	if f.Tag == "604" {
		f.Subfields = append(f.Subfields, nameThenTitle(heading, k)...)
	} else {
		for _, s := range heading.Subfields {
			if k.layout.rule(s.Code).before != hidden {
				f.Subfields = append(f.Subfields, Subfield{subjectCode(s.Code), s.Value})
			}
		}
	}
	if a.System != "" {
		f.Subfields = append(f.Subfields, Subfield{'2', strings.ToUpper(a.System)})
	}
	return f, true
}

// subjectTag follows the manual's table of correspondence with COMARC/B.
func subjectTag(entity Entity) string {
	switch entity {
	case Person:
		return "600"
	case Corporate:
		return "601"
	case Family:
		return "602"
	case NameTitle, ConventionalTitle:
		return "604"
	case Title:
		return "605"
	case Place:
		return "607"
	case Form:
		return "609"
	}
	return "606"
}

// subjectCode swaps the two codes that COMARC/B has the other way round: there
// $w is the form subdivision, and $j the musical arrangement.
func subjectCode(code rune) rune {
	switch code {
	case 'j':
		return 'w'
	case 'w':
		return 'j'
	}
	return code
}

// nameThenTitle gathers a heading into the two subfields that 604 has.
func nameThenTitle(f Field, k *kind) []Subfield {
	title := slices.IndexFunc(f.Subfields, func(s Subfield) bool {
		return s.Code == 't' || s.Code == '1' && strings.HasPrefix(s.Value, "23")
	})
	if title < 0 {
		title = len(f.Subfields)
	}
	var subfields []Subfield
	add := func(code rune, from []Subfield) {
		if text := headingText(Field{Subfields: from}, k); text != "" {
			subfields = append(subfields, Subfield{code, text})
		}
	}
	add('a', f.Subfields[:title])
	add('t', f.Subfields[title:])
	return subfields
}

// headingText is the display form of one field.
func headingText(f Field, k *kind) string {
	text, _ := new(composer).compose(f, k)
	return text
}
