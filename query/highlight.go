package query

import (
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
)

// highlights are the words of the current access point that found a partner.
func (a *aligner) highlights(q *question) []Range {
	ranges := make([]Range, 0, len(q.words))
	for n := range a.words {
		w := &a.words[n]
		if w.partner < 0 {
			continue
		}
		end := w.End
		if w.how == Prefix {
			end = w.Start + typedLength(a.point.Text[w.Start:w.End], &w.Word, q.words[w.partner].Folded)
		}
		ranges = append(ranges, rangeOf(a.point.Text, w.Start, end))
	}
	return ranges
}

// typedLength is how many bytes of a word a folded beginning stands for.
func typedLength(written string, word *analyzer.Word, typed string) int {
	letterForLetter := utf8.RuneCountInString(written) == len(word.Folded) && word.Alt == ""
	letters := 0
	for end := range written {
		if letterForLetter && letters == len(typed) && strings.HasPrefix(word.Folded, typed) {
			return end
		}
		if letters++; !letterForLetter && end > 0 {
			if start := analyzer.Words(written[:end]); len(start) == 1 && (strings.HasPrefix(start[0].Folded, typed) || strings.HasPrefix(start[0].Alt, typed)) {
				return end
			}
		}
	}
	return len(written)
}

func rangeOf(text string, start, end int) Range {
	first := utf8.RuneCountInString(text[:start])
	return Range{first, first + utf8.RuneCountInString(text[start:end])}
}
