package marcjson

import (
	"bytes"
	"fmt"
	"unicode/utf16"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// ReplaceField spells f to stand for the nth field of a record.
func ReplaceField(text []byte, n int, f comarc.Field) (patch wire.Patch, err error) {
	if err := wire.CheckWritable(&comarc.Record{Fields: []comarc.Field{f}}, nil); err != nil {
		return patch, err
	}
	_, patch.Text, _ = bytes.Cut(appendField(nil, f), []byte(":")) // the tag stays
	var p parser
	p.decoder.Reset(bytes.NewBuffer(text), jsontext.AllowDuplicateNames(true))
	err = p.object(func(key []byte) error {
		if string(key) != "fields" {
			return p.decoder.SkipValue()
		}
		return p.pairs(func([]byte) error {
			value, err := p.decoder.ReadValue()
			if n == 0 {
				patch.End = int(p.decoder.InputOffset())
				patch.Start = patch.End - len(value)
			}
			n--
			return err
		})
	})
	return patch, err
}

// AppendEscape adds a character of a string by its number.
func AppendEscape(dst []byte, r rune) []byte {
	for _, unit := range utf16.AppendRune(nil, r) {
		dst = fmt.Appendf(dst, `\u%04x`, unit)
	}
	return dst
}
