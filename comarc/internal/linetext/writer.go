package linetext

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// Append adds a record and the blank line that ends it.
func Append(dst []byte, r *comarc.Record) ([]byte, error) {
	if err := wire.CheckWritable(r, nil); err != nil {
		return dst, err
	}
	start := len(dst)
	if r.Leader != "" {
		dst = appendLeader(dst, r.Leader)
	}
	for i, f := range r.Fields {
		if f.Tag == "LDR" || i > 0 && f.Tag == "000" && r.Fields[0].Tag == "000" && r.Leader == "" {
			return dst[:start], fmt.Errorf("%w: field %s would read as the start of another record", wire.ErrUnwritable, f.Tag)
		}
		dst = append(append(dst, f.Tag...), ' ')
		if f.IsControl() {
			dst = appendControlValue(dst, f)
		} else {
			dst = appendSubfields(dst, f)
		}
		dst = append(dst, '\n')
	}
	return append(dst, '\n'), nil
}

func appendLeader(dst []byte, leader string) []byte {
	dst = append(dst, "LDR "...)
	for _, sign := range leader {
		switch {
		case sign == ' ':
			dst = append(dst, '#')
		case sign < ' ' || strings.ContainsRune(`#\^{`, sign):
			dst = appendEscape(dst, sign)
		default:
			dst = utf8.AppendRune(dst, sign)
		}
	}
	return append(dst, '\n')
}

func appendControlValue(dst []byte, f comarc.Field) []byte {
	value := f.Value
	if value != "" && (!takesPlainValue(f.Tag) || f.Tag == "000" && wire.LooksLikeLeader([]byte(value))) {
		first, size := utf8.DecodeRuneInString(value)
		dst, value = appendEscape(dst, first), value[size:]
	}
	return appendValue(dst, value, "${[‡ǂ")
}

func appendSubfields(dst []byte, f comarc.Field) []byte {
	for _, indicator := range wire.Indicators(f) {
		switch {
		case indicator == ' ':
			dst = append(dst, '#')
		case isPlainIndicator(indicator):
			dst = append(dst, byte(indicator))
		default:
			dst = appendEscape(dst, indicator)
		}
	}
	if len(f.Subfields) == 0 {
		return append(dst, " $"...)
	}
	for _, s := range f.Subfields {
		dst = append(dst, " $"...)
		if unicode.IsLetter(s.Code) || unicode.IsDigit(s.Code) {
			dst = utf8.AppendRune(dst, s.Code)
		} else {
			dst = AppendCodePoint(dst, s.Code)
		}
		dst = appendValue(dst, s.Value, "${")
	}
	return dst
}

// appendValue escapes the reserved signs, control characters, and a space at either end.
func appendValue(dst []byte, value, reserved string) []byte {
	for i, sign := range value {
		atEdge := i == 0 || i+utf8.RuneLen(sign) == len(value)
		if sign < ' ' || atEdge && unicode.IsSpace(sign) || strings.ContainsRune(reserved, sign) {
			dst = appendEscape(dst, sign)
		} else {
			dst = utf8.AppendRune(dst, sign)
		}
	}
	return dst
}
