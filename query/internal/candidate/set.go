package candidate

import (
	"cmp"
	"errors"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// Block is how many candidates are put in their final order together. Blocks
// are fixed, so that the order does not depend on how it is paged.
const Block = 10

// Set is what a query has retrieved. It is valid until its collector is reset.
type Set struct {
	// Matches has the best match of each of the best records, in order.
	Matches []Candidate
	// Ordered is set when that order is final.
	Ordered bool
	// Unranked is set when they are all there, and none answers better than another.
	Unranked bool
	// Restricted is set when only some records of a kind may be hits.
	Restricted bool
	// Total counts all the records that match.
	Total int
	// Near are access points of other records, which the query may have meant.
	Near []Candidate
	// Facets is nil unless they were asked for.
	Facets *Facets
	// Withdrawn are the terms that the query names and that nothing replaces. They are no hits.
	Withdrawn []index.Card
	// Cards were read on the way, and need not be read again.
	Cards []index.Card
}

// Candidate is a match that has not yet been read.
type Candidate struct {
	Presort Presort
	// Live is the record found. The access point may be on one that it replaced.
	Live uint32
	index.Place
	// Phrase is the one of the question that matched.
	Phrase int
}

// Compare orders candidates, best first.
func (c Candidate) Compare(d Candidate) int {
	if c.Presort != d.Presort {
		return cmp.Compare(c.Presort, d.Presort)
	}
	return cmp.Or(cmp.Compare(c.Live, d.Live), cmp.Compare(c.Record, d.Record), cmp.Compare(c.Point, d.Point), cmp.Compare(c.Phrase, d.Phrase))
}

// Filter narrows a request. An empty member lets everything through.
type Filter struct {
	DB       string
	Entities []comarc.Entity
	Type     comarc.RecordType
	Category string
}

// Options say what a [Set] should hold.
type Options struct {
	Filter
	// Wanted is the number of hits up to the end of the page.
	Wanted int
	Facets bool
}

// Authority reads a candidate's whole record, since cards hold neither
// identifiers nor whole notes. It is empty for one that has just been dropped.
func Authority(ix *index.Index, key index.Key) (*comarc.Authority, error) {
	stored, err := ix.Record(key)
	if errors.Is(err, index.ErrNotFound) {
		return new(comarc.Authority), nil
	}
	if err != nil {
		return nil, err
	}
	return comarc.Interpret(stored.Record)
}
