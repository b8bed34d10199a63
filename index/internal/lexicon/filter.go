package lexicon

import (
	"sync/atomic"

	"github.com/cespare/xxhash/v2"
	bolt "go.etcd.io/bbolt"
)

// Filter is a Bloom filter of the lexicon's terms, which lets a search try
// hundreds of respellings of a word in microseconds. It is safe for concurrent use.
//
// Its hash has no random seed: a false answer takes the place of a real word among
// a search's choices, and results must not change when the server restarts.
type Filter struct{ words []atomic.Uint64 }

// NewFilter reads the terms in the bucket.
func NewFilter(bucket *bolt.Bucket) (*Filter, error) {
	// Two megabytes: one false answer in a hundred at a million and a half terms.
	f := &Filter{make([]atomic.Uint64, 1<<18)}
	return f, bucket.ForEach(func(_, value []byte) error {
		for term := range entries(value) {
			f.add(term)
		}
		return nil
	})
}

// MayHold is false only when the term is in no heading.
func (f *Filter) MayHold(term []byte) bool {
	word, bits := f.place(xxhash.Sum64(term))
	return word.Load()&bits == bits
}

func (f *Filter) add(term string) {
	word, bits := f.place(xxhash.Sum64String(term))
	word.Or(bits)
}

// place keeps a term's four bits in one word, for one cache miss at most.
func (f *Filter) place(hash uint64) (*atomic.Uint64, uint64) {
	bits := uint64(1)<<(hash&63) | 1<<(hash>>6&63) | 1<<(hash>>12&63) | 1<<(hash>>18&63)
	return &f.words[hash>>24&uint64(len(f.words)-1)], bits
}
