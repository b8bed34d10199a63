package candidate

import (
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// maxCategories is far more than SGC has.
const maxCategories = 2000

// Facets count the records that match by their values.
type Facets struct {
	hits    map[facetKey]int
	records *recordSet
}

type facetKey struct {
	db         string
	entity     comarc.Entity
	recordType comarc.RecordType
}

// Add counts one more record.
func (f *Facets) Add(card *index.Card) {
	f.records.add(card.Number)
	f.hits[facetKey{card.DB, card.Entity, card.Type}]++
}

// Counts returns the number of records that have each value.
func (f *Facets) Counts(reader *index.Reader) (dbs, entities, types, categories map[string]int) {
	dbs, entities, types, categories = map[string]int{}, map[string]int{}, map[string]int{}, map[string]int{}
	for key, count := range f.hits {
		dbs[key.db] += count
		entities[string(key.entity)] += count
		types[string(key.recordType)] += count
	}
	terms, _ := reader.Terms(index.CodeField, string(index.CategoryCode), maxCategories)
	for _, term := range terms {
		reader.WithAll(index.CodeField, [][]string{{term}}, func(s index.Sketch) {
			if f.records.has(s.Record()) {
				categories[strings.TrimPrefix(term, string(index.CategoryCode))]++
			}
		})
	}
	return dbs, entities, types, categories
}
