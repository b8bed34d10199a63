package comarc

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// The control characters that enclose non-sorting text: MARC 21's and Unicode
// UNIMARC's, then those of ISO 6630, which older UNIMARC data keeps.
const (
	startOfString    = '\u0098'
	stringTerminator = '\u009c'
	nonSortBegin     = '\u0088'
	nonSortEnd       = '\u0089'
)

// tidy returns a value as it is shown: in NFC, with single blanks between words
// and no control characters. The spans are its non-sorting stretches.
func tidy(value string) (string, []Span) {
	value = strings.Trim(value, " ")
	if isTidy(value) {
		return value, nil
	}
	value = withControlMarks(norm.NFC.String(strings.ToValidUTF8(value, "\ufffd")))

	var (
		text    = make([]byte, 0, len(value))
		skipped []Span
		start   int // an end mark alone closes the start of the value
		blank   bool
	)
	for _, r := range value {
		switch {
		case r == startOfString, r == nonSortBegin:
			start = len(text)
		case r == stringTerminator, r == nonSortEnd:
			if start >= 0 && start < len(text) {
				skipped = append(skipped, Span{start, len(text)})
			}
			start = -1
		case unicode.IsSpace(r):
			blank = len(text) > 0
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == '\ufeff':
		default:
			if blank {
				text, blank = append(text, ' '), false
			}
			text = utf8.AppendRune(text, r)
		}
	}
	if !norm.NFC.IsNormal(text) {
		// A mark stood between a letter and its accent; the spans no longer hold.
		return norm.NFC.String(string(text)), nil
	}
	return string(text), skipped
}

// isTidy is the quick test that spares nearly all values the work of tidy.
func isTidy(value string) bool {
	previous := rune(0)
	for _, r := range value {
		switch {
		case r == '#' && previous == 0, r == previous && (r == ' ' || r == '<'):
			return false
		case ' ' <= r && r <= '~':
		case 'À' <= r && r < '\u0300', 'Ѐ' <= r && r <= 'ҁ':
			// Latin and Cyrillic letters, which are composed already.
		default:
			return false
		}
		previous = r
	}
	return true
}

// withControlMarks replaces the printable ways of marking non-sorting text:
// COBISS's ≠The ≠, which plain text has as #The #, and the German ¬The ¬ and <<The >>.
func withControlMarks(value string) string {
	for _, pair := range [...][2]string{{"≠", "≠"}, {"¬", "¬"}, {"<<", ">>"}} {
		var done strings.Builder
		for {
			before, rest, _ := strings.Cut(value, pair[0])
			skipped, after, closed := strings.Cut(rest, pair[1])
			if !closed {
				break
			}
			done.WriteString(before + nonSorting(skipped))
			value = after
		}
		value = done.String() + value
	}
	// A # is also ordinary text, so it counts only around a leading article.
	if rest, ok := strings.CutPrefix(value, "#"); ok {
		article, after, closed := strings.Cut(rest, "#")
		if closed && len(article) <= len("einem ") && endsWord(article) && !isDigits(article, 1) {
			return nonSorting(article) + after
		}
	}
	return value
}

func nonSorting(text string) string {
	return string(startOfString) + text + string(stringTerminator)
}

// withNonFiling marks the first n characters as non-sorting, as a MARC 21
// indicator asks. A count that ends inside a word is a miscoding, and ignored.
func withNonFiling(value string, n int) string {
	for i := range value {
		if n == 0 && endsWord(value[:i]) {
			return nonSorting(value[:i]) + value[i:]
		}
		n--
	}
	return value
}

func endsWord(text string) bool {
	last, size := utf8.DecodeLastRuneInString(text)
	return size > 0 && (last == ' ' || unicode.IsPunct(last))
}

// isBlank reports whether tidied text has nothing but separators and the fill character.
func isBlank(text string) bool {
	for i := range len(text) {
		if !isSeparator(text[i]) && text[i] != '|' {
			return false
		}
	}
	return true
}

// isSeparator reports whether c can only part two elements. A full stop may also end one.
func isSeparator(c byte) bool { return c == ' ' || c == ',' || c == ';' || c == ':' }

// plain is the shown text of a value.
func plain(value string) string {
	text, _ := tidy(value)
	return text
}

// code returns a coded value in lower case, or "" when it is only filled.
func code(value string) string {
	return strings.ToLower(strings.Trim(value, " |#"))
}
