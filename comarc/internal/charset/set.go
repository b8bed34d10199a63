package charset

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Set is an encoding in which ASCII stands for itself.
type Set struct {
	Name     string
	codePage *charmap.Charmap
	// upperHalf is what an ISO 2022 encoding has at 0xA0-0xFF until an escape says otherwise.
	upperHalf graphicSet
}

// The encodings that MARC records declare.
var (
	UTF8    = &Set{Name: "UTF-8"}
	MARC8   = &Set{Name: "MARC-8", upperHalf: ansel}
	ISO5426 = &Set{Name: "ISO 5426", upperHalf: extendedLatin}
)

var (
	windows1250 = &Set{Name: "Windows-1250", codePage: charmap.Windows1250}
	windows1251 = &Set{Name: "Windows-1251", codePage: charmap.Windows1251}
	windows1252 = &Set{Name: "Windows-1252", codePage: charmap.Windows1252}
	latin2      = &Set{Name: "ISO 8859-2", codePage: charmap.ISO8859_2}

	// likelySets are in the order in which ties are broken.
	likelySets = []*Set{windows1250, latin2, windows1251, windows1252, MARC8, ISO5426}
	// rareSets are tried chiefly so that they are not taken for a likely one.
	rareSets = []*Set{
		{Name: "CP852", codePage: charmap.CodePage852},
		{Name: "CP866", codePage: charmap.CodePage866},
		{Name: "KOI8-R", codePage: charmap.KOI8R},
		{Name: "ISO 8859-5", codePage: charmap.ISO8859_5},
	}
	// otherSets are read only when they are declared or named.
	otherSets = codePages()
)

// Key reduces the spellings of an encoding's name to one: "Windows-1250" and
// "cp1250" both give "1250".
func Key(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for _, vendor := range [...]string{"windows", "win", "ibm", "codepage", "cp", "iso"} {
		key = strings.TrimPrefix(key, vendor)
	}
	return key
}

// Lookup finds a set by name.
func Lookup(name string) (*Set, bool) {
	key := Key(name)
	switch key {
	case "utf8", "ascii", "usascii":
		return UTF8, true
	case "88591", "latin1": // files so labelled are in its superset
		return windows1252, true
	case "latin2":
		return latin2, true
	case "ansel":
		return MARC8, true
	}
	for _, set := range slices.Concat(likelySets, rareSets, otherSets) {
		if Key(set.Name) == key {
			return set, true
		}
	}
	return nil, false
}

// codePages returns the code pages of x/text that extend ASCII.
func codePages() []*Set {
	var sets []*Set
	for _, encoding := range charmap.All {
		if page, ok := encoding.(*charmap.Charmap); ok && page.DecodeByte('<') == '<' {
			sets = append(sets, &Set{Name: page.String(), codePage: page})
		}
	}
	return sets
}

// Decode appends text in UTF-8. It fails on a byte that means nothing in the set.
func (s *Set) Decode(dst, text []byte) ([]byte, error) {
	switch {
	case s.upperHalf != nil:
		return s.decodeISO2022(dst, text)
	case s.codePage == nil:
		for i := 0; i < len(text); {
			r, size := utf8.DecodeRune(text[i:])
			if r == utf8.RuneError && size == 1 {
				return dst, s.badByte(text, i)
			}
			i += size
		}
		return append(dst, text...), nil
	}
	for i, c := range text {
		if c < utf8.RuneSelf {
			dst = append(dst, c)
			continue
		}
		r := s.codePage.DecodeByte(c)
		if r == utf8.RuneError {
			if r = controlCharacter(c); r == 0 {
				return dst, s.badByte(text, i)
			}
		}
		dst = utf8.AppendRune(dst, r)
	}
	return dst, nil
}

func (s *Set) badByte(text []byte, i int) error {
	const context = 12
	return fmt.Errorf("byte 0x%02X in %q is not %s", text[i], text[max(0, i-context):min(len(text), i+context)], s.Name)
}

// Where non-sorting text starts and ends in Unicode records.
const (
	nonSortStart = '\u0098'
	nonSortEnd   = '\u009C'
)

// controlCharacter returns what MARC means by a byte in 0x80-0x9F, or 0.
func controlCharacter(c byte) rune {
	switch c {
	case 0x88:
		return nonSortStart
	case 0x89:
		return nonSortEnd
	}
	return 0
}
