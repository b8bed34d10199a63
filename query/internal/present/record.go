package present

import (
	"slices"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/rank"
)

func identifierMatch(ix *index.Index, m *rank.Match) (Match, error) {
	a, err := candidate.Authority(ix, m.From)
	if err != nil {
		return Match{}, err
	}
	match := Match{Role: Identifier, Tag: "001", Text: m.From.ID, How: Exact}
	if a.Format == comarc.COMARC {
		match.Tag = "000"
	}
	wanted := analyzer.IdentifierKey(m.Phrase.Text)
	if n := slices.IndexFunc(a.Identifiers, func(id comarc.Identifier) bool { return analyzer.IdentifierKey(id.Value) == wanted }); n >= 0 {
		match.Tag, match.Text = a.Identifiers[n].Tag, a.Identifiers[n].Display()
	}
	match.Highlights = []Range{rangeOf(match.Text, 0, len(match.Text))}
	return match, nil
}

// noteMatch shows the note that has the most of the query's words.
func noteMatch(ix *index.Index, m *rank.Match) (Match, error) {
	a, err := candidate.Authority(ix, m.From)
	if err != nil {
		return Match{}, err
	}
	best := Match{Role: Note, How: Exact}
	for _, note := range a.Notes {
		match, loosest := Match{Role: Note, Tag: note.Tag, Text: note.Text}, likeness.Exact
		for _, word := range analyzer.Words(note.Text) {
			for n := range m.Phrase.Tokens {
				if way, ok := likeness.InText(&m.Phrase.Tokens[n], word); ok && !analyzer.IsStopword(word.Folded) {
					loosest, match.Highlights = max(loosest, way), append(match.Highlights, rangeOf(note.Text, word.Start, word.End))
					break
				}
			}
		}
		if match.How = howOf(loosest); best.Text == "" || len(match.Highlights) > len(best.Highlights) {
			best = match
		}
	}
	return best, nil
}
