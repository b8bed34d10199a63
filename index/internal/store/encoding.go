package store

import (
	"encoding/binary"
	"fmt"

	"github.com/kazalka/kazalka/comarc"
)

// A log entry is written as follows. Integers are unsigned varints, and a text
// is its length and its bytes.
//
//	entry    = flags number db:text id:text [record]    no record when dropped
//	record   = fieldCount subfieldCount leader:text field*
//	field    = tag:text ind1 ind2 value:text subfieldCount subfield*
//	subfield = code value:text
const (
	flagRevised = 1 << iota
	flagAmended
)

// Change is the latest version of one record.
type Change struct {
	Seq uint64
	// Number is dense, starts at 1, and is the record's for ever.
	Number uint32
	DB, ID string
	// Revised is false in the first version that a Number ever had.
	Revised bool
	// Amended marks a cataloguer's local version of a received record.
	Amended bool

	encoded string
}

// Dropped reports whether the change removed the record altogether.
func (c Change) Dropped() bool { return c.encoded == "" }

// Record decodes the record. It is nil when the record was dropped.
func (c Change) Record() (*comarc.Record, error) {
	if c.Dropped() {
		return nil, nil
	}
	r, err := Decode(c.encoded)
	if err != nil {
		return nil, fmt.Errorf("record %s of %s: %w", c.ID, c.DB, err)
	}
	return r, nil
}

// Holds reports whether the change's record is the encoded one.
func (c Change) Holds(encoded []byte) bool { return c.encoded == string(encoded) }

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

// appendEntry takes the record apart from c, to spare a copy.
func appendEntry(dst []byte, c Change, encoded []byte) []byte {
	var flags byte
	if c.Revised {
		flags |= flagRevised
	}
	if c.Amended {
		flags |= flagAmended
	}
	dst = binary.AppendUvarint(append(dst, flags), uint64(c.Number))
	return append(appendText(appendText(dst, c.DB), c.ID), encoded...)
}

// decodeEntry copies the entry, so that the change outlives its transaction.
func decodeEntry(seq uint64, entry []byte) (Change, error) {
	d := decoder{rest: string(entry)}
	flags := d.uint()
	c := Change{
		Seq: seq, Number: uint32(d.uint()), DB: d.text(), ID: d.text(),
		Revised: flags&flagRevised != 0, Amended: flags&flagAmended != 0,
	}
	if d.failed {
		return Change{}, fmt.Errorf("%w: log entry %d is missing or cut short", ErrDamaged, seq)
	}
	c.encoded = d.rest
	return c, nil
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
