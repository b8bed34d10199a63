package iso2709

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/charset"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// ReplaceField returns a record with f, in the set, as its nth field. The other
// fields keep their bytes.
func ReplaceField(raw []byte, n int, f comarc.Field, set *charset.Set) ([]byte, error) {
	var r Reader
	if _, err := r.locateFields(raw); err != nil {
		return nil, err
	}
	if err := checkWritable(&comarc.Record{Fields: []comarc.Field{f}}); err != nil {
		return nil, err
	}
	body, err := set.Encode(nil, appendField(nil, f))
	if err != nil {
		return nil, fmt.Errorf("%w: %w", wire.ErrUnwritable, err)
	}
	r.fields[n].body = body[:len(body)-1]

	record := append(make([]byte, 0, len(raw)+len(body)), raw[:wire.LeaderLength]...)
	record = append(append(record, make([]byte, entryLength*len(r.fields))...), fieldEnd)
	base := len(record)
	for i, f := range r.fields {
		offset := len(record)
		record = append(append(record, f.body...), fieldEnd)
		if err := putEntry(record, i, string(f.tag), len(record)-offset, offset-base); err != nil {
			return nil, err
		}
	}
	record = append(record, recordEnd)
	isMARC21 := slices.ContainsFunc(r.fields, func(f field) bool { return string(f.tag) == "008" || string(f.tag) == "245" })
	if isMARC21 && set == charset.UTF8 && bytes.ContainsFunc(record, func(c rune) bool { return c >= utf8.RuneSelf }) {
		record[codingScheme] = 'a'
	}
	return record, putLengths(record, base)
}
