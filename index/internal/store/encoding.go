package store

import (
	"encoding/binary"

	"github.com/kazalka/kazalka/comarc"
)

// A record is written as follows. Integers are unsigned varints, and a text is
// its length and its bytes.
//
//	record   = fieldCount subfieldCount leader:text field*
//	field    = tag:text ind1 ind2 value:text subfieldCount subfield*
//	subfield = code value:text

// Append appends the stored form of a record. Records are equal exactly when
// their stored forms are.
func Append(dst []byte, r *comarc.Record) []byte {
	subfields := 0
	for i := range r.Fields {
		subfields += len(r.Fields[i].Subfields)
	}
	dst = binary.AppendUvarint(dst, uint64(len(r.Fields)))
	dst = binary.AppendUvarint(dst, uint64(subfields))
	dst = appendText(dst, r.Leader)
	for i := range r.Fields {
		f := &r.Fields[i]
		dst = appendText(dst, f.Tag)
		dst = appendRune(appendRune(dst, f.Ind1), f.Ind2)
		dst = appendText(dst, f.Value)
		dst = binary.AppendUvarint(dst, uint64(len(f.Subfields)))
		for _, s := range f.Subfields {
			dst = appendText(appendRune(dst, s.Code), s.Value)
		}
	}
	return dst
}

// Decode reads what [Append] wrote. The record's texts share encoded's memory.
func Decode(encoded string) (*comarc.Record, error) {
	d := decoder{rest: encoded}
	r := &comarc.Record{Fields: make([]comarc.Field, d.count())}
	subfields := make([]comarc.Subfield, d.count())
	r.Leader = d.text()
	for i := range r.Fields {
		f := &r.Fields[i]
		f.Tag, f.Ind1, f.Ind2, f.Value = d.text(), rune(d.uint()), rune(d.uint()), d.text()
		n := d.count()
		if n > len(subfields) {
			return nil, ErrDamaged
		}
		if n > 0 {
			f.Subfields, subfields = subfields[:n:n], subfields[n:]
		}
		for j := range f.Subfields {
			f.Subfields[j] = comarc.Subfield{Code: rune(d.uint()), Value: d.text()}
		}
	}
	if d.failed || d.rest != "" {
		return nil, ErrDamaged
	}
	return r, nil
}

func appendText(dst []byte, text string) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(text))), text...)
}

func appendRune(dst []byte, r rune) []byte { return binary.AppendUvarint(dst, uint64(uint32(r))) }

// decoder yields zero values once it has failed.
type decoder struct {
	rest   string
	failed bool
}

func (d *decoder) uint() uint64 {
	var v uint64
	for i := 0; i < len(d.rest) && i < binary.MaxVarintLen64; i++ {
		v |= uint64(d.rest[i]&0x7f) << (7 * i)
		if d.rest[i] < 0x80 {
			d.rest = d.rest[i+1:]
			return v
		}
	}
	*d = decoder{failed: true}
	return 0
}

// count reads the number of things that follow, each a byte or longer.
func (d *decoder) count() int {
	n := d.uint()
	if n > uint64(len(d.rest)) {
		*d = decoder{failed: true}
		return 0
	}
	return int(n)
}

func (d *decoder) text() string {
	n := d.count()
	text := d.rest[:n]
	d.rest = d.rest[n:]
	return text
}
