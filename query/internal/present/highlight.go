package present

import (
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/rank"
)

func appendHighlights(ranges []Range, m *rank.Match) []Range {
	for _, w := range m.Words {
		if w.Way == likeness.Prefix {
			w.To = w.From + typedLength(m.Point.Text[w.From:w.To], m.Phrase.Tokens[w.Asked].Folded)
		}
		ranges = append(ranges, rangeOf(m.Point.Text, w.From, w.To))
	}
	return ranges
}

// typedLength is how many bytes of a word a folded beginning stands for.
func typedLength(written, typed string) int {
	if len(written) >= len(typed) && strings.EqualFold(written[:len(typed)], typed) {
		return len(typed)
	}
	var store [2]analyzer.Word
	for end := range written {
		// A letter folds to two at most, as щ does.
		if 2*end < len(typed) {
			continue
		}
		if start := analyzer.AppendWords(store[:0], written[:end]); len(start) == 1 && (strings.HasPrefix(start[0].Folded, typed) || strings.HasPrefix(start[0].Alt, typed)) {
			return end
		}
	}
	return len(written)
}

func rangeOf(text string, start, end int) Range {
	first := utf8.RuneCountInString(text[:start])
	return Range{first, first + utf8.RuneCountInString(text[start:end])}
}
