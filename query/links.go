package query

import (
	"bytes"
	"context"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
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
func (s *Searcher) linkedFrom(ctx context.Context, k index.Key, heading string) (links []backlink, err error) {
	err = s.with(ctx, comarc.Slovene, func(x *search) error {
		sieve := x.reader.Sieve(k.DB, nil, "")
		add := func(card *index.Card, n int) {
			var point index.Point
			if len(links) < maxBacklinks && card.ID != k.ID && card.Point(n, &point) {
				links = append(links, backlink{card.Key, card.Heading(), card.Entity, card.Type, point.AccessPoint})
			}
		}
		var terms []string
		for _, id := range x.formerIDs(k) {
			terms = append(terms, index.LinkCode.Term(id))
		}
		x.reader.WithAll(index.CodeField, [][]string{terms}, func(s index.Sketch) {
			if sieve.Admits(s) && !s.Retired() && s.Field() != index.VariantField {
				if card, ok := x.reader.Card(s.Record()); ok {
					add(&card, s.Point())
				}
			}
		})
		x.eachSpelled(index.RelatedField, heading, sieve, func(card *index.Card, n int) {
			if x.aligner.point.Link == "" {
				add(card, n)
			}
		})

		keys := make(map[string][]byte, len(links))
		for _, link := range links {
			keys[link.heading] = x.reader.FilingKey(link.heading)
		}
		slices.SortFunc(links, func(a, b backlink) int {
			if order := bytes.Compare(keys[a.heading], keys[b.heading]); order != 0 {
				return order
			}
			return slices.Compare([]string{a.key.ID, string(a.point.Relation), a.point.Text}, []string{b.key.ID, string(b.point.Relation), b.point.Text})
		})
		return nil
	})
	return links, err
}

// formerIDs lists a record's id and those of the records merged into it.
func (x *search) formerIDs(k index.Key) []string {
	ids := []string{k.ID}
	for i := 0; i < len(ids) && i < maxChain; i++ {
		x.reader.WithAll(index.CodeField, [][]string{{index.SuccessorCode.Term(ids[i])}}, func(s index.Sketch) {
			if card, ok := x.reader.Card(s.Record()); ok && card.DB == k.DB && len(card.Successors) == 1 && !slices.Contains(ids, card.ID) {
				ids = append(ids, card.ID)
			}
		})
	}
	return ids
}

// withHeading returns the live record whose authorized form is the text. It
// reports false when there is none, or several.
func (s *Searcher) withHeading(ctx context.Context, db, text string) (key index.Key, found bool, err error) {
	err = s.with(ctx, comarc.Slovene, func(x *search) error {
		var keys []index.Key
		x.eachSpelled(index.PreferredField, text, x.reader.Sieve(db, nil, ""), func(card *index.Card, _ int) {
			if !slices.Contains(keys, card.Key) {
				keys = append(keys, card.Key)
			}
		})
		if found = len(keys) == 1; found {
			key = keys[0]
		}
		return nil
	})
	return key, found, err
}

// eachSpelled visits the access points that are the text, case and punctuation
// aside. Each is the aligner's current one during its visit.
func (x *search) eachSpelled(field index.Field, text string, sieve index.Sieve, visit func(card *index.Card, point int)) {
	q := &x.plain
	if q.reset(text) != nil {
		return
	}
	x.reader.WithAll(field, q.terms(nil), func(s index.Sketch) {
		if !sieve.Admits(s) || s.Words() > len(q.words) {
			return
		}
		card, ok := x.reader.Card(s.Record())
		if ok && x.aligner.read(&card, s.Point()) &&
			slices.EqualFunc(q.words, x.aligner.words, func(asked queryWord, w pointWord) bool { return asked.Written == w.Written }) {
			visit(&card, s.Point())
		}
	})
}
