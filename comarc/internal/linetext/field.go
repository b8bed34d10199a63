package linetext

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// field is a line split after its tag.
type field struct {
	tag, body []byte
	marcEdit  bool
}

func splitField(line []byte) (field, bool) {
	line, marcEdit := bytes.CutPrefix(line, []byte("="))
	if len(line) < wire.TagLength || !wire.IsTag(line[:wire.TagLength]) {
		return field{}, false
	}
	f := field{tag: line[:wire.TagLength], body: line[wire.TagLength:], marcEdit: marcEdit}
	separator, size := utf8.DecodeRune(f.body)
	if !unicode.IsSpace(separator) {
		return f, size == 0 || wire.IsNumber(f.tag) && f.hasSubfields()
	}
	f.body = f.body[size:]
	if marcEdit {
		f.body = bytes.TrimPrefix(f.body, []byte(" "))
	}
	return f, true
}

// leaderOf returns the leader if that is what the line holds.
func leaderOf(line []byte) ([]byte, bool) {
	for _, label := range [...]string{"=LDR  ", "=LDR ", "LDR ", "LDR\t", "LEADER "} {
		if leader, ok := bytes.CutPrefix(line, []byte(label)); ok {
			return leader, true
		}
	}
	for _, label := range [...]string{"", "000 ", "=000  "} {
		leader, ok := bytes.CutPrefix(line, []byte(label))
		if ok && wire.LooksLikeLeader(leader) && len(bytes.TrimSpace(leader)) <= wire.LeaderLength {
			return leader, true
		}
	}
	return nil, false
}

func (r *Reader) parseLine(line []byte) error {
	b := &r.builder
	if leader, ok := leaderOf(line); ok {
		if len(leader) > wire.LeaderLength {
			leader = leader[:max(wire.LeaderLength, len(bytes.TrimRight(leader, " \t")))]
		}
		b.Leader()
		r.writeValue(withBlanks(leader, `#\^`), false)
		return nil
	}
	f, ok := splitField(line)
	if !ok {
		return fmt.Errorf("%s does not start with a tag", wire.Excerpt(line))
	}
	indicators, rest, ok := cutIndicators(f.body)
	style, hasSubfields := delimiterAt(rest)
	switch {
	case ok && hasSubfields && (wire.IsNumber(f.tag) || len(rest) < len(f.body)): // "Bor $bMatej" has lost its tag
		b.DataField(f.tag, indicators[0], indicators[1])
		return r.parseSubfields(f, rest, style)
	case f.isControl():
		b.ControlField(f.tag)
		r.writeValue(f.controlValue(), f.marcEdit)
	case ok && len(rest) == 0 && wire.IsNumber(f.tag):
		b.DataField(f.tag, indicators[0], indicators[1])
	default:
		return fmt.Errorf("%s is not a tag, two indicators and subfields", wire.Excerpt(line))
	}
	return nil
}

func (f field) hasSubfields() bool {
	_, rest, ok := cutIndicators(f.body)
	_, found := delimiterAt(rest)
	return ok && found
}

// isControl tells a control field from a data field that lost its subfield
// codes. Under an unusual tag, an escape at the start of the value marks one.
func (f field) isControl() bool {
	_, escaped := cutEscape(f.body)
	return takesPlainValue(f.tag) || len(f.body) == 0 || escaped > 0
}

// takesPlainValue is true of 00X, and of local tags in capitals such as FMT.
func takesPlainValue[T string | []byte](tag T) bool {
	capital := func(c byte) bool { return 'A' <= c && c <= 'Z' }
	return wire.IsControlTag(tag) || capital(tag[0]) && capital(tag[1]) && capital(tag[2])
}

func (f field) controlValue() []byte {
	switch {
	case f.marcEdit:
		return withBlanks(bytes.TrimRight(f.body, " \t"), `\`)
	case string(f.tag) == "008": // blanks are codes here
		return f.body
	}
	return bytes.TrimSpace(f.body)
}

func withBlanks(text []byte, signs string) []byte {
	for i := range len(signs) {
		text = bytes.ReplaceAll(text, []byte{signs[i]}, []byte(" "))
	}
	return text
}

// cutIndicators reads up to the first subfield. It fails on more than two signs.
func cutIndicators(body []byte) (indicators [2]rune, rest []byte, ok bool) {
	indicators = [2]rune{' ', ' '}
	found, indented := 0, false
	for len(body) > 0 {
		if _, ok := delimiterAt(body); ok {
			break
		}
		sign, size := cutEscape(body)
		if size == 0 {
			if sign, size = utf8.DecodeRune(body); unicode.IsSpace(sign) {
				indented = indented || found == 0
				body = body[size:]
				continue
			}
			if !isPlainIndicator(sign) {
				sign = ' '
			}
		}
		if found == len(indicators) || sign < ' ' {
			return indicators, body, false
		}
		indicators[found] = sign
		found++
		body = body[size:]
	}
	if found == 1 && indented {
		indicators[0], indicators[1] = ' ', indicators[0]
	}
	return indicators, body, true
}

// isPlainIndicator is true of the signs that stand for themselves. Any other means blank.
func isPlainIndicator(sign rune) bool {
	return sign < utf8.RuneSelf && wire.IsAlphanumeric(byte(sign)) || sign == '|'
}

// delimiter is what stands before and after a subfield code. A line keeps to one.
type delimiter struct{ open, close string }

func delimiterAt(text []byte) (delimiter, bool) {
	if len(text) >= 3 && text[0] == '[' && wire.IsAlphanumeric(text[1]) && text[2] == ']' {
		return delimiter{"[", "]"}, true
	}
	for _, open := range [...]string{"$", "‡", "ǂ"} {
		if bytes.HasPrefix(text, []byte(open)) {
			return delimiter{open: open}, true
		}
	}
	return delimiter{}, false
}

// cutCode reads a delimiter and its code. Size is 0 if text opens with none,
// as in "US$ 5" or "[sic]".
func (d delimiter) cutCode(text []byte) (code rune, size int) {
	rest, ok := bytes.CutPrefix(text, []byte(d.open))
	if !ok {
		return 0, 0
	}
	if code, size = utf8.DecodeRune(rest); !unicode.IsLetter(code) && !unicode.IsDigit(code) {
		code, size = cutCodePoint(rest)
	}
	if size == 0 || code < ' ' || !bytes.HasPrefix(rest[size:], []byte(d.close)) {
		return 0, 0
	}
	return code, len(d.open) + size + len(d.close)
}

// valueLength returns where the next subfield starts. Unless the line puts a
// space after its codes, the "[8] " of "103 p., [8] leaves" is text.
func (d delimiter) valueLength(text []byte, spaced bool) int {
	for i, c := range text {
		if c != d.open[0] {
			continue
		}
		code, size := d.cutCode(text[i:])
		isCount := d.close != "" && !spaced && unicode.IsDigit(code) && bytes.HasPrefix(text[i+size:], []byte(" "))
		if size > 0 && !isCount {
			return i
		}
	}
	return len(text)
}

func (r *Reader) parseSubfields(f field, text []byte, style delimiter) error {
	if string(bytes.TrimSpace(text)) == style.open {
		return nil // a data field without subfields
	}
	_, size := style.cutCode(text)
	if size == 0 {
		return fmt.Errorf("field %s: no subfield code in %s", f.tag, wire.Excerpt(text))
	}
	spaced := bytes.HasPrefix(text[size:], []byte(" "))
	for len(text) > 0 {
		code, size := style.cutCode(text)
		end := size + style.valueLength(text[size:], spaced)
		value := text[size:end]
		if !f.marcEdit {
			value = bytes.TrimSpace(value)
		}
		r.builder.Subfield(code)
		r.writeValue(value, f.marcEdit)
		text = text[end:]
	}
	return nil
}
