package inverted

import "slices"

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
	// earlier and wanted are bit sets over a segment, empty between uses.
	earlier, wanted []uint64
	spans           []span
	slots           map[uint32]int
	order           []uint32
	costs           []float32
}

// span is the stretch of Reader.docs that one choice's postings fill.
type span struct {
	word, end int
	choice    Choice
}

// WithMost visits the documents whose field has terms for at least two of the
// words, or a term marked Alone. Each comes with the cost of its best term for
// every word. The visitor must not use the reader.
func (r *Reader) WithMost(field int, words [][]Choice, visit func(p Payload, costs []float32)) {
	t := &r.tally
	for seg := range r.view.segments {
		dictionary := r.dictionary(seg, field)
		if dictionary == nil {
			continue
		}
		s := &r.view.segments[seg]
		r.docs, t.spans = r.docs[:0], t.spans[:0]
		for word, choices := range words {
			for _, choice := range choices {
				r.used = 0
				if postings := r.postings(dictionary, choice.Term); postings != nil {
					r.docs = r.appendLive(r.docs, s, postings)
					t.spans = append(t.spans, span{word, len(r.docs), choice})
				}
			}
		}
		t.count(r.docs, len(s.payloads)/2, len(words))
		r.eachPayload(s, t.order, func(slot int, p Payload) { visit(p, t.costs[slot*len(words):][:len(words)]) })
	}
}

// count leaves the wanted documents in t.order and their costs in t.costs.
func (t *tally) count(docs []uint32, segmentSize, words int) {
	if need := segmentSize/64 + 1; len(t.earlier) < need {
		t.earlier, t.wanted, t.slots = make([]uint64, need), make([]uint64, need), map[uint32]int{}
	}
	start, wordStart := 0, 0
	for i, s := range t.spans {
		for _, doc := range docs[start:s.end] {
			if bit := uint64(1) << (doc % 64); s.choice.Alone || t.earlier[doc/64]&bit != 0 {
				t.wanted[doc/64] |= bit
			}
		}
		start = s.end
		if i+1 < len(t.spans) && t.spans[i+1].word != s.word {
			for _, doc := range docs[wordStart:s.end] {
				t.earlier[doc/64] |= 1 << (doc % 64)
			}
			wordStart = s.end
		}
	}

	clear(t.slots)
	t.order, t.costs, start = t.order[:0], t.costs[:0], 0
	for _, s := range t.spans {
		for _, doc := range docs[start:s.end] {
			if t.wanted[doc/64]&(1<<(doc%64)) != 0 {
				t.note(doc, s, words)
			}
		}
		start = s.end
	}

	for _, doc := range docs[:wordStart] {
		t.earlier[doc/64] = 0
	}
	for _, doc := range t.order {
		t.wanted[doc/64] = 0
	}
}

func (t *tally) note(doc uint32, s span, words int) {
	slot, known := t.slots[doc]
	if !known {
		slot = len(t.order)
		t.slots[doc], t.order = slot, append(t.order, doc)
		t.costs = slices.Grow(t.costs, words)
		for range words {
			t.costs = append(t.costs, Missing)
		}
	}
	if cost := &t.costs[slot*words+s.word]; *cost == Missing || s.choice.Cost < *cost {
		*cost = s.choice.Cost
	}
}

// Count is the number of documents whose field has the term.
func (r *Reader) Count(field int, term string) int {
	count := 0
	for seg := range r.view.segments {
		dictionary := r.dictionary(seg, field)
		if dictionary == nil {
			continue
		}
		r.used = 0
		if postings := r.postings(dictionary, term); postings != nil {
			count += int(postings.GetCardinality())
			if deleted := r.view.segments[seg].deleted; deleted != nil {
				count -= int(postings.AndCardinality(deleted))
			}
		}
	}
	return count
}
