package charset

import (
	"strings"
	"unicode"
)

// alphabets hold each language's letters beyond ASCII. Text that is read in the
// right set keeps mostly to one; a wrong set scatters it over several.
var alphabets = [...]string{
	"čšžćđ",           // Slovene, Croatian, Bosnian, Serbian
	"çë",              // Albanian
	"áčďéěíňóřšťúůýž", // Czech
	"áäčďéíľňóôšťúýž", // Slovak
	"ąćęłńóśźż",       // Polish
	"áéíóöőúüű",       // Hungarian
	"ăâîşţ",           // Romanian
	"äöüß",            // German
	"àâçéèêëîïôùûœ",   // French
	"àèéìòù",          // Italian
	"áéíñóúü",         // Spanish
	"áâãàçéêíóôõú",    // Portuguese
	"åäöæøé",          // Nordic
	"āēīūṛṣṭḍḥṇṃṅśñʻʼʹĭ",                // romanized
	"абвгдеёжзийклмнопрстуфхцчшщыьэюя",  // Russian
	"абвгдежзийклмнопрстуфхцчшщъюя",     // Bulgarian
	"абвгґдеєжзиіїйклмнопрстуфхцчшщьюя", // Ukrainian
	"абвгдђѓежзѕијклљмнњопрстћќуфхцчџш", // Serbian, Macedonian
}

// longestAccentedRun is how many Latin letters in a row may be accented, as in "ščž".
const longestAccentedRun = 3

func isKnownLetter(r rune) bool {
	r = unicode.ToLower(r)
	for _, alphabet := range alphabets {
		if strings.ContainsRune(alphabet, r) {
			return true
		}
	}
	return false
}

// isPunctuation is true of the signs that may touch a word.
func isPunctuation(r rune) bool {
	return r == nonSortStart || r == nonSortEnd || strings.ContainsRune("„“”‚‘’«»–—…°§©®№´·¿¡£€♭♯‡\u00A0\u00AD", r)
}

// isFault reports whether c cannot follow previous in a word. A word starts after a space.
func isFault(previous, c rune, run int) bool {
	isSymbol := func(c rune) bool { return c != ' ' && !unicode.IsLetter(c) && !isPunctuation(c) }
	isCyrillic := func(c rune) bool { return 'Ѐ' <= c && c <= 'ӿ' }
	afterLetter, isLetter := unicode.IsLetter(previous), unicode.IsLetter(c)
	switch {
	case afterLetter && isLetter:
		return isCyrillic(c) != isCyrillic(previous) || unicode.IsLower(previous) && unicode.IsUpper(c) ||
			!isCyrillic(c) && run > longestAccentedRun
	case unicode.IsMark(c):
		return !afterLetter
	case isSymbol(previous), isSymbol(c) && previous != ' ':
		return true
	}
	return isLetter && strings.ContainsRune("©®°§£€№", previous) || afterLetter && strings.ContainsRune("«„‚§©£¿¡№", c)
}

// rarePairs tell apart the letters that share a byte in the likely sets, each of
// which is at home in some language: č and è, ć and æ, š and ą, ž and ľ, and a
// MARC diacritic and the letter that a code page has in its place.
var rarePairs = [...]struct{ first, second string }{
	{"èæÈÆ", "aeiou"},
	{"aeou", "èæ"},
	{"i", "æ"},
	{"č", "bcdgmqrstz"},
	{"ąĄ", "aeiouyjmnrvč"},
	{" aeouyr", "ąĄ"},
	{"ľĽ", "eijl"},
	{"âáäăãÂÁ", "aeoy"},
	{"âÂ", "iu"},
}

func isRarePair(first, second rune) bool {
	for _, pair := range rarePairs {
		if strings.ContainsRune(pair.first, first) && strings.ContainsRune(pair.second, second) {
			return true
		}
	}
	return false
}
