package linetext

import (
	"bytes"
	"errors"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// ReplaceField spells f to stand for the nth field of a record, in the style of
// that field's line.
func ReplaceField(text []byte, n int, f comarc.Field) (wire.Patch, error) {
	if err := wire.CheckWritable(&comarc.Record{Fields: []comarc.Field{f}}, nil); err != nil {
		return wire.Patch{}, err
	}
	start, line, end := findField(text, n)
	old, _ := splitField(line)
	indicators, subfields, _ := cutIndicators(old.body)
	style, ok := delimiterAt(subfields)
	if !ok {
		return wire.Patch{}, errors.New("the record has no such data field")
	}
	field := bytes.Clone(line[:len(line)-len(subfields)])
	if indicators != wire.Indicators(f) {
		field = old.appendIndicators(field[:len(line)-len(old.body)], f)
	}
	afterCode, between := old.spacing(subfields, style)
	for i, s := range f.Subfields {
		if i > 0 {
			field = append(field, between...)
		}
		if field = append(field, style.open...); unicode.IsLetter(s.Code) || unicode.IsDigit(s.Code) {
			field = utf8.AppendRune(field, s.Code)
		} else {
			field = AppendCodePoint(field, s.Code)
		}
		reserved := "{"
		if style.close == "" || style.valueLength([]byte(s.Value), true) < len(s.Value) {
			reserved += style.open
		}
		field = appendValue(append(append(field, style.close...), afterCode...), s.Value, reserved)
	}
	return wire.Patch{Start: start, End: end, Text: field}, nil
}

// findField returns the nth field's first line, where that starts, and where its last line ends.
func findField(text []byte, n int) (start int, first []byte, end int) {
	for rest := text; len(rest) > 0; {
		line, after := cutLine(rest)
		first, end = trim(line), len(text)-len(rest)+len(line)
		start, rest = end-len(first), after
		if len(first) == 0 || first[0] == '#' {
			continue
		}
		for next, after := cutLine(rest); isContinuation(next); next, after = cutLine(rest) {
			end, rest = len(text)-len(rest)+len(next), after
		}
		if _, isLeader := leaderOf(first); !isLeader {
			if n--; n < 0 {
				return start, first, end
			}
		}
	}
	return 0, nil, 0
}

func (f field) appendIndicators(dst []byte, from comarc.Field) []byte {
	blank, after := '#', " "
	if f.marcEdit {
		blank, after = '\\', ""
	} else if bytes.HasPrefix(f.body, []byte(" ")) || bytes.Index(f.body, []byte("  $")) == 1 {
		blank = ' ' // as yaz-marcdump prints it
	}
	for _, indicator := range wire.Indicators(from) {
		switch {
		case indicator == ' ':
			dst = append(dst, byte(blank))
		case isPlainIndicator(indicator):
			dst = append(dst, byte(indicator))
		default:
			dst = appendEscape(dst, indicator)
		}
	}
	return append(dst, after...)
}

// spacing returns the blanks that a line has after a code, and between subfields.
func (f field) spacing(subfields []byte, style delimiter) (afterCode, between []byte) {
	if f.marcEdit {
		return nil, nil
	}
	_, size := style.cutCode(subfields)
	rest := subfields[size:]
	spaced := bytes.HasPrefix(rest, []byte(" "))
	if spaced {
		afterCode = rest[:1]
	}
	value := rest[:style.valueLength(rest, spaced)]
	if len(value) == len(rest) {
		return afterCode, []byte(" ")
	}
	return afterCode, value[len(bytes.TrimRight(value, " \t")):]
}
