package analyzer

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// usualWord is the number of letters for which buffers are kept on the stack.
const usualWord = 40

// scanWord finds the first word at or after text[from] and returns its letters
// as [Word.Written] has them, in buf if they fit. There are none at the end of
// the text.
func scanWord(text string, from int, buf []rune) (letters []rune, start, end int) {
	letters = buf[:0]
	var scripts script
	joined, composed := false, true
scan:
	for i, size := from, 0; i < len(text); i += size {
		r := rune(text[i])
		if size = 1; r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[i:])
		}
		c := characterOf(r)
		switch {
		case c.kind == alphanumeric, c.kind == combining && len(letters) > 0 && !joined:
			if len(letters) == 0 {
				start = i
			} else if joined {
				letters = append(letters, '\'')
			}
			letters, end, joined = append(letters, r), i+size, false
			scripts |= c.script
			composed = composed && r < tableSize && c.kind != combining
		case c.kind == apostrophe:
			joined = true
		case c.kind == separator && len(letters) > 0:
			break scan
		}
	}
	if !composed {
		letters = compose(letters)
	}
	if scripts&(scripts-1) != 0 {
		mendLookalikes(letters)
	}
	for i, r := range letters {
		letters[i] = characterOf(r).lower
	}
	if !composed {
		letters = compose(letters) // some letters, such as ǰ, are composed in lower case only
	}
	return letters, start, end
}

func compose(letters []rune) []rune {
	composed := norm.NFC.String(string(letters))
	letters = letters[:0]
	for _, r := range composed {
		// x/text breaks up a run of over 30 accents with an invisible joiner.
		if r != '\u034f' {
			letters = append(letters, r)
		}
	}
	return letters
}
