package aleph

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// ReplaceField spells f to stand for the nth field of a record.
func ReplaceField(text []byte, n int, f comarc.Field) (wire.Patch, error) {
	_, fields, err := split(text, 1)
	if err != nil {
		return wire.Patch{}, err
	}
	old := fields[n]
	number := string(old.head[:numberEnd])
	line := appendField(nil, number, old.head[scriptAt], f)
	alone := &comarc.Record{Fields: []comarc.Field{{Tag: "001", Value: number}, f}}
	return wire.Patch{Start: old.start, End: old.end, Text: line}, checkReadsBack(line, alone)
}

func appendField(dst []byte, number string, script byte, f comarc.Field) []byte {
	indicators := wire.Indicators(f)
	dst = fmt.Appendf(dst, "%s %s%c%c %c ", number, f.Tag, indicators[0], indicators[1], script)
	for _, s := range f.Subfields {
		// Blanks at the end of coded data would be lost.
		if f.Tag == "100" && len(s.Value) >= 8 && wire.IsNumber(s.Value[:8]) {
			s.Value = strings.ReplaceAll(s.Value, " ", "^")
		}
		dst = fmt.Appendf(dst, "%s%c%s", delimiter, s.Code, s.Value)
	}
	return dst
}

// checkReadsBack stands for the escapes that the format lacks.
func checkReadsBack(text []byte, want *comarc.Record) error {
	if err := wire.CheckWritable(want, nil); err != nil {
		return err
	}
	r := Reader{source: wire.NewSource(bytes.NewReader(nil))}
	if r.parse(text) != nil || !r.builder.Record().Equal(want) {
		return fmt.Errorf("%w: it would read back otherwise from Aleph sequential", wire.ErrUnwritable)
	}
	return nil
}
