package pieces

import (
	"encoding/binary"
	"slices"

	"github.com/cespare/xxhash/v2"
	bolt "go.etcd.io/bbolt"
)

const (
	// maxPieces keeps a dictionary to a few megabytes. Pieces that first come
	// after so many others are rare.
	maxPieces = 1 << 18
	maxPiece  = 64
)

// Writer writes pieces, and extends its dictionary as it goes. It stays usable
// after a transaction has failed.
type Writer struct {
	dictionary Dictionary
	// slots is a hash table of the codes, each plus one. Most pieces are known,
	// and Go's map would miss the processor's cache once more for each.
	slots []uint32
	// met counts, in the low byte under the top of its hash, each recent piece
	// that has no code.
	met    []uint32
	enough byte
}

// NewWriter continues a dictionary, for pieces that it meets often enough.
func NewWriter(d *Dictionary, enough byte) *Writer {
	w := &Writer{dictionary: *d, enough: enough}
	w.rehash()
	return w
}

// rehash makes room for as many pieces again.
func (w *Writer) rehash() {
	size := 1 << 12
	for size < 4*w.dictionary.size() {
		size *= 2
	}
	w.slots, w.met = make([]uint32, size), make([]uint32, size)
	for code := range w.dictionary.size() {
		piece := w.dictionary.piece(code)
		*w.slot(piece, xxhash.Sum64(piece)) = uint32(code + 1)
	}
}

// slot finds the one that has the piece's code, or would.
func (w *Writer) slot(piece []byte, hash uint64) *uint32 {
	for ; ; hash++ {
		slot := &w.slots[hash&uint64(len(w.slots)-1)]
		if *slot == 0 || string(w.dictionary.piece(int(*slot-1))) == string(piece) {
			return slot
		}
	}
}

// Dictionary returns the dictionary as it is now.
func (w *Writer) Dictionary() *Dictionary {
	d := w.dictionary
	return &d
}

// Append writes a piece.
func (w *Writer) Append(dst, piece []byte) []byte {
	hash := xxhash.Sum64(piece)
	slot := w.slot(piece, hash)
	if *slot != 0 {
		return appendCode(dst, int(*slot-1))
	}
	code := w.dictionary.size()
	if len(piece) > maxPiece || code == maxPieces || !w.meet(hash) {
		for plain := range slices.Chunk(piece, oneByte) {
			dst = append(append(dst, byte(len(plain)-1)), plain...)
		}
		return dst
	}
	w.dictionary.add(piece)
	if *slot = uint32(code + 1); 2*code > len(w.slots) {
		w.rehash()
	}
	return appendCode(dst, code)
}

func (w *Writer) meet(hash uint64) (enough bool) {
	met, mark := &w.met[hash&uint64(len(w.met)-1)], uint32(hash>>32)&^0xff
	if *met&^0xff != mark {
		*met = mark
	}
	*met++
	return byte(*met) >= w.enough
}

// Store writes the pieces that the bucket lacks.
func (w *Writer) Store(bucket *bolt.Bucket) error {
	const perValue = 64
	d := &w.dictionary
	if bucket.FillPercent = 1; int(bucket.Sequence()) == d.size() {
		return nil
	}
	for code := int(bucket.Sequence()); code < d.size(); {
		key, value := binary.BigEndian.AppendUint32(nil, uint32(code)), []byte(nil)
		for end := min(code+perValue, d.size()); code < end; code++ {
			value = append(append(value, byte(len(d.piece(code)))), d.piece(code)...)
		}
		if err := bucket.Put(key, value); err != nil {
			return err
		}
	}
	return bucket.SetSequence(uint64(d.size()))
}
