package charset

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Inspect notes the traces that an earlier, faulty conversion leaves in valid UTF-8.
func Inspect(text []byte, note func(string)) {
	for i := 0; i < len(text); {
		if c := text[i]; c < utf8.RuneSelf {
			if c < ' ' && c != '\t' && c != '\n' && c != '\r' {
				note("the text holds a control character, which XML cannot carry")
			}
			i++
			continue
		}
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError {
			note("the text holds U+FFFD, the mark of a character that was lost in an earlier conversion")
		} else if isEncodedTwice(r, text[i:]) {
			note(`the text looks as if it had been converted to UTF-8 twice, as in "Ä‡" for "ć"`)
		}
		i += size
	}
}

// isEncodedTwice reports whether text, which starts with first, opens with the
// UTF-8 bytes of a letter as some code page shows them.
func isEncodedTwice(first rune, text []byte) bool {
	switch first {
	case 'Ã', 'Ä', 'Å', 'Ð', 'Ñ':
		return spellsLetter(charmap.Windows1252, text) || spellsLetter(charmap.Windows1250, text)
	case 'Ă', 'Ĺ', 'Đ', 'Ń':
		return spellsLetter(charmap.Windows1250, text)
	case 'Р', 'С':
		return spellsLetter(charmap.Windows1251, text)
	}
	return false
}

func spellsLetter(page *charmap.Charmap, text []byte) bool {
	letter, rest := undo(page, text)
	if letter != utf8.RuneError && unicode.Is(unicode.Cyrillic, letter) {
		letter, _ = undo(page, rest) // one is no proof: "Сјеница" opens with a pair
	}
	return letter != utf8.RuneError && isKnownLetter(letter)
}

// undo reads two characters as the bytes of one.
func undo(page *charmap.Charmap, text []byte) (rune, []byte) {
	var pair [2]byte
	for i := range pair {
		r, size := utf8.DecodeRune(text)
		if r < utf8.RuneSelf {
			return utf8.RuneError, nil
		}
		c, ok := page.EncodeRune(r)
		if !ok && r < 0xA0 { // converters pass unassigned bytes through
			c = byte(r)
		}
		pair[i], text = c, text[size:]
	}
	if r, size := utf8.DecodeRune(pair[:]); size == len(pair) {
		return r, text
	}
	return utf8.RuneError, nil
}
