package iso2709

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// The largest numbers that the directory and the leader have digits for.
const (
	maxFieldLength  = 9999
	maxRecordLength = 99999
)

// Append adds a record in UTF-8.
func Append(dst []byte, r *comarc.Record) ([]byte, error) {
	if err := checkWritable(r); err != nil {
		return dst, err
	}
	start := len(dst)
	leader := leaderFor(r)
	dst = append(dst, leader[:]...)
	dst = append(dst, make([]byte, entryLength*len(r.Fields))...)
	dst = append(dst, fieldEnd)
	base := len(dst)
	for i, f := range r.Fields {
		if len(f.Subfields) == 0 && f.IsControl() != isControl(f.Tag, f.Value+plainIndicators(f)) {
			return dst[:start], fmt.Errorf("%w: without subfields, field %s would read as another kind of field", wire.ErrUnwritable, f.Tag)
		}
		offset := len(dst)
		dst = appendField(dst, f)
		if err := putEntry(dst[start:], i, f.Tag, len(dst)-offset, offset-base); err != nil {
			return dst[:start], err
		}
	}
	dst = append(dst, recordEnd)
	if err := putLengths(dst[start:], base-start); err != nil {
		return dst[:start], err
	}
	return dst, nil
}

func checkWritable(r *comarc.Record) error {
	return wire.CheckWritable(r, func(value string) bool { return !strings.ContainsAny(value, "\x1b\x1d\x1e\x1f") })
}

// putEntry fills in the nth entry of a record's directory.
func putEntry(record []byte, n int, tag string, length, offset int) error {
	if length > maxFieldLength {
		return fmt.Errorf("%w: field %s takes %d bytes, and the most is %d", wire.ErrTooLong, tag, length, maxFieldLength)
	}
	entry := record[wire.LeaderLength+n*entryLength:]
	copy(entry, tag)
	putNumber(entry[3:7], length)
	putNumber(entry[7:12], offset)
	return nil
}

// putLengths fills in the leader's two numbers.
func putLengths(record []byte, base int) error {
	if len(record) > maxRecordLength {
		return fmt.Errorf("%w: the record takes %d bytes, and the most is %d", wire.ErrTooLong, len(record), maxRecordLength)
	}
	putNumber(record[:5], len(record))
	putNumber(record[12:17], base)
	return nil
}

func plainIndicators(f comarc.Field) string {
	if f.IsControl() {
		return ""
	}
	indicators := wire.Indicators(f)
	return string(indicators[:])
}

func appendField(dst []byte, f comarc.Field) []byte {
	dst = append(append(dst, f.Value...), plainIndicators(f)...)
	for _, s := range f.Subfields {
		dst = append(utf8.AppendRune(append(dst, subfieldStart), s.Code), s.Value...)
	}
	return append(dst, fieldEnd)
}

func putNumber(digits []byte, n int) {
	for i := len(digits) - 1; i >= 0; i-- {
		digits[i] = byte('0' + n%10)
		n /= 10
	}
}
