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
	hash := xxhash.Sum64(term)
	return bitsOf(hash)&^f.word(hash).Load() == 0
}

// MayHoldAt returns a bit for each letter, from a to z, that may make a term when
// it is put at a place in a text, which it overwrites.
func (f *Filter) MayHoldAt(text []byte, at int) (letters uint32) {
	// Hashing all before looking any up lets the processor wait for memory only once.
	var hashes [26]uint64
	for n := range hashes {
		text[at] = 'a' + byte(n)
		hashes[n] = xxhash.Sum64(text)
	}
	var held [len(hashes)]uint64
	for n, hash := range hashes {
		held[n] = f.word(hash).Load()
	}
	for n, hash := range hashes {
		if bitsOf(hash)&^held[n] == 0 {
			letters |= 1 << n
		}
	}
	return letters
}

func (f *Filter) add(term string) {
	hash := xxhash.Sum64String(term)
	f.word(hash).Or(bitsOf(hash))
}

// word holds all four bits of a term, for one cache miss at most.
func (f *Filter) word(hash uint64) *atomic.Uint64 { return &f.words[hash>>24&uint64(len(f.words)-1)] }

func bitsOf(hash uint64) uint64 {
	return 1<<(hash&63) | 1<<(hash>>6&63) | 1<<(hash>>12&63) | 1<<(hash>>18&63)
}
