package comarc

import "slices"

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

// Clone returns a copy that shares nothing changeable with r.
func (r *Record) Clone() *Record {
	c := &Record{Leader: r.Leader, Fields: slices.Clone(r.Fields)}
	for i := range c.Fields {
		c.Fields[i].Subfields = slices.Clone(c.Fields[i].Subfields)
	}
	return c
}

// Equal reports whether two records have the same fields in the same order, and
// the same leader apart from the lengths that only describe an ISO 2709 file.
func (r *Record) Equal(other *Record) bool {
	if r == nil || other == nil {
		return r == other
	}
	return sameLeader(r.Leader, other.Leader) && slices.EqualFunc(r.Fields, other.Fields, Field.equal)
}

const leaderLength = 24

func sameLeader(a, b string) bool {
	if len(a) != leaderLength || len(b) != leaderLength {
		return a == b
	}
	return a[5:12] == b[5:12] && a[17:] == b[17:]
}

func (f Field) equal(g Field) bool {
	return f.Tag == g.Tag && f.Ind1 == g.Ind1 && f.Ind2 == g.Ind2 && f.Value == g.Value &&
		slices.Equal(f.Subfields, g.Subfields)
}

// field returns the first field with the tag, or an empty one.
func (r *Record) field(tag string) Field {
	if i := r.index(tag); i >= 0 {
		return r.Fields[i]
	}
	return Field{}
}

func (r *Record) index(tag string) int {
	for i := range r.Fields {
		if r.Fields[i].Tag == tag {
			return i
		}
	}
	return -1
}

// insert adds a field after the last one whose tag is not higher.
func (r *Record) insert(f Field) {
	i := len(r.Fields)
	for i > 0 && r.Fields[i-1].Tag > f.Tag {
		i--
	}
	r.Fields = slices.Insert(r.Fields, i, f)
}

// set gives the first subfield with the code a new value, or appends one.
func (f *Field) set(code rune, value string) {
	for i, s := range f.Subfields {
		if s.Code == code {
			f.Subfields[i].Value = value
			return
		}
	}
	f.Subfields = append(f.Subfields, Subfield{code, value})
}

// remove drops every subfield with one of the codes.
func (f *Field) remove(codes ...rune) {
	f.Subfields = slices.DeleteFunc(f.Subfields, func(s Subfield) bool { return slices.Contains(codes, s.Code) })
}

// dataField makes a field with blank indicators.
func dataField(tag string, subfields ...Subfield) Field {
	return Field{Tag: tag, Ind1: ' ', Ind2: ' ', Subfields: subfields}
}

// at is the code at a position of a fixed-length value, or a blank beyond it.
func at(value string, position int) byte {
	if position < len(value) {
		return value[position]
	}
	return ' '
}
