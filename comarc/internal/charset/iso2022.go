package charset

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// MARC-8 and ISO 5426 follow ISO 2022. Bytes 0x21-0x7E come from one graphic
// set and 0xA1-0xFE from another, and an escape exchanges either until the end
// of the subfield:
//
//	ESC ( F   ESC , F    set F takes the lower half
//	ESC ) F   ESC - F    set F takes the upper half
//	ESC $ ...            a set with several bytes to a character
//	ESC g, b, p; ESC s   Greek symbols, subscripts, superscripts; back to ASCII
//
// A diacritic comes before its letter, where Unicode has it after.

const (
	escape            = 0x1B
	subfieldDelimiter = 0x1F
)

// halves are the two graphic sets in use. Nil is ASCII.
type halves [2]graphicSet

// hasEscape reports whether text changes to another graphic set.
func hasEscape(text []byte) bool {
	for {
		i := bytes.IndexByte(text, escape)
		if i < 0 || i+1 == len(text) {
			return false
		}
		if text = text[i+1:]; bytes.IndexByte([]byte("(,)-$gbps"), text[0]) >= 0 {
			return true
		}
	}
}

// designate applies the escape at the start of text and returns its length.
func (h *halves) designate(text []byte) (int, error) {
	end := 1
	for end < len(text)-1 && ' ' <= text[end] && text[end] <= '/' {
		end++
	}
	sequence := text[:min(end+1, len(text))]
	if bytes.Contains(sequence, []byte("$")) {
		return 0, errors.New("the record uses MARC-8's East Asian set (EACC), which is not supported: convert the file to UTF-8")
	}
	set, known := namedSet(sequence[len(sequence)-1])
	if !known {
		return 0, fmt.Errorf("the escape %q selects a character set that is not supported", sequence)
	}
	if bytes.ContainsAny(sequence, ")-") {
		h[1] = set
	} else {
		h[0] = set
	}
	return len(sequence), nil
}

func namedSet(final byte) (graphicSet, bool) {
	switch final {
	case 'B', 's':
		return nil, true
	case 'E':
		return ansel, true
	case 'P':
		return extendedLatin, true
	case 'N':
		return basicCyrillic, true
	case 'Q':
		return extendedCyrillic, true
	case 'S':
		return greek, true
	case '2':
		return hebrew, true
	case '3':
		return basicArabic, true
	case '4':
		return extendedArabic, true
	case 'g':
		return greekSymbols, true
	case 'b':
		return subscripts, true
	case 'p':
		return superscripts, true
	}
	return nil, false
}

func (h *halves) character(c byte) (rune, bool) {
	const zeroWidthJoiner, zeroWidthNonJoiner = 0x8D, 0x8E
	set, low := h[c>>7], c&0x7F
	switch {
	case c <= ' ':
		return rune(c), true
	case c == zeroWidthJoiner:
		return '\u200D', true
	case c == zeroWidthNonJoiner:
		return '\u200C', true
	case low <= ' ':
		r := controlCharacter(c)
		return r, r != 0
	case set == nil:
		return rune(low), true
	}
	return set[low-' '], set[low-' '] != unassigned
}

func (s *Set) decodeISO2022(dst, text []byte) ([]byte, error) {
	start := len(dst)
	sets := halves{nil, s.upperHalf}
	var marks []byte // waiting for their letter
	for i := 0; i < len(text); i++ {
		if text[i] == escape {
			n, err := sets.designate(text[i:])
			if err != nil {
				return dst, err
			}
			i += n - 1
			continue
		}
		r, ok := sets.character(text[i])
		if !ok {
			return dst, s.badByte(text, i)
		}
		switch {
		case r == '\uFE21' || r == '\uFE23':
			continue
		case r >= '\u0300' && unicode.Is(unicode.Mn, r):
			marks = utf8.AppendRune(marks, r)
			continue
		case r < ' ':
			sets = halves{nil, s.upperHalf}
			dst, marks = appendSpacing(dst, marks), marks[:0]
		case r == '&' && s == MARC8:
			if character, size := cutReference(text[i:]); size > 0 {
				r, i = character, i+size-1
			}
		}
		dst, marks = append(utf8.AppendRune(dst, r), marks...), marks[:0]
	}
	dst = appendSpacing(dst, marks)
	return append(dst[:start], norm.NFC.Bytes(dst[start:])...), nil
}

// appendSpacing keeps diacritics that have no letter off the one before them.
func appendSpacing(dst, marks []byte) []byte {
	if len(marks) == 0 {
		return dst
	}
	return append(append(dst, ' '), marks...)
}

const referenceStart = "&#x"

// cutReference reads a "&#x2019;", which is how MARC-8 holds what its sets lack.
func cutReference(text []byte) (character rune, size int) {
	end := bytes.IndexByte(text[:min(len(text), len("&#x10FFFF;"))], ';')
	if end < 0 || !bytes.HasPrefix(text, []byte(referenceStart)) {
		return 0, 0
	}
	n, err := strconv.ParseUint(string(text[len(referenceStart):end]), 16, 31)
	if err != nil || n < utf8.RuneSelf || !utf8.ValidRune(rune(n)) {
		return 0, 0
	}
	return rune(n), end + 1
}
