package lexicon

import (
	"hash/maphash"
	"sync/atomic"

	bolt "go.etcd.io/bbolt"
)

// Filter is a Bloom filter of the lexicon's terms, which lets a search try
// hundreds of respellings of a word in microseconds. It is safe for concurrent use.
type Filter struct {
	seed  maphash.Seed
	words []atomic.Uint64
}

// NewFilter reads the terms in the bucket.
func NewFilter(bucket *bolt.Bucket) (*Filter, error) {
	// Two megabytes: one false answer in a hundred at a million and a half terms.
	f := &Filter{maphash.MakeSeed(), make([]atomic.Uint64, 1<<18)}
	return f, bucket.ForEach(func(_, value []byte) error {
		for term := range entries(value) {
			f.add(term)
		}
		return nil
	})
}

// MayHold is false only when the term is in no heading.
func (f *Filter) MayHold(term []byte) bool {
	word, bits := f.place(maphash.Bytes(f.seed, term))
	return word.Load()&bits == bits
}

func (f *Filter) add(term string) {
	word, bits := f.place(maphash.String(f.seed, term))
	word.Or(bits)
}

// place keeps a term's four bits in one word, for one cache miss at most.
func (f *Filter) place(hash uint64) (*atomic.Uint64, uint64) {
	bits := uint64(1)<<(hash&63) | 1<<(hash>>6&63) | 1<<(hash>>12&63) | 1<<(hash>>18&63)
	return &f.words[hash>>24&uint64(len(f.words)-1)], bits
}
