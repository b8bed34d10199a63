package subjects

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// The limits of a [Request].
const (
	MaxText      = 100 << 10
	DefaultLimit = 20
	MaxLimit     = 1000
)

// Request asks for the terms of a text.
type Request struct {
	Text string
	// DB is the database. When it is empty, all that hold subject terms answer.
	DB    string
	Limit int
	// Lang is the language of references.
	Lang comarc.Lang
}

// Decode takes a file's bytes for UTF-8, unless a byte order mark says UTF-16.
func Decode(file []byte) string {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), file)
	if err != nil {
		return string(file) // for Validate to refuse
	}
	return string(text)
}

// Validate says what is wrong with the request, as a [*query.Error].
func (r Request) Validate() error {
	switch {
	case len(r.Text) > MaxText:
		return &query.Error{Cause: query.QueryTooLong, Message: fmt.Sprintf("the text has more than %d KB; take its title, abstract and contents", MaxText>>10)}
	case strings.TrimSpace(r.Text) == "":
		return &query.Error{Cause: query.EmptyQuery, Message: "the text is empty"}
	case !utf8.ValidString(r.Text) || strings.ContainsRune(r.Text, 0):
		return &query.Error{Cause: query.BadParameter, Message: "the text is not plain text in UTF-8"}
	case r.Limit < 0 || r.Limit > MaxLimit:
		return &query.Error{Cause: query.BadParameter, Message: fmt.Sprintf("the limit must be between 1 and %d", MaxLimit)}
	}
	return nil
}

// Suggest returns the terms that a text speaks of, best first. What is wrong
// with the request is a [*query.Error].
func (s *Suggester) Suggest(ctx context.Context, r Request) (Result, error) {
	if err := r.Validate(); err != nil {
		return Result{}, err
	}
	vocabularies, err := s.vocabularies(ctx, r.DB)
	if err != nil {
		return Result{}, err
	}
	language, found := candidatesIn(vocabularies, r.Text, analyzer.Words(r.Text))
	for _, candidates := range found {
		fitted().rank(candidates)
	}
	all := slices.Concat(found...)
	slices.SortStableFunc(all, byScore)

	if r.Limit == 0 {
		r.Limit = DefaultLimit
	}
	result := Result{Total: len(all), Hits: []Suggestion{}, Language: language.tag()}
	for _, c := range all[:min(r.Limit, len(all))] {
		suggestion, err := s.present(c, r.Lang)
		if err != nil {
			return Result{}, err
		}
		result.Hits = append(result.Hits, suggestion)
	}
	return result, nil
}

// candidatesIn finds each vocabulary's candidates. A text whose language is in
// doubt is read in the one in which more of it is found.
func candidatesIn(vocabularies []*vocabulary, source string, words []analyzer.Word) (chosen language, best [][]*candidate) {
	most := -1.0
	for _, l := range likelyLanguages(words) {
		found, weight := make([][]*candidate, len(vocabularies)), 0.0
		for i, v := range vocabularies {
			found[i] = v.candidates(v.lexicons[l].read(source, words))
			for _, c := range found[i] {
				weight += c.weight * float64(len(c.label.words))
			}
		}
		if weight > most {
			chosen, best, most = l, found, weight
		}
	}
	return chosen, best
}
