package charset

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Encoder writes text in the encoding of one record.
type Encoder struct {
	*Set
	// asciiOnly asks that new text be escaped, as the set is wider than the file says.
	asciiOnly bool
}

// Encoder returns the encoding of the record that was decoded last. A record in
// plain ASCII goes by the records before it or, at first, by those in the window,
// which starts at offset in the file.
func (c *Chooser) Encoder(window []byte, offset int64) Encoder {
	if set := cmp.Or(c.last, c.Given); set != nil {
		return Encoder{set, c.Narrow}
	}
	if end := offset + int64(len(window)); c.prevalent == nil && end > c.plainTo {
		c.prevalent, c.plainTo = c.likeliest(window[:bytes.LastIndexAny(window, " \n<\x1e")+1]), end
	}
	set := c.prevalent
	if set == nil && c.InMarkup {
		set = c.Declared
	}
	// MARC's own sets are declared record by record.
	if set == nil || set.upperHalf != nil && set != c.Declared {
		set = UTF8
	}
	return Encoder{set, c.Narrow}
}

// likeliest returns nil for text that gives no sign.
func (c *Chooser) likeliest(text []byte) *Set {
	e := newEvidence(c.candidates(true))
	if e.add(text); e.mostlyUTF8() {
		return UTF8
	}
	if e.rank(c.Declared, (*reading).isSound); len(e.shortlist) == 0 || slices.Contains(otherSets, c.Declared) {
		return nil
	}
	return e.shortlist[0]
}

// Escaped returns text with each character that the encoding lacks as escape spells it.
func (e Encoder) Escaped(text []byte, escape func([]byte, rune) []byte) []byte {
	if e.Set == UTF8 && !e.asciiOnly {
		return text
	}
	var escaped []byte
	for _, r := range string(norm.NFC.Bytes(text)) {
		character := utf8.AppendRune(nil, r)
		if _, err := e.Encode(nil, character); err != nil || e.asciiOnly && r >= utf8.RuneSelf {
			escaped = escape(escaped, r)
		} else {
			escaped = append(escaped, character...)
		}
	}
	return escaped
}

// Encode appends UTF-8 text in the set. It fails on a character that the set lacks.
func (s *Set) Encode(dst, text []byte) ([]byte, error) {
	switch {
	case s.upperHalf != nil:
		return s.encodeISO2022(dst, text)
	case s.codePage == nil:
		return append(dst, text...), nil
	}
	for _, r := range string(norm.NFC.Bytes(text)) {
		c, ok := s.codePage.EncodeRune(r)
		if !ok {
			c, ok = controlByte(r)
			ok = ok && s.codePage.DecodeByte(c) == utf8.RuneError
		}
		if !ok {
			return dst, s.lacks(r)
		}
		dst = append(dst, c)
	}
	return dst, nil
}

func (s *Set) lacks(r rune) error { return fmt.Errorf("%s has no %q", s.Name, r) }

// controlByte undoes controlCharacter.
func controlByte(r rune) (byte, bool) {
	for _, c := range [...]byte{0x88, 0x89} {
		if controlCharacter(c) == r {
			return c, true
		}
	}
	return 0, false
}

// otherScripts are the final bytes of the escapes to the sets that are not Latin.
const otherScripts = "NQS234"

// encodeISO2022 leaves the upper half as it starts, and borrows the lower one
// for other scripts.
func (s *Set) encodeISO2022(dst, text []byte) ([]byte, error) {
	lower := byte('B')
	shift := func(to byte) {
		if to != lower {
			dst, lower = append(dst, escape, '(', to), to
		}
	}
	for len(text) > 0 {
		n := norm.NFC.NextBoundary(text, true)
		for _, r := range s.spelling(text[:n]) {
			c, final, ok := s.locate(r)
			switch {
			case ok && c >= utf8.RuneSelf:
				dst = append(dst, c)
			case ok:
				shift(final)
				dst = append(dst, c)
			case s == MARC8:
				shift('B')
				dst = fmt.Appendf(dst, "%s%04X;", referenceStart, r)
			default:
				return dst, s.lacks(r)
			}
		}
		text = text[n:]
	}
	shift('B')
	return dst, nil
}

// spelling orders a letter and its diacritics as they are written: the diacritics first.
func (s *Set) spelling(character []byte) []rune {
	lacks := func(r rune) bool { _, _, ok := s.locate(r); return !ok }
	composed := bytes.Runes(norm.NFC.Bytes(character))
	parts := bytes.Runes(norm.NFD.Bytes(character))
	if len(composed) == 1 && !lacks(composed[0]) || slices.ContainsFunc(parts, lacks) ||
		slices.ContainsFunc(parts[1:], func(r rune) bool { return !unicode.Is(unicode.Mn, r) }) {
		return composed
	}
	return append(parts[1:], parts[0])
}

// locate returns a character's byte and, if that is in the lower half, the set to shift to.
func (s *Set) locate(r rune) (c, final byte, ok bool) {
	if r < utf8.RuneSelf {
		return byte(r), 'B', true
	}
	if c, ok := controlByte(r); ok {
		return c, 0, true
	}
	if i := slices.Index(s.upperHalf, r); i >= 0 {
		return byte(0xA0 + i), 0, true
	}
	for _, final := range []byte(otherScripts) {
		set, _ := namedSet(final)
		if i := slices.Index(set, r); i >= 0 {
			return byte(' ' + i), final, true
		}
	}
	return 0, 0, false
}
