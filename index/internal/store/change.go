package store

import (
	"encoding/binary"
	"fmt"

	"github.com/kazalka/kazalka/comarc"
)

// Change is one version of one record.
type Change struct {
	Seq uint64
	// Number is dense, starts at 1, and is the record's for ever.
	Number uint32
	DB, ID string
	// Revised is false in the first version that a Number ever had.
	Revised bool
	// Amended marks a cataloguer's local version of a received record.
	Amended bool

	// previous is the seq of the version before, or 0.
	previous uint64
	content
}

// content is a version's record and, if that is an amendment, the received one
// that it stands in for.
type content struct{ encoded, received string }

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
func (c Change) Holds(encoded string) bool { return c.encoded == encoded }

// In the log, a change is written as follows, in the terms of encoding.go.
//
//	change = flags [previous] db:text id:text [received:text] [record]
//
// A revised change has previous, an amended one received, and a dropped one no
// record.
const (
	flagRevised = 1 << iota
	flagAmended
)

func appendChange(dst []byte, c Change) []byte {
	flags := len(dst)
	dst = append(dst, 0)
	if c.Revised {
		dst[flags] |= flagRevised
		dst = binary.AppendUvarint(dst, c.previous)
	}
	dst = appendText(appendText(dst, c.DB), c.ID)
	if c.Amended {
		dst[flags] |= flagAmended
		dst = appendText(dst, c.received)
	}
	return append(dst, c.encoded...)
}

// change copies the entry, so that the change outlives its block.
func (e entry) change() Change {
	d := decoder{rest: string(e.body)}
	flags := d.uint()
	c := Change{Seq: e.seq, Number: e.number, Revised: flags&flagRevised != 0, Amended: flags&flagAmended != 0}
	if c.Revised {
		c.previous = d.uint()
	}
	c.DB, c.ID = d.text(), d.text()
	if c.Amended {
		c.received = d.text()
	}
	if d.failed || c.previous >= c.Seq {
		panic(damagef("version %d cannot be read", e.seq))
	}
	c.encoded = d.rest
	return c
}
