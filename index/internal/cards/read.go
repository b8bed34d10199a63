package cards

import (
	"encoding/binary"
	"iter"

	bolt "go.etcd.io/bbolt"
)

const (
	perBlock   = 32
	maxLiteral = 16
)

// Dictionary spells cards out. A later one reads all that an earlier one could.
// It is safe for concurrent use.
type Dictionary struct {
	text []byte
	// starts has the place in text of each piece, and then its end.
	starts []uint32
}

// Load reads the dictionary into memory.
func Load(pieces *bolt.Bucket) (Dictionary, error) {
	d := Dictionary{starts: []uint32{0}}
	err := pieces.ForEach(func(_, rest []byte) error {
		for len(rest) > 0 {
			end := 1 + int(rest[0])
			d.add(rest[1:end])
			rest = rest[end:]
		}
		return nil
	})
	return d, err
}

func (d *Dictionary) add(piece []byte) {
	d.text = append(d.text, piece...)
	d.starts = append(d.starts, uint32(len(d.text)))
}

func (d *Dictionary) size() int { return len(d.starts) - 1 }

func (d *Dictionary) piece(code int) []byte { return d.text[d.starts[code]:d.starts[code+1]] }

// Append appends the card that has a number, if there is one.
func (d *Dictionary) Append(dst []byte, blocks *bolt.Cursor, number uint32) []byte {
	var key [4]byte
	binary.BigEndian.PutUint32(key[:], number/perBlock)
	found, value := blocks.Seek(key[:])
	if string(found) != string(key[:]) {
		return dst
	}
	b := openBlock(value)
	for range number % perBlock {
		b.next()
	}
	return d.spell(dst, b.next())
}

// All yields the cards in the order of their numbers, each valid until the next.
func (d *Dictionary) All(blocks *bolt.Cursor) iter.Seq2[uint32, []byte] {
	return func(yield func(uint32, []byte) bool) {
		var card []byte
		for key, value := blocks.First(); key != nil; key, value = blocks.Next() {
			b := openBlock(value)
			for n := range uint32(perBlock) {
				if card = d.spell(card[:0], b.next()); len(card) > 0 && !yield(binary.BigEndian.Uint32(key)*perBlock+n, card) {
					return
				}
			}
		}
	}
}

func (d *Dictionary) spell(dst, coded []byte) []byte {
	for len(coded) > 0 {
		var n int
		if n, coded = varint(coded); n < maxLiteral {
			dst, coded = append(dst, coded[:n+1]...), coded[n+1:]
		} else {
			dst = append(dst, d.piece(n-maxLiteral)...)
		}
	}
	return dst
}

// block is the unread rest of a stored block.
type block struct{ lengths, cards []byte }

func openBlock(value []byte) block { return block{value[1:][:value[0]], value[1+int(value[0]):]} }

func (b *block) next() (coded []byte) {
	var length int
	length, b.lengths = varint(b.lengths)
	coded, b.cards = b.cards[:length], b.cards[length:]
	return coded
}

// varint is small enough to be inlined, and panics on damage rather than stand still.
func varint(data []byte) (n int, rest []byte) {
	for i := 0; ; i++ {
		if n |= int(data[i]&0x7f) << (7 * i); data[i] < 0x80 {
			return n, data[i+1:]
		}
	}
}
