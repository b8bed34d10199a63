package linetext

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// namedEscapes are MarcEdit's names for the signs of the syntax, and one for a space.
var namedEscapes = [...]struct {
	name string
	sign rune
}{{"{dollar}", '$'}, {"{lcub}", '{'}, {"{rcub}", '}'}, {"{bsol}", '\\'}, {"{space}", ' '}}

// cutEscape reads the escape that opens text. Size is 0 if there is none.
func cutEscape(text []byte) (sign rune, size int) {
	if len(text) == 0 || text[0] != '{' {
		return 0, 0
	}
	for _, e := range namedEscapes {
		if bytes.HasPrefix(text, []byte(e.name)) {
			return e.sign, len(e.name)
		}
	}
	return cutCodePoint(text)
}

func cutCodePoint(text []byte) (sign rune, size int) {
	const open, longest = "{U+", len("{U+10FFFF}")
	end := bytes.IndexByte(text[:min(len(text), longest)], '}')
	if end < 0 || !bytes.HasPrefix(text, []byte(open)) {
		return 0, 0
	}
	n, err := strconv.ParseUint(string(text[len(open):end]), 16, 31)
	if err != nil || !utf8.ValidRune(rune(n)) {
		return 0, 0
	}
	return rune(n), end + 1
}

func appendEscape(dst []byte, sign rune) []byte {
	for _, e := range namedEscapes {
		if e.sign == sign {
			return append(dst, e.name...)
		}
	}
	return AppendCodePoint(dst, sign)
}

// AppendCodePoint adds a character by its number.
func AppendCodePoint(dst []byte, sign rune) []byte { return fmt.Appendf(dst, "{U+%04X}", sign) }

// writeValue adds a value to the record with its escapes undone.
func (r *Reader) writeValue(value []byte, marcEdit bool) {
	b := &r.builder
	for {
		i := bytes.IndexByte(value, '{')
		if i < 0 {
			b.Write(value)
			return
		}
		b.Write(value[:i])
		sign, size := cutEscape(value[i:])
		if size == 0 && marcEdit {
			if character, rest := cutMnemonics(value[i:]); character != nil {
				b.Write(character)
				value = rest
				continue
			}
			if _, _, isName := cutName(value[i:]); isName {
				r.source.Note("a name in braces is not a known character, and was kept as it is")
			}
		}
		if size == 0 {
			sign, size = '{', 1
		}
		b.Text = utf8.AppendRune(b.Text, sign)
		value = value[i+size:]
	}
}
