package inverted

import (
	"math/bits"
	"sync/atomic"

	"github.com/cespare/xxhash/v2"
)

// frequencies remembers the counts that one snapshot has been asked for. Each
// slot has the top of a term's hash and then its count; a later term takes it over.
type frequencies []atomic.Uint64

const countMask = 1<<26 - 1

func newFrequencies(documents int) frequencies {
	return make(frequencies, 1<<min(max(bits.Len(uint(documents))-3, 12), 20))
}

// Size is the number of documents.
func (r *Reader) Size() int { return r.view.size }

// Frequency is the sum of [Reader.Count] over the counted fields.
func (r *Reader) Frequency(term string) int {
	known, hash := r.view.frequencies(), xxhash.Sum64String(term)
	slot := &known[hash&uint64(len(known)-1)]
	if held := slot.Load(); held&^countMask == hash&^countMask {
		return int(held & countMask)
	}
	// Not the reader's decoder, whose lists a visitor's caller may be reading.
	d, count := &r.counter, uint64(0)
	d.term = append(d.term[:0], term...)
	for seg, s := range r.view.snapshot.Segments() {
		for number, field := range r.ix.fields {
			if !field.Counted {
				continue
			}
			if dictionary := r.dictionary(seg, number); dictionary != nil {
				postings, err := dictionary.PostingsList(d.term, s.Deleted(), d.postings)
				if r.fail(err) {
					return 0
				}
				d.postings, count = postings, count+postings.Count()
			}
		}
	}
	count = min(count, countMask)
	if r.err == nil {
		slot.Store(hash&^countMask | count)
	}
	return int(count)
}
