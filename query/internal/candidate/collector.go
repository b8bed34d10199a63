package candidate

import (
	"math"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// MaxChain bounds the records followed from one merged or split record.
const MaxChain = 100

// Collector counts the records that match, and keeps the best match of the best.
type Collector struct {
	Sieve index.Sieve
	// Total counts the records so far, and Best is the best grade among them.
	Total int
	Best  Grade
	// Subjects is set once a topic is among the first of them.
	Subjects bool

	reader *index.Reader
	// within, when set, holds the only records that may be hits.
	within *roaring.Bitmap
	facets *Facets
	seen   recordSet

	wanted        int
	matches, near []Candidate
	// worst is the last candidate that could still be wanted.
	worst Candidate
	kept  recordSet
}

// Reset empties the collector, and keeps its memory.
func (c *Collector) Reset(reader *index.Reader, o Options) {
	c.seen.clear()
	*c = Collector{
		reader: reader, Sieve: reader.Sieve(o.DB, o.Entities, o.Type), Best: NearName,
		wanted: (max(o.Wanted, 1) + Block - 1) / Block * Block, worst: Candidate{Presort: math.MaxUint32},
		seen: c.seen, kept: c.kept, matches: c.matches[:0], near: c.near[:0],
	}
	if o.Category != "" {
		c.within = roaring.New()
		reader.WithAll(index.CodeField, [][]string{{index.CategoryCode.Term(o.Category)}}, func(s index.Sketch) { c.within.Add(s.Record()) })
	}
	if o.Facets {
		c.facets = &Facets{hits: map[facetKey]int{}, records: &c.seen}
	}
}

// Restrict admits only some records from now on.
func (c *Collector) Restrict(records *roaring.Bitmap) {
	if c.within != nil {
		records.And(c.within)
	}
	c.within = records
}

// Offer takes an access point that matches.
func (c *Collector) Offer(s index.Sketch, place Presort, phrase int) {
	match := Candidate{place, s.Record(), index.Place{Record: s.Record(), Point: s.Point()}, phrase}
	if c.Total < Block && s.Entity() == comarc.Topic {
		c.Subjects = true
	}
	if s.Retired() {
		if card, ok := c.reader.Card(s.Record()); ok {
			c.OfferCard(&card, match)
		}
	} else if c.Sieve.Admits(s) && c.take(match) && c.facets != nil {
		c.facets.hits[facetKey{c.reader.DB(s), s.Entity(), s.Type()}]++
	}
}

// OfferCard takes a match on a card, for the live records that it leads to.
func (c *Collector) OfferCard(card *index.Card, match Candidate) {
	if len(card.Successors) == 0 {
		if match.Live = card.Number; c.Sieve.AdmitsCard(card) && c.take(match) && c.facets != nil {
			c.facets.Add(card)
		}
		return
	}
	for _, successor := range Successors(c.reader, card) {
		c.OfferCard(&successor, match)
	}
}

// OfferNear takes an access point that is for ranking to accept or not.
func (c *Collector) OfferNear(s index.Sketch) {
	add := func(live uint32) {
		if !c.Has(live) && (c.within == nil || c.within.Contains(live)) {
			c.near = append(c.near, Candidate{NearName.ByWeight(s.Weight()), live, index.Place{Record: s.Record(), Point: s.Point()}, 0})
		}
	}
	if !s.Retired() {
		add(s.Record())
	} else if card, ok := c.reader.Card(s.Record()); ok {
		for _, successor := range Successors(c.reader, &card) {
			if c.Sieve.AdmitsCard(&successor) {
				add(successor.Number)
			}
		}
	}
}

// MayAdmit is false for a sketch that Offer would turn away.
func (c *Collector) MayAdmit(s index.Sketch) bool {
	return s.Retired() || c.Sieve.Admits(s) && (c.within == nil || c.within.Contains(s.Record()))
}

// Has reports whether a record has matched.
func (c *Collector) Has(record uint32) bool { return c.seen.has(record) }

// Records are all that have matched.
func (c *Collector) Records() *roaring.Bitmap { return roaring.FromDense(c.seen.words, true) }

// Set is what has been collected.
func (c *Collector) Set() Set {
	c.prune()
	return Set{Matches: c.matches, Restricted: c.within != nil, Total: c.Total, Near: c.near, Facets: c.facets}
}

// take reports whether the match is its record's first.
func (c *Collector) take(match Candidate) bool {
	if c.within != nil && !c.within.Contains(match.Live) {
		return false
	}
	if match.Presort < c.worst.Presort || match.Presort == c.worst.Presort && match.Live <= c.worst.Live {
		c.Best = min(c.Best, match.Presort.Grade())
		if c.matches = append(c.matches, match); len(c.matches)/4 >= c.wanted {
			c.prune()
		}
	}
	first := c.seen.add(match.Live)
	if first {
		c.Total++
	}
	return first
}

// prune leaves the best match of each wanted record, in order.
func (c *Collector) prune() {
	slices.SortFunc(c.matches, Candidate.Compare)
	c.matches = slices.DeleteFunc(c.matches, func(match Candidate) bool { return !c.kept.add(match.Live) })
	c.kept.clear()
	if len(c.matches) >= c.wanted {
		c.matches, c.worst = c.matches[:c.wanted], c.matches[c.wanted-1]
	}
}

// Successors follows a merged or split record to the live records that replace it.
func Successors(reader *index.Reader, card *index.Card) (live []index.Card) {
	ids := slices.Clone(card.Successors)
	for i := 0; i < len(ids) && i < MaxChain; i++ {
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
