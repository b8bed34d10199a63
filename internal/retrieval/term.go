package retrieval

import (
	"strings"
	"unicode"
)

// A term is a text to search for, with the ends of an access point that ^ ties it to.
type term struct {
	// text has * only to truncate a word.
	text           string
	atStart, atEnd bool
}

// readTerm undoes escapes, and checks masks and anchors. A literal * is
// punctuation, and so becomes a space.
func readTerm(written string, masked bool) (t term, err error) {
	var text []rune
	runes := []rune(strings.TrimSpace(written))
	for i := 0; i < len(runes); i++ {
		r, literal := runes[i], !masked
		// Any other backslash stands for itself, as in the id RU\NLR\AUTH\1.
		if r == '\\' && i+1 < len(runes) && strings.ContainsRune(`*?^"\`, runes[i+1]) {
			i++
			r, literal = runes[i], true
		}
		switch {
		case literal && r == '*':
			r = ' '
		case literal:
		case r == '?':
			return t, BadMask.With("?")
		case r == '^' && i == 0:
			t.atStart, r = true, ' '
		case r == '^' && i == len(runes)-1:
			t.atEnd, r = true, ' '
		case r == '^':
			return t, BadAnchorPosition.With(written + ": ^ may only begin or end a term")
		case r == '*' && i+1 < len(runes) && isLetter(runes[i+1]):
			return t, BadMaskPosition.With(written + ": * may only end a word")
		case r == '*' && (i == 0 || !isLetter(runes[i-1])):
			return t, MaskedWordTooShort.With("1")
		}
		text = append(text, r)
	}
	if t.text = strings.TrimSpace(string(text)); !strings.ContainsFunc(t.text, isLetter) {
		return term{}, EmptyTerm.With("")
	}
	return t, nil
}

var withoutEscapes = strings.NewReplacer(`\\`, "", `\^`, "")

func hasAnchor(written string) bool { return strings.Contains(withoutEscapes.Replace(written), "^") }

func isLetter(r rune) bool { return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }
