package iso2709

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// Reader reads ISO 2709 records.
type Reader struct {
	source  *wire.Source
	builder wire.Builder
	fields  []field
}

// NewReader returns a reader of the source.
func NewReader(source *wire.Source) *Reader { return &Reader{source: source} }

// Recognize reports whether a file opens like ISO 2709, even with its first
// record damaged or cut.
func Recognize(head []byte) bool {
	head = trimFiller(head)
	if wire.LooksLikeLeader(head) && len(head) > wire.LeaderLength && wire.IsDigit(head[wire.LeaderLength]) {
		return true
	}
	return bytes.Contains(head, []byte{fieldEnd, recordEnd})
}

// trimFiller drops what tapes, editors and transfers leave between records.
func trimFiller(data []byte) []byte {
	for len(data) > 0 && !wire.IsDigit(data[0]) && !opensWithBlankLength(data) {
		switch {
		case data[0] <= ' ':
			data = data[1:]
		case bytes.HasPrefix(data, []byte("\uFEFF")):
			data = data[len("\uFEFF"):]
		default:
			return data
		}
	}
	return data
}

// opensWithBlankLength is true of a leader whose length is blank or padded with
// blanks, which must not be taken for filler.
func opensWithBlankLength(data []byte) bool {
	return len(data) > wire.LeaderLength && data[0] == ' ' && 'a' <= data[5] && data[5] <= 'z' &&
		'a' <= data[6] && data[6] <= 'z' && string(data[10:12]) == "22"
}

func afterRecordEnd(data []byte) int {
	if i := bytes.IndexByte(data, recordEnd); i >= 0 {
		return i + 1
	}
	return -1
}

// Read returns the next record.
func (r *Reader) Read() (*comarc.Record, error) {
	if len(r.source.Skip(trimFiller)) == 0 {
		return nil, r.source.End()
	}
	r.source.Begin()
	raw, ended := r.source.Frame(afterRecordEnd)
	if !ended {
		return nil, r.source.Unfinished(afterRecordEnd)
	}
	exact, err := r.locateFields(raw)
	if !exact {
		if n := swallowedRecord(raw); n > 0 {
			return nil, r.source.Refuse(n, errors.New("the record breaks off where the next one starts"))
		}
	}
	if err == nil {
		err = r.parse(raw)
	}
	if err != nil {
		return nil, r.source.Refuse(len(raw), err)
	}
	if !exact {
		r.source.Note("the lengths in the leader or directory are wrong, so the fields were found by their separators")
	}
	record, err := r.source.Accept(len(raw), &r.builder)
	if err == nil && isStandIn(record) {
		record.Leader = ""
	}
	return record, err
}

// swallowedRecord finds the start of another record behind one that lost its
// end: a leader whose base address points just past a directory.
func swallowedRecord(raw []byte) int {
	for i := 1; i < len(raw); i++ {
		rest := raw[i:]
		if !wire.LooksLikeLeader(rest) {
			continue
		}
		base := number(rest[12:17])
		if base > wire.LeaderLength && base < len(rest) && (base-1)%entryLength == 0 && rest[base-1] == fieldEnd && string(rest[10:12]) == "22" {
			return i
		}
	}
	return 0
}

// parse gives the builder the fields that were located in raw.
func (r *Reader) parse(raw []byte) error {
	r.source.Charset.Declared = declaredSet(raw, r.fields)
	text, converted, err := r.source.Text(len(raw))
	if converted {
		_, err = r.locateFields(text)
	}
	if err != nil {
		return err
	}
	r.builder.Reset()
	r.builder.Leader()
	r.builder.Write(raw[:wire.LeaderLength])
	for _, f := range r.fields {
		if err := r.parseField(f.tag, f.body); err != nil {
			return fmt.Errorf("field %s: %w", f.tag, err)
		}
	}
	return nil
}

// isControl tells what a field without subfields is. Two characters under the
// tag of a data field are its indicators.
func isControl[T string | []byte](tag, body T) bool { return wire.IsControlTag(tag) || len(body) != 2 }

func (r *Reader) parseField(tag, body []byte) error {
	b := &r.builder
	head, subfields, hasSubfields := bytes.Cut(body, []byte{subfieldStart})
	if !hasSubfields && isControl(tag, body) {
		b.ControlField(tag)
		b.Write(body)
		return nil
	}
	if wire.IsControlTag(tag) && len(subfields) == 0 && len(head) > 2 { // a stray delimiter after a value
		b.ControlField(tag)
		b.Write(head)
		return nil
	}
	indicators := [2]rune{' ', ' '}
	for i := 0; i < len(indicators) && len(head) > 0; i++ {
		indicator, size := utf8.DecodeRune(head)
		indicators[i], head = max(indicator, ' '), head[size:]
	}
	b.DataField(tag, indicators[0], indicators[1])
	if len(bytes.TrimSpace(head)) > 0 {
		r.source.Note("text before a field's first subfield code was read as subfield a")
		b.Subfield('a')
		b.Write(head)
	}
	for subfield := range bytes.SplitSeq(subfields, []byte{subfieldStart}) {
		code, size := utf8.DecodeRune(subfield)
		if size == 0 {
			continue
		}
		if code < ' ' {
			return fmt.Errorf("the subfield code %q is not printable", code)
		}
		b.Subfield(code)
		b.Write(subfield[size:])
	}
	return nil
}
