package cards

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/cespare/xxhash/v2"
	bolt "go.etcd.io/bbolt"
)

const (
	// maxPieces keeps the dictionary to a few megabytes. Words that first come
	// after so many others are rare.
	maxPieces = 1 << 18
	maxPiece  = 64
)

// Batch is some cards to be written, with distinct numbers.
type Batch struct {
	text []byte
	// cuts has the place in text of each piece's end.
	cuts  []uint32
	cards []card
}

// card is the pieces from first to just before end.
type card struct {
	number     uint32
	first, end int
}

// Piece adds to the current card some bytes that other cards may have too.
func (b *Batch) Piece(piece []byte) {
	if len(piece) > 0 {
		b.text = append(b.text, piece...)
		b.cuts = append(b.cuts, uint32(len(b.text)))
	}
}

// Words adds a text to the current card, cut after each space.
func (b *Batch) Words(text string) {
	for i := range len(text) {
		if text[i] == ' ' || i == len(text)-1 {
			b.cuts = append(b.cuts, uint32(len(b.text)+i+1))
		}
	}
	b.text = append(b.text, text...)
}

// End gives the current card its number, and returns it. An empty card deletes.
func (b *Batch) End(number uint32) []byte {
	c := card{number: number, end: len(b.cuts)}
	if len(b.cards) > 0 {
		c.first = b.cards[len(b.cards)-1].end
	}
	b.cards = append(b.cards, c)
	return b.text[b.start(c.first):]
}

func (b *Batch) start(piece int) uint32 {
	if piece == 0 {
		return 0
	}
	return b.cuts[piece-1]
}

// Writer stores cards, and extends the dictionary as it goes. It stays usable
// after a transaction has failed.
type Writer struct {
	dictionary Dictionary
	codes      map[string]uint32
	// met has the hashes of recent pieces that have no code.
	met [1 << 18]uint32
}

// NewWriter continues a dictionary.
func NewWriter(d Dictionary) *Writer {
	w := &Writer{dictionary: d, codes: make(map[string]uint32, d.size())}
	for code := range d.size() {
		w.codes[string(d.piece(code))] = uint32(code)
	}
	return w
}

// Put stores a batch. Readers need the dictionary that it returns before the
// transaction is committed.
func (w *Writer) Put(blocks, pieces *bolt.Bucket, b *Batch) (Dictionary, error) {
	blocks.FillPercent, pieces.FillPercent = 1, 1
	slices.SortFunc(b.cards, func(x, y card) int { return cmp.Compare(x.number, y.number) })
	var lengths, coded []byte
	for rest := b.cards; len(rest) > 0; {
		first := rest[0].number / perBlock * perBlock
		key := binary.BigEndian.AppendUint32(nil, first/perBlock)
		old := block{lengths: make([]byte, perBlock)}
		if value := blocks.Get(key); value != nil {
			old = openBlock(value)
		}
		lengths, coded = lengths[:0], coded[:0]
		for number := first; number-first < perBlock; number++ {
			start := len(coded)
			if kept := old.next(); len(rest) == 0 || rest[0].number != number {
				coded = append(coded, kept...)
			} else {
				coded, rest = w.appendCard(coded, b, rest[0]), rest[1:]
			}
			lengths = binary.AppendUvarint(lengths, uint64(len(coded)-start))
		}
		if err := blocks.Put(key, slices.Concat([]byte{byte(len(lengths))}, lengths, coded)); err != nil {
			return Dictionary{}, err
		}
	}
	return w.dictionary, w.putPieces(pieces)
}

func (w *Writer) appendCard(dst []byte, b *Batch, c card) []byte {
	for n := c.first; n < c.end; n++ {
		piece := b.text[b.start(n):b.cuts[n]]
		if code, ok := w.code(piece); ok {
			dst = binary.AppendUvarint(dst, uint64(code+maxLiteral))
			continue
		}
		for literal := range slices.Chunk(piece, maxLiteral) {
			dst = append(append(dst, byte(len(literal)-1)), literal...)
		}
	}
	return dst
}

func (w *Writer) code(piece []byte) (code uint32, ok bool) {
	if code, ok = w.codes[string(piece)]; ok || len(piece) > maxPiece || len(w.codes) == maxPieces {
		return code, ok
	}
	hash := xxhash.Sum64(piece)
	if met := &w.met[hash%uint64(len(w.met))]; *met != uint32(hash>>32) {
		*met = uint32(hash >> 32)
		return 0, false
	}
	code = uint32(w.dictionary.size())
	w.codes[string(piece)] = code
	w.dictionary.add(piece)
	return code, true
}

// putPieces stores the pieces beyond the bucket's sequence, which counts those that it has.
func (w *Writer) putPieces(pieces *bolt.Bucket) error {
	const perValue = 64
	d := &w.dictionary
	for code := int(pieces.Sequence()); code < d.size(); {
		key, value := binary.BigEndian.AppendUint32(nil, uint32(code)), []byte(nil)
		for end := min(code+perValue, d.size()); code < end; code++ {
			value = append(append(value, byte(len(d.piece(code)))), d.piece(code)...)
		}
		if err := pieces.Put(key, value); err != nil {
			return err
		}
	}
	return pieces.SetSequence(uint64(d.size()))
}
