package thesaurus

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/candidate"
)

// maxBacklinks bounds the records that link to one.
const maxBacklinks = 10_000

// backlink is a live record's tracing that names another record.
type backlink struct {
	key        index.Key
	heading    string
	entity     comarc.Entity
	recordType comarc.RecordType
	point      comarc.AccessPoint
}

// linkedFrom returns, in filing order, the tracings that name a record: by its
// id, by the id of a record merged into it, or lacking an id, by its heading.
func (s File) linkedFrom(ctx context.Context, k index.Key, heading string) (links []backlink, err error) {
	err = s.With(ctx, func(reader *index.Reader) error {
		sieve := reader.Sieve(k.DB, nil, "")
		add := func(card *index.Card, n int) {
			var point index.Point
			if len(links) < maxBacklinks && card.ID != k.ID && card.Point(n, &point) {
				links = append(links, backlink{card.Key, card.Heading(), card.Entity, card.Type, point.AccessPoint})
			}
		}
		var terms []string
		for _, id := range formerIDs(reader, k) {
			terms = append(terms, index.LinkCode.Term(id))
		}
		reader.WithAll(index.CodeField, [][]string{terms}, func(s index.Sketch) {
			if sieve.Admits(s) && !s.Retired() && s.Field() != index.VariantField {
				if card, ok := reader.Card(s.Record()); ok {
					add(&card, s.Point())
				}
			}
		})
		eachSpelled(reader, index.RelatedField, heading, sieve, func(card *index.Card, n int, point *index.Point) {
			if point.Link == "" {
				add(card, n)
			}
		})

		keys := make(map[string][]byte, len(links))
		for _, link := range links {
			keys[link.heading] = reader.FilingKey(link.heading)
		}
		slices.SortFunc(links, func(a, b backlink) int {
			if order := bytes.Compare(keys[a.heading], keys[b.heading]); order != 0 {
				return order
			}
			return slices.Compare([]string{a.key.ID, string(a.point.Relation), a.point.Text}, []string{b.key.ID, string(b.point.Relation), b.point.Text})
		})
		return nil
	})
	return links, unlessIndexing(err)
}

// formerIDs lists a record's id and those of the records merged into it.
func formerIDs(reader *index.Reader, k index.Key) []string {
	ids := []string{k.ID}
	for i := 0; i < len(ids) && i < candidate.MaxChain; i++ {
		reader.WithAll(index.CodeField, [][]string{{index.SuccessorCode.Term(ids[i])}}, func(s index.Sketch) {
			if card, ok := reader.Card(s.Record()); ok && card.DB == k.DB && len(card.Successors) == 1 && !slices.Contains(ids, card.ID) {
				ids = append(ids, card.ID)
			}
		})
	}
	return ids
}

// withHeading returns the live record whose authorized form is the text. It
// reports false when there is none, or several.
func (s File) withHeading(ctx context.Context, db, text string) (key index.Key, found bool, err error) {
	err = s.With(ctx, func(reader *index.Reader) error {
		var keys []index.Key
		eachSpelled(reader, index.PreferredField, text, reader.Sieve(db, nil, ""), func(card *index.Card, _ int, _ *index.Point) {
			if !slices.Contains(keys, card.Key) {
				keys = append(keys, card.Key)
			}
		})
		if found = len(keys) == 1; found {
			key = keys[0]
		}
		return nil
	})
	return key, found, unlessIndexing(err)
}

// unlessIndexing lets a record be shown, with its own links only, before there is an index.
func unlessIndexing(err error) error {
	if errors.Is(err, index.ErrIndexing) {
		return nil
	}
	return err
}

// eachSpelled visits the access points that are the text, case and punctuation aside.
func eachSpelled(reader *index.Reader, field index.Field, text string, sieve index.Sieve, visit func(card *index.Card, n int, point *index.Point)) {
	words := analyzer.Words(text)
	terms := make([][]string, len(words))
	for i, w := range words {
		terms[i] = []string{w.Folded}
	}
	var point index.Point
	reader.WithAll(field, terms, func(s index.Sketch) {
		if !sieve.Admits(s) || s.Words() > len(words) {
			return
		}
		card, ok := reader.Card(s.Record())
		if ok && card.Point(s.Point(), &point) &&
			slices.EqualFunc(words, analyzer.Words(point.Text), func(a, b analyzer.Word) bool { return a.Written == b.Written }) {
			visit(&card, s.Point(), &point)
		}
	})
}
