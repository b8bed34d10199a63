package query

import (
	"cmp"
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/kazalka/kazalka/index"
)

// block is how many candidates are put in their final order together. Blocks
// are fixed, so that the order does not depend on how it is paged.
const block = 10

// maxChain bounds the records followed from one merged or split record.
const maxChain = 100

// candidate is a match that has not yet been read.
type candidate struct {
	standing standing
	// record is live; the access point may be on a record that it replaced.
	record uint32
	index.Place
	question int
}

func (c candidate) compare(d candidate) int {
	return cmp.Or(cmp.Compare(c.standing, d.standing), cmp.Compare(c.record, d.record),
		cmp.Compare(c.Record, d.Record), cmp.Compare(c.Point, d.Point), cmp.Compare(c.question, d.question))
}

// collector counts the records that match, and keeps the best match of the best.
type collector struct {
	reader *index.Reader
	sieve  index.Sieve
	// within, when set, holds the only records that may be hits.
	within *roaring.Bitmap
	facets *facetCounts

	seen  recordSet
	total int
	// best is the best grade met so far.
	best grade

	// ordered is set when the standings are final.
	ordered    bool
	wanted     int
	candidates []candidate
	// worst is the last candidate that could still be wanted.
	worst candidate
	kept  recordSet
}

func (c *collector) reset(reader *index.Reader, r Request) {
	c.seen.clear()
	*c = collector{
		reader: reader, sieve: reader.Sieve(r.DB, r.Entities, r.Type), best: nearName,
		wanted: inBlocks(r), worst: candidate{standing: math.MaxUint32},
		seen: c.seen, kept: c.kept, candidates: c.candidates[:0],
	}
	if r.Category != "" {
		c.within = roaring.New()
		reader.WithAll(index.CodeField, [][]string{{index.CategoryCode.Term(r.Category)}}, func(s index.Sketch) { c.within.Add(s.Record()) })
	}
	if r.Facets {
		c.facets = newFacetCounts()
	}
}

// inBlocks is how many candidates must be ranked for a request's page.
func inBlocks(r Request) int { return (r.Offset + r.Limit + block - 1) / block * block }

// offer takes an access point that matches.
func (c *collector) offer(s index.Sketch, rank standing, question int) {
	match := candidate{rank, s.Record(), index.Place{Record: s.Record(), Point: s.Point()}, question}
	if s.Retired() {
		if card, ok := c.reader.Card(s.Record()); ok {
			c.offerCard(&card, match)
		}
	} else if c.sieve.Admits(s) && c.take(match) && c.facets != nil {
		c.facets.count(c.reader.DB(s), s.Entity(), s.Type())
	}
}

// offerCard takes a match on a card, for the live records that it leads to.
func (c *collector) offerCard(card *index.Card, match candidate) {
	if len(card.Successors) == 0 {
		if match.record = card.Number; c.sieve.AdmitsCard(card) && c.take(match) && c.facets != nil {
			c.facets.count(card.DB, card.Entity, card.Type)
		}
		return
	}
	for _, successor := range successors(c.reader, card) {
		c.offerCard(&successor, match)
	}
}

// mayAdmit is false for a sketch that offer would turn away.
func (c *collector) mayAdmit(s index.Sketch) bool {
	return s.Retired() || c.sieve.Admits(s) && (c.within == nil || c.within.Contains(s.Record()))
}

// take reports whether the match is its record's first.
func (c *collector) take(match candidate) bool {
	if c.within != nil && !c.within.Contains(match.record) {
		return false
	}
	if match.standing < c.worst.standing || match.standing == c.worst.standing && match.record <= c.worst.record {
		c.best = min(c.best, match.standing.grade())
		if c.candidates = append(c.candidates, match); len(c.candidates) >= 4*c.wanted {
			c.ranked()
		}
	}
	first := c.seen.add(match.record)
	c.total += bit(first)
	return first
}

// ranked returns the best match of each wanted record, in order.
func (c *collector) ranked() []candidate {
	slices.SortFunc(c.candidates, candidate.compare)
	c.candidates = slices.DeleteFunc(c.candidates, func(match candidate) bool { return !c.kept.add(match.record) })
	c.kept.clear()
	if len(c.candidates) >= c.wanted {
		c.candidates, c.worst = c.candidates[:c.wanted], c.candidates[c.wanted-1]
	}
	return c.candidates
}

// successors follows a merged or split record to the live records that replace it.
func successors(reader *index.Reader, card *index.Card) (live []index.Card) {
	ids := slices.Clone(card.Successors)
	for i := 0; i < len(ids) && i < maxChain; i++ {
		if slices.Contains(ids[:i], ids[i]) {
			continue
		}
		if next, ok := reader.CardOf(index.Key{DB: card.DB, ID: ids[i]}); ok && len(next.Successors) == 0 {
			live = append(live, next)
		} else {
			ids = append(ids, next.Successors...)
		}
	}
	return live
}

// recordSet is a bit set that is cheap to empty.
type recordSet struct {
	words []uint64
	used  []uint32
}

func (s *recordSet) has(record uint32) bool {
	return int(record/64) < len(s.words) && s.words[record/64]&(1<<(record%64)) != 0
}

// add reports whether the record is new to the set.
func (s *recordSet) add(record uint32) bool {
	at := int(record / 64)
	if at >= len(s.words) {
		s.words = append(s.words, make([]uint64, at+1-len(s.words))...)
	}
	before := s.words[at]
	if before == 0 {
		s.used = append(s.used, uint32(at))
	}
	s.words[at] |= 1 << (record % 64)
	return s.words[at] != before
}

func (s *recordSet) clear() {
	for _, at := range s.used {
		s.words[at] = 0
	}
	s.used = s.used[:0]
}
