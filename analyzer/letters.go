package analyzer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// kind is the part that a character plays in a word.
type kind uint8

const (
	separator  kind = iota
	invisible       // neither ends a word nor belongs to it
	apostrophe      // joins the letters on either side
	combining       // belongs to the letter before it
	alphanumeric
)

// script is a set of the scripts whose letters can be mistaken for each other.
type script uint8

const (
	latin script = 1 << iota
	cyrillic
	greek
)

// character is all that folding knows about one code point.
type character struct {
	kind   kind
	script script
	marks  Marks
	lower  rune
	folded string
	alt    string // equal to folded where there is no second folding
}

// tableSize covers the Latin, Greek and Cyrillic blocks.
const tableSize = 0x530

var characters = func() (table [tableSize]character) {
	for r := range table {
		table[r] = describe(rune(r))
	}
	return table
}()

func characterOf(r rune) *character {
	if r < tableSize {
		return &characters[r]
	}
	return rareCharacter(r)
}

func rareCharacter(r rune) *character {
	c := describe(r)
	return &c
}

var plainLatin, secondFolding, transliteration = letterTable("plain"), letterTable("second"), letterTable("transliteration")

func letterTable(name string) map[rune]string {
	table := map[rune]string{}
	for pair := range strings.FieldsSeq(valuesOf("international/letters.txt", name)) {
		letter, size := utf8.DecodeRuneInString(pair)
		table[letter] = pair[size+len("="):]
	}
	return table
}

// describe works out a character from the Unicode tables.
func describe(r rune) character {
	c := character{kind: kindOf(r), lower: r}
	if c.kind < combining {
		return c
	}
	c.lower, c.script = lowerCase(r), scriptOf(r)
	c.folded = foldLetter(c.lower)
	c.alt = c.folded
	if alt, ok := secondFolding[c.lower]; ok {
		c.alt = alt
	}
	c.marks = marksOfLetter(c)
	return c
}

func kindOf(r rune) kind {
	switch {
	case strings.ContainsRune("'`´‘’‛′ʹʺʻʼʽʾʿ＇\u0374", r):
		return apostrophe
	case r == 0x88, r == 0x89, r == 0x98, r == 0x9c, // the marks around non-sorting text
		r == 0x34f, r == 0x360, r == 0x361, r >= 0xfe20 && r <= 0xfe2f, // ALA-LC's ties, as in T︠S︡vetaeva
		r >= 0x2b0 && r <= 0x2ff, r == 'ـ', // spacing accents, and the Arabic filler
		unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return invisible
	case unicode.IsMark(r):
		return combining
	case unicode.In(r, unicode.Letter, unicode.Nd, unicode.Nl), strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", r):
		return alphanumeric
	}
	return separator
}

func scriptOf(r rune) script {
	switch {
	case !unicode.IsLetter(r):
		return 0
	case unicode.Is(unicode.Latin, r):
		return latin
	case unicode.Is(unicode.Cyrillic, r):
		return cyrillic
	case unicode.Is(unicode.Greek, r):
		return greek
	}
	return 0
}

func lowerCase(r rune) rune {
	if r == 'ς' {
		return 'σ' // capitals do not tell the two apart
	}
	return unicode.ToLower(r)
}

// foldLetter folds one lower-case letter, digit or combining mark.
func foldLetter(r rune) string {
	if r < utf8.RuneSelf {
		return string(r)
	}
	if plain, ok := plainLatin[r]; ok {
		return plain
	}
	if isAccent(r) {
		return ""
	}
	parts, ok := transliteration[r]
	if !ok {
		parts = norm.NFKD.String(string(r))
		first, _ := utf8.DecodeRuneInString(parts)
		if first == r || scriptOf(first) == 0 && !unicode.IsDigit(first) {
			return string(r) // a letter of another script, or one with no plain form
		}
	}
	var folded strings.Builder
	for _, part := range parts {
		if kindOf(part) == alphanumeric {
			folded.WriteString(foldLetter(lowerCase(part)))
		}
	}
	return folded.String()
}

// isAccent tells the combining marks that writers leave out, Hebrew and Arabic
// vowel points among them, from those that spell a word, as in Devanagari.
func isAccent(r rune) bool {
	return unicode.IsMark(r) && (r < 0x700 || r >= 0x1ab0 && r <= 0x1aff || r >= 0x1dc0 && r <= 0x20ff)
}

func isPlainVowel(b byte) bool {
	return b == 'a' || b == 'e' || b == 'i' || b == 'o' || b == 'u' || b == 'y'
}
