package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// maxCategories is far more than SGC has.
const maxCategories = 2000

type facetKey struct {
	db         string
	entity     comarc.Entity
	recordType comarc.RecordType
}

type facetCounts struct{ hits map[facetKey]int }

func newFacetCounts() *facetCounts { return &facetCounts{map[facetKey]int{}} }

func (f *facetCounts) count(db string, entity comarc.Entity, recordType comarc.RecordType) {
	f.hits[facetKey{db, entity, recordType}]++
}

// facetsOf sums up a collector's hits.
func facetsOf(c *collector) *Facets {
	dbs, entities, types, categories := map[string]int{}, map[string]int{}, map[string]int{}, map[string]int{}
	for key, count := range c.facets.hits {
		dbs[key.db] += count
		entities[string(key.entity)] += count
		types[string(key.recordType)] += count
	}
	terms, _ := c.reader.Terms(index.CodeField, string(index.CategoryCode), maxCategories)
	for _, term := range terms {
		c.reader.WithAll(index.CodeField, [][]string{{term}}, func(s index.Sketch) {
			if c.seen.has(s.Record()) {
				categories[strings.TrimPrefix(term, string(index.CategoryCode))]++
			}
		})
	}
	return &Facets{commonestFirst(dbs), commonestFirst(entities), commonestFirst(types), commonestFirst(categories)}
}

func commonestFirst(counts map[string]int) []Count {
	list := make([]Count, 0, len(counts))
	for value, count := range counts {
		list = append(list, Count{value, count})
	}
	slices.SortFunc(list, func(a, b Count) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Value, b.Value)) })
	return list
}
