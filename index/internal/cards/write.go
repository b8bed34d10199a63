package cards

import (
	"cmp"
	"encoding/binary"
	"slices"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/pieces"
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

// Serial adds an id, whose last six characters are cut in two: a thousand ids in
// a row share all but the last piece, and there are only a thousand of those.
func (b *Batch) Serial(id string) {
	thousands, units := max(len(id)-6, 0), max(len(id)-3, 0)
	b.Words(id[:thousands])
	b.Words(id[thousands:units])
	b.Words(id[units:])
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

// Put stores the batch.
func (b *Batch) Put(blocks *bolt.Bucket, w *pieces.Writer) error {
	blocks.FillPercent = 1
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
				coded, rest = b.appendCard(coded, w, rest[0]), rest[1:]
			}
			lengths = binary.AppendUvarint(lengths, uint64(len(coded)-start))
		}
		if err := blocks.Put(key, slices.Concat([]byte{byte(len(lengths))}, lengths, coded)); err != nil {
			return err
		}
	}
	return nil
}

func (b *Batch) appendCard(dst []byte, w *pieces.Writer, c card) []byte {
	for n := c.first; n < c.end; n++ {
		dst = w.Append(dst, b.text[b.start(n):b.cuts[n]])
	}
	return dst
}
