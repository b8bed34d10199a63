package sorted

import (
	"bytes"

	"github.com/kazalka/kazalka/index/internal/pieces"
)

// An entry has from MinEntry to MaxEntry bytes.
const (
	MinEntry = 3
	MaxEntry = 238
)

const (
	longShared, longBody = 1<<5 - 1, 1<<3 - 1
)

func sharedPrefix(a, b []byte) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// blockWriter makes a block of ascending entries.
type blockWriter struct {
	// pieces is nil for a [Run], whose bodies are plain.
	pieces            *pieces.Writer
	block, last, body []byte
}

func (w *blockWriter) reset(block []byte) { w.block, w.last = block, w.last[:0] }

func (w *blockWriter) add(entry []byte) {
	tail := len(entry) - MinEntry
	shared := sharedPrefix(w.last, entry[:tail])
	body := entry[shared:tail]
	if w.pieces != nil {
		body = w.code(body)
	}
	w.block = append(w.block, byte(min(shared, longShared)<<3|min(len(body), longBody)))
	if shared >= longShared {
		w.block = append(w.block, byte(shared))
	}
	if len(body) >= longBody {
		w.block = append(w.block, byte(len(body)))
	}
	w.block, w.last = append(append(w.block, body...), entry[tail:]...), append(w.last[:0], entry...)
}

// code stops cutting words once plain ones have made the body longer than its
// text, so that the body cannot outgrow its count.
func (w *blockWriter) code(text []byte) []byte {
	w.body = w.body[:0]
	start := 0
	for i, b := range text {
		if i == len(text)-1 || (b == ' ' || b-1 < 3) && len(w.body) <= start+1 {
			w.body, start = w.pieces.Append(w.body, text[start:i+1]), i+1
		}
	}
	return w.body
}

// blockReader is a place between two entries of a block.
type blockReader struct {
	// dictionary is nil for a [Run].
	dictionary *pieces.Dictionary
	block      []byte
	at         int
	// entry has, of the one before, at least the bytes that the next one shares.
	entry [MaxEntry]byte
}

// counts reads the start of an entry, and returns where its body lies.
func counts(block []byte, at int) (shared, start, end int) {
	shared, body, start := int(block[at]>>3), int(block[at]&longBody), at+1
	if shared == longShared {
		shared, start = int(block[start]), start+1
	}
	if body == longBody {
		body, start = int(block[start]), start+1
	}
	return shared, start, start + body
}

// next returns nil at the end. The entry is valid until the reader moves again.
func (r *blockReader) next() []byte {
	if r.at == len(r.block) {
		return nil
	}
	shared, start, end := counts(r.block, r.at)
	if r.at = end + MinEntry; r.dictionary == nil {
		return append(r.entry[:shared], r.block[start:r.at]...)
	}
	return append(r.dictionary.Spell(r.entry[:shared], r.block[start:end]), r.block[end:r.at]...)
}

// previous steps back, which takes reading the block from its start.
func (r *blockReader) previous() (entry []byte) {
	end, at := r.at, 0
	for r.at = 0; r.at < end; entry = r.next() {
		at = r.at
	}
	r.at = at
	return entry
}

// seek passes over the entries that are less than from, and spells out few of them.
func (r *blockReader) seek(from []byte) {
	block, at := r.block, 0
	// matched is how far the entry before agrees with from.
	for matched := 0; at < len(block); {
		shared, _, end := counts(block, at)
		if shared <= matched {
			r.at = at
			entry := r.next()
			if matched = shared + sharedPrefix(entry[shared:], from[shared:]); bytes.Compare(entry[matched:], from[matched:]) >= 0 {
				break
			}
		}
		at = end + MinEntry
	}
	r.at = at
}
