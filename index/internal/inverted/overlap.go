package inverted

import (
	"cmp"
	"slices"
)

// Choice is a term that may stand for a word of the query.
type Choice struct {
	Term string
	// Cost says how poor a stand-in it is.
	Cost float32
	// Alone lets the term find a document that has no other word of the query.
	Alone bool
}

// Missing is the cost of a word that a document has no term for.
const Missing = -1

// tally is the scratch space of WithMost.
type tally struct {
	// earlier has the documents that need one more word. Both are empty between uses.
	earlier, wanted docSet
	spans           []span
	sizes           []int
	slots           map[uint32]int
	order           []uint32
	costs           []float32
}

// span is the postings of one choice for a word.
type span struct {
	Choice
	word int
	docs []uint32
}

type docSet []uint64

func (s docSet) has(doc uint32) bool { return s[doc/64]&(1<<(doc%64)) != 0 }

func (s docSet) add(docs ...uint32) {
	for _, doc := range docs {
		s[doc/64] |= 1 << (doc % 64)
	}
}

// WithMost visits the documents whose field has terms for at least two of the
// words, or a term marked Alone. Each comes with the cost of its best term for
// every word. The visitor must not use the reader.
func (r *Reader) WithMost(field int, words [][]Choice, visit func(p Payload, costs []float32)) {
	t := &r.tally
	for seg := range r.view.segments {
		r.release()
		t.spans, t.sizes = t.spans[:0], append(t.sizes[:0], make([]int, len(words))...)
		for word, choices := range words {
			for _, choice := range choices {
				if docs := r.postings(seg, field, choice.Term); len(docs) > 0 {
					t.spans = append(t.spans, span{choice, word, docs})
					t.sizes[word] += len(docs)
				}
			}
		}
		s := &r.view.segments[seg]
		t.count(s.payloads.count)
		s.payloads.each(t.order, func(slot int, p Payload) {
			if _, deleted := slices.BinarySearch(s.deleted(), t.order[slot]); !deleted {
				visit(p, t.costs[slot*len(words):][:len(words)])
			}
		})
	}
}

// count leaves the wanted documents in t.order and their costs in t.costs.
func (t *tally) count(segmentSize int) {
	if need := segmentSize/64 + 1; len(t.earlier) < need {
		t.earlier, t.wanted, t.slots = make(docSet, need), make(docSet, need), map[uint32]int{}
	}
	clear(t.slots)
	t.order, t.costs = t.order[:0], t.costs[:0]

	// The commonest word goes last, where its postings are read only once.
	slices.SortStableFunc(t.spans, func(a, b span) int {
		return cmp.Or(cmp.Compare(t.sizes[a.word], t.sizes[b.word]), cmp.Compare(a.word, b.word))
	})
	for _, s := range t.spans {
		if s.Alone {
			t.earlier.add(s.docs...)
		}
	}
	done := 0
	for i := range t.spans {
		s := &t.spans[i]
		for ; t.spans[done].word != s.word; done++ {
			t.earlier.add(t.spans[done].docs...)
		}
		t.note(s, t.earlier)
	}
	for i := range t.spans[:done] {
		t.note(&t.spans[i], t.wanted)
		for _, doc := range t.spans[i].docs {
			t.earlier[doc/64] = 0
		}
	}
	for _, doc := range t.order {
		t.earlier[doc/64], t.wanted[doc/64] = 0, 0
	}
}

// note takes as wanted those of a span's documents that are among a set.
func (t *tally) note(s *span, among docSet) {
	for _, doc := range s.docs {
		if among.has(doc) {
			if cost := &t.costsOf(doc)[s.word]; *cost == Missing || s.Cost < *cost {
				*cost = s.Cost
			}
		}
	}
}

func (t *tally) costsOf(doc uint32) []float32 {
	if t.wanted.has(doc) {
		return t.costs[t.slots[doc]*len(t.sizes):]
	}
	t.wanted.add(doc)
	t.slots[doc], t.order = len(t.order), append(t.order, doc)
	for range t.sizes {
		t.costs = append(t.costs, Missing)
	}
	return t.costs[len(t.costs)-len(t.sizes):]
}
