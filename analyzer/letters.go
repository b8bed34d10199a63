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

// plainLatin folds the Latin letters that Unicode does not decompose.
var plainLatin = map[rune]string{
	'đ': "d", 'ð': "d", 'ɖ': "d", 'ɗ': "d", 'ł': "l", 'ø': "o", 'ɔ': "o", 'ß': "ss", 'æ': "ae", 'œ': "oe",
	'þ': "th", 'ı': "i", 'ɨ': "i", 'ȷ': "j", 'ħ': "h", 'ŧ': "t", 'ŋ': "n", 'ɲ': "n", 'ĸ': "k", 'ƙ': "k",
	'ə': "e", 'ǝ': "e", 'ɛ': "e", 'ƒ': "f", 'ɓ': "b", 'ƀ': "b", 'ǥ': "g", 'ʉ': "u", 'ƶ': "z", 'ʒ': "z",
}

// secondFolding is how a letter is also typed by those who lack its key, or
// also transliterated.
var secondFolding = map[rune]string{
	'đ': "dj", 'ð': "dj", // the Icelandic letter often stands in for đ, whose capital it shares
	'ä': "ae", 'ö': "oe", 'ü': "ue", 'ő': "oe", 'ű': "ue", 'ø': "oe", 'å': "aa", 'ə': "a",
	'ǵ': "gj", 'ḱ': "kj",
	'ђ': "dj", 'ѓ': "gj", 'ќ': "kj", 'щ': "st", 'ё': "jo",
	'θ': "th", 'ξ': "x", 'υ': "y", 'χ': "ch",
}

// transliteration writes Cyrillic and Greek letters as Slovene does. Letters
// that Unicode decomposes into one of these and an accent need no entry.
var transliteration = map[rune]string{
	'а': "a", 'б': "b", 'в': "v", 'г': "g", 'д': "d", 'е': "e", 'ж': "ž", 'з': "z", 'и': "i", 'й': "j",
	'к': "k", 'л': "l", 'м': "m", 'н': "n", 'о': "o", 'п': "p", 'р': "r", 'с': "s", 'т': "t", 'у': "u",
	'ф': "f", 'х': "h", 'ц': "c", 'ч': "č", 'ш': "š", 'щ': "šč", 'ъ': "a", 'ы': "i", 'ь': "", 'э': "e",
	'ю': "ju", 'я': "ja", 'ё': "e",
	// Serbian and Macedonian
	'ђ': "đ", 'ј': "j", 'љ': "lj", 'њ': "nj", 'ћ': "ć", 'џ': "dž", 'ѓ': "ǵ", 'ќ': "ḱ", 'ѕ': "dz",
	// Ukrainian and Belarusian
	'є': "je", 'і': "i", 'ї': "ji", 'ґ': "g", 'ў': "v",
	// Before the spelling reforms
	'ѣ': "e", 'ѫ': "a", 'ѳ': "f", 'ѵ': "i",
	// Turkic languages, Tajik and Mongolian
	'ә': "a", 'ғ': "g", 'қ': "k", 'ң': "n", 'ө': "o", 'ұ': "u", 'ү': "u", 'һ': "h", 'ҳ': "h", 'ҷ': "dž", 'җ': "ž",

	'α': "a", 'β': "v", 'γ': "g", 'δ': "d", 'ε': "e", 'ζ': "z", 'η': "i", 'θ': "t", 'ι': "i", 'κ': "k",
	'λ': "l", 'μ': "m", 'ν': "n", 'ξ': "ks", 'ο': "o", 'π': "p", 'ρ': "r", 'σ': "s", 'τ': "t", 'υ': "i",
	'φ': "f", 'χ': "h", 'ψ': "ps", 'ω': "o",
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
