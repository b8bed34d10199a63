package retrieve

import (
	"context"
	"strings"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// The fields of access points, and those of them that name the record itself.
var (
	pointFields = [...]index.Field{index.PreferredField, index.VariantField, index.OtherLanguageField, index.RelatedField}
	NameFields  = pointFields[:3]
)

// Retriever retrieves one question at a time, and reuses its memory for the next.
type Retriever struct {
	ix     *index.Index
	reader *index.Reader
	found  candidate.Collector
	near   Near
	// work counts toward maxWork.
	work    int
	point   index.Point
	heading likeness.Heading
	terms   Terms
}

// Find returns the candidates for a question, which are valid until the next
// call. It notes on the question's words the forms that the file has of them.
func (r *Retriever) Find(ctx context.Context, ix *index.Index, reader *index.Reader, q *syntax.Question, o candidate.Options) (candidate.Set, error) {
	r.ix, r.reader, r.work = ix, reader, 0
	if q.Expr != nil {
		return r.expert(ctx, q, o)
	}
	r.found.Reset(reader, o)
	err := r.plain(ctx, &q.Phrases[0], reader.Languages(o.DB))
	set := r.found.Set()
	if tokens := q.Phrases[0].Tokens; len(tokens) > 0 && r.found.Best > candidate.WholeName {
		set.Withdrawn = reader.Withdrawn(r.terms.Of(tokens, nil), r.found.Sieve)
	}
	return set, err
}

// Terms lists, for each of some words, the terms that will do. Its methods
// reuse its memory.
type Terms struct {
	Words [][]string
	store []string
}

// Of makes the list that of the foldings of the tokens that pass a test.
func (l *Terms) Of(tokens []likeness.Token, wanted func(*likeness.Token) bool) [][]string {
	l.Words, l.store = l.Words[:0], l.store[:0]
	for i := range tokens {
		if t := &tokens[i]; wanted == nil || wanted(t) {
			start := len(l.store)
			l.store = Foldings(l.store, t.Word)
			l.Words = append(l.Words, l.store[start:len(l.store):len(l.store)])
		}
	}
	return l.Words
}

// Foldings appends a word's one or two terms.
func Foldings(terms []string, w *likeness.Word) []string {
	if w.Alt != "" {
		return append(terms, w.Folded, w.Alt)
	}
	return append(terms, w.Folded)
}

// identifiers offers the records that a text identifies.
func (r *Retriever) identifiers(text string, scope syntax.Scope, phrase int) {
	visit := func(card index.Card, ok bool) {
		if ok {
			r.found.OfferCard(&card, candidate.Candidate{Presort: candidate.Identified.ByWeight(card.Weight), Place: index.Place{Record: card.Number}, Phrase: phrase})
		}
	}
	text = strings.TrimSpace(text)
	if scope == syntax.Identifiers || scope == syntax.RecordID {
		for _, db := range r.ix.Databases() {
			visit(r.reader.CardOf(index.Key{DB: db.Name, ID: text}))
		}
	}
	var terms []string
	if scope == syntax.Identifiers || scope == syntax.OtherSystemNumber {
		terms = append(terms, index.NumberCode.Term(text))
	}
	if scope == syntax.Identifiers || scope == syntax.ResearcherCode {
		terms = append(terms, index.ResearcherCode.Term(text))
	}
	r.reader.WithAll(index.CodeField, [][]string{terms}, func(s index.Sketch) { visit(r.reader.Card(s.Record())) })
}
