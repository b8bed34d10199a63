package lexicon

import (
	"bytes"
	"iter"
	"maps"
	"slices"
	"sync"
	"unsafe"

	"github.com/cespare/xxhash/v2"
	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/analyzer"
)

// maxWord is longer than any name that someone would misspell.
const maxWord = 64

// Additions collects the words of the headings being indexed. It is safe for
// concurrent use.
type Additions struct {
	mu sync.Mutex
	// seen has the hashes of the words as written.
	seen    map[uint64]struct{}
	pending map[string][]byte
}

// Add notes the words that have not been added before.
func (a *Additions) Add(words []analyzer.Word) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.seen == nil {
		a.seen, a.pending = map[uint64]struct{}{}, map[string][]byte{}
	}
	for _, word := range words {
		hash := xxhash.Sum64String(word.Written)
		if _, known := a.seen[hash]; known || len(word.Folded) > maxWord {
			continue
		}
		a.seen[hash] = struct{}{}
		sound := analyzer.SoundOf(word)
		if len(sound) > 255 {
			continue
		}
		for _, key := range sound.Keys() {
			a.pending[key] = appendEntry(a.pending[key], word.Folded, sound)
		}
	}
}

// Store writes the collected words to the bucket, and tells the filter of them.
func (a *Additions) Store(bucket *bolt.Bucket, filter *Filter) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	type entry struct {
		term  string
		sound analyzer.Sound
	}
	bucket.FillPercent = 1
	held := map[entry]bool{}
	for _, key := range slices.Sorted(maps.Keys(a.pending)) {
		old := bucket.Get(bucketKey(nil, key))
		clear(held)
		for term, sound := range entries(old) {
			held[entry{term, sound}] = true
		}
		value := slices.Clip(old)
		for term, sound := range entries(a.pending[key]) {
			if !held[entry{term, sound}] {
				held[entry{term, sound}] = true
				value = appendEntry(value, term, sound)
				filter.add(term)
			}
		}
		if len(value) > len(old) {
			if err := bucket.Put(bucketKey(nil, key), value); err != nil {
				return err
			}
		}
	}
	clear(a.pending)
	return nil
}

// Sounding lists the terms that have a skeleton, with their sounds. The strings
// are valid until the bucket's transaction ends.
func Sounding(words *bolt.Cursor, skeleton string) iter.Seq2[string, analyzer.Sound] {
	var buffer [32]byte
	key := bucketKey(buffer[:0], skeleton)
	found, value := words.Seek(key)
	if string(found) != string(key) {
		value = nil
	}
	return entries(value)
}

// SoundingFrom is [Sounding] for every skeleton that begins with a prefix.
func SoundingFrom(words *bolt.Cursor, prefix string) iter.Seq2[string, analyzer.Sound] {
	return func(yield func(string, analyzer.Sound) bool) {
		from := bucketKey(nil, prefix)
		for key, value := words.Seek(from); bytes.HasPrefix(key, from); key, value = words.Next() {
			for term, sound := range entries(value) {
				if !yield(term, sound) {
					return
				}
			}
		}
	}
}

func bucketKey(dst []byte, skeleton string) []byte { return append(append(dst, '='), skeleton...) }

func appendEntry(dst []byte, term string, sound analyzer.Sound) []byte {
	dst = append(append(dst, byte(len(term))), term...)
	return append(append(dst, byte(len(sound))), sound...)
}

func entries(value []byte) iter.Seq2[string, analyzer.Sound] {
	return func(yield func(string, analyzer.Sound) bool) {
		// A search reads thousands of entries and keeps a few, so none is copied.
		rest := unsafe.String(unsafe.SliceData(value), len(value))
		for len(rest) > 0 {
			middle := 1 + int(rest[0])
			end := middle + 1 + int(rest[middle])
			if !yield(rest[1:middle], analyzer.Sound(rest[middle+1:end])) {
				return
			}
			rest = rest[end:]
		}
	}
}
