package inverted

import (
	"cmp"
	"slices"
)

// conjunction is the scratch space of WithAll.
type conjunction struct {
	words           []word
	found, unwanted []uint32
	marked          []bool
}

// word is the postings of a word's terms in one segment.
type word struct {
	lists [][]uint32
	size  int
}

// WithAll visits the documents whose field has, for every word, one of that
// word's terms, except those that have all of the words in except. The visitor
// must not use the reader.
func (r *Reader) WithAll(field int, words, except [][]string, visit func(Payload)) {
	c := &r.conjunction
	for seg := range r.view.segments {
		r.release()
		if !r.lookUp(seg, field, words) {
			continue
		}
		c.found = c.within(union(c.found[:0], c.words[0].lists), c.words[1:])
		if len(c.found) > 0 && r.lookUp(seg, field, except) {
			c.unwanted = c.within(append(c.unwanted[:0], c.found...), c.words)
			c.found = c.sift(c.found, false, c.unwanted)
		}
		s := &r.view.segments[seg]
		if deleted := s.deleted(); len(deleted) > 0 {
			c.found = c.sift(c.found, false, deleted)
		}
		s.payloads.each(c.found, func(_ int, p Payload) { visit(p) })
	}
}

// lookUp sets the conjunction's words, the rarest first. It reports false when
// there is none, or no document has one of them.
func (r *Reader) lookUp(seg, field int, words [][]string) bool {
	c := &r.conjunction
	c.words = c.words[:0]
	for _, terms := range words {
		first, size := len(r.lists), 0
		for _, term := range terms {
			if docs := r.postings(seg, field, term); len(docs) > 0 {
				r.lists, size = append(r.lists, docs), size+len(docs)
			}
		}
		if size == 0 {
			return false
		}
		c.words = append(c.words, word{r.lists[first:], size})
	}
	slices.SortFunc(c.words, func(a, b word) int { return cmp.Compare(a.size, b.size) })
	return len(words) > 0
}

// within keeps the documents that have all the words.
func (c *conjunction) within(docs []uint32, words []word) []uint32 {
	for _, w := range words {
		docs = c.sift(docs, true, w.lists...)
	}
	return docs
}

// sift keeps the documents that are in one of the lists, or else those in none.
func (c *conjunction) sift(docs []uint32, listed bool, lists ...[]uint32) []uint32 {
	c.marked = append(c.marked[:0], make([]bool, len(docs))...)
	for _, list := range lists {
		eachShared(docs, list, func(at int) { c.marked[at] = true })
	}
	kept := docs[:0]
	for at, doc := range docs {
		if c.marked[at] == listed {
			kept = append(kept, doc)
		}
	}
	return kept
}
