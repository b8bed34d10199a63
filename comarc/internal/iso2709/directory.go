package iso2709

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// field is a directory entry with the bytes that it stands for.
type field struct {
	tag, body      []byte
	entry          int
	length, offset int // as the directory claims
}

// number reads digits, which may be padded with blanks. It returns -1 for anything else.
func number(digits []byte) int {
	n := 0
	for _, c := range bytes.TrimLeft(digits, " ") {
		if !wire.IsDigit(c) {
			return -1
		}
		n = n*10 + int(c-'0')
	}
	return n
}

// locateFields fills r.fields in the order of the directory. It reports
// whether the record's lengths and offsets were exact.
func (r *Reader) locateFields(raw []byte) (exact bool, err error) {
	directoryEnd := bytes.IndexByte(raw, fieldEnd)
	if directoryEnd < wire.LeaderLength {
		return false, fmt.Errorf("%s is not a leader and a directory", wire.Excerpt(raw))
	}
	if bytes.ContainsFunc(raw[:wire.LeaderLength], func(c rune) bool { return c > '~' || c == escape }) {
		return false, errors.New("the leader is not ASCII")
	}
	if err := r.readDirectory(raw[wire.LeaderLength:directoryEnd]); err != nil {
		return false, err
	}
	exact, err = r.matchFields(raw[directoryEnd+1 : len(raw)-1])
	return exact && number(raw[:5]) == len(raw), err
}

func (r *Reader) readDirectory(directory []byte) error {
	if len(directory)%entryLength != 0 {
		return fmt.Errorf("the directory has %d bytes, which is not a multiple of %d", len(directory), entryLength)
	}
	r.fields = r.fields[:0]
	for entry := range slices.Chunk(directory, entryLength) {
		f := field{tag: entry[:3], entry: len(r.fields), length: number(entry[3:7]), offset: number(entry[7:])}
		if !wire.IsTag(f.tag) || f.length < 0 || f.offset < 0 {
			return fmt.Errorf("the directory entry %q is not a tag, a length and an offset", entry)
		}
		r.fields = append(r.fields, f)
	}
	return nil
}

// matchFields gives the fields in data, one after another, to the entries in the
// order of their offsets. It reports whether the directory's numbers were exact.
func (r *Reader) matchFields(data []byte) (exact bool, err error) {
	byOffset := func(a, b field) int { return cmp.Compare(a.offset, b.offset) }
	if !slices.IsSortedFunc(r.fields, byOffset) {
		slices.SortStableFunc(r.fields, byOffset)
		defer slices.SortFunc(r.fields, func(a, b field) int { return cmp.Compare(a.entry, b.entry) })
		// Here a damaged offset would give a field another's tag.
		for i, f := range r.fields[1:] {
			if before := r.fields[i]; before.offset+before.length != f.offset {
				return false, fmt.Errorf("the directory's offsets contradict each other at field %s", f.tag)
			}
		}
	}
	exact = true
	rest := data
	for i := range r.fields {
		if len(rest) == 0 {
			return false, fmt.Errorf("the directory lists %d fields, but the record holds %d", len(r.fields), i)
		}
		f := &r.fields[i]
		offset := len(data) - len(rest)
		f.body, rest, _ = bytes.Cut(rest, []byte{fieldEnd})
		exact = exact && f.offset == offset && f.length == len(f.body)+1
	}
	if len(bytes.Trim(rest, "\x00\x1e \r\n")) > 0 {
		return false, fmt.Errorf("the record holds more than the %d fields that its directory lists", len(r.fields))
	}
	return exact, nil
}
