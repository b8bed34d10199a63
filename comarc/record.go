package comarc

// Record is a MARC record exactly as it was received, in COMARC/A, UNIMARC/A
// or MARC 21. [Interpret] says what it means.
type Record struct {
	// Leader is empty in COMARC/A, which keeps the same facts in field 001.
	Leader string
	Fields []Field
}

// Field is a control field, which has a Value, or a data field, which has
// indicators and Subfields. The tag does not tell which: COMARC/A's 001 is a
// data field.
type Field struct {
	Tag string
	// Ind1 and Ind2 are ' ' when blank, and 0 in a control field.
	Ind1, Ind2 rune
	Value      string
	Subfields  []Subfield
}

// Subfield is one coded part of a data field.
type Subfield struct {
	Code  rune
	Value string
}

// IsControl reports whether the field has a plain value instead of subfields.
func (f Field) IsControl() bool { return f.Ind1 == 0 && len(f.Subfields) == 0 }

// First returns the first subfield with the code, or "".
func (f Field) First(code rune) string {
	for _, s := range f.Subfields {
		if s.Code == code {
			return s.Value
		}
	}
	return ""
}
