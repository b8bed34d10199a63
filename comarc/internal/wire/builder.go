package wire

import "github.com/kazalka/kazalka/comarc"

// Builder gathers the parts of a record, so that all its text becomes one
// string and its fields and subfields one slice each.
type Builder struct {
	// Text receives the value of the part that was opened last.
	Text []byte

	parts             []part
	fields, subfields int
}

type partKind uint8

const (
	leaderPart partKind = iota
	fieldPart
	subfieldPart
)

// part runs from start in Text to the start of the next. A field's text opens with its tag.
type part struct {
	kind          partKind
	start         int32
	first, second rune // the indicators, or the subfield code
}

// Reset empties the builder for the next record.
func (b *Builder) Reset() {
	b.Text, b.parts, b.fields, b.subfields = b.Text[:0], b.parts[:0], 0, 0
}

// Leader opens the leader.
func (b *Builder) Leader() {
	b.parts = append(b.parts, part{kind: leaderPart, start: int32(len(b.Text))})
}

// ControlField opens a control field. The tag must satisfy [IsTag].
func (b *Builder) ControlField(tag []byte) { b.DataField(tag, 0, 0) }

// DataField opens a data field. The tag must satisfy [IsTag].
func (b *Builder) DataField(tag []byte, ind1, ind2 rune) {
	b.parts = append(b.parts, part{fieldPart, int32(len(b.Text)), ind1, ind2})
	b.Text = append(b.Text, tag[0], tag[1], tag[2])
	b.fields++
}

// Subfield opens a subfield of the data field that was opened last.
func (b *Builder) Subfield(code rune) {
	b.parts = append(b.parts, part{kind: subfieldPart, start: int32(len(b.Text)), first: code})
	b.subfields++
}

// Write adds to the value of the part that was opened last.
func (b *Builder) Write(text []byte) { b.Text = append(b.Text, text...) }

// Record returns what was gathered. It shares no memory with the builder.
func (b *Builder) Record() *comarc.Record {
	record := &comarc.Record{Fields: make([]comarc.Field, b.fields)}
	subfields := make([]comarc.Subfield, b.subfields)
	text := string(b.Text)

	// Going backwards, each part's end is known and each field follows its subfields.
	field, first, last := b.fields, b.subfields, b.subfields
	for i := len(b.parts) - 1; i >= 0; i-- {
		p := &b.parts[i]
		value := text[p.start:]
		text = text[:p.start]
		switch p.kind {
		case leaderPart:
			record.Leader = value
		case subfieldPart:
			first--
			subfields[first] = comarc.Subfield{Code: p.first, Value: value}
		case fieldPart:
			field--
			f := &record.Fields[field]
			f.Tag, f.Ind1, f.Ind2 = value[:TagLength], p.first, p.second
			if len(value) > TagLength {
				f.Value = value[TagLength:]
			}
			if first < last {
				f.Subfields = subfields[first:last:last]
				last = first
			}
		}
	}
	return record
}
