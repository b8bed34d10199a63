package query

import (
	"errors"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// Cards hold neither identifiers nor whole notes, so a match on one of those
// is shown from the record itself.

// authority is empty for a record that has just been dropped.
func (x *search) authority(key index.Key) (*comarc.Authority, error) {
	stored, err := x.ix.Record(key)
	if errors.Is(err, index.ErrNotFound) {
		return new(comarc.Authority), nil
	}
	if err != nil {
		return nil, err
	}
	return comarc.Interpret(stored.Record)
}

func (x *search) identifierMatch(key index.Key, text string) (Match, error) {
	a, err := x.authority(key)
	if err != nil {
		return Match{}, err
	}
	match := Match{Role: Identifier, Tag: "001", Text: key.ID, How: Exact}
	if a.Format == comarc.COMARC {
		match.Tag = "000"
	}
	wanted := analyzer.IdentifierKey(text)
	if n := slices.IndexFunc(a.Identifiers, func(id comarc.Identifier) bool { return analyzer.IdentifierKey(id.Value) == wanted }); n >= 0 {
		match.Tag, match.Text = a.Identifiers[n].Tag, a.Identifiers[n].Display()
	}
	match.Highlights = []Range{rangeOf(match.Text, 0, len(match.Text))}
	return match, nil
}

// noteMatch shows the note that has the most of the query's words.
func (x *search) noteMatch(key index.Key, q *question) (Match, error) {
	a, err := x.authority(key)
	if err != nil {
		return Match{}, err
	}
	best := Match{Role: Note, How: Exact}
	for _, note := range a.Notes {
		match := Match{Role: Note, Tag: note.Tag, Text: note.Text, How: Exact}
		for _, word := range analyzer.Words(note.Text) {
			for n := range q.words {
				if how := noteWordMatch(&q.words[n], &word); how != "" && !analyzer.IsStopword(word.Folded) {
					match.How, match.Highlights = looser(match.How, how), append(match.Highlights, rangeOf(note.Text, word.Start, word.End))
					break
				}
			}
		}
		if best.Text == "" || len(match.Highlights) > len(best.Highlights) {
			best = match
		}
	}
	return best, nil
}

// noteWordMatch is empty when the words do not match.
func noteWordMatch(asked *queryWord, word *analyzer.Word) How {
	switch {
	case sameWord(&asked.Word, word):
		_, how := foldingCost(&asked.Word, word)
		return how
	case asked.unfinished && strings.HasPrefix(word.Folded, asked.Folded):
		return Prefix
	case asked.Folded[0] == word.Folded[0] && analyzer.Stem(asked.Word) == analyzer.Stem(*word):
		return Inflected
	}
	return ""
}
