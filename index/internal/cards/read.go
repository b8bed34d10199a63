package cards

import (
	"encoding/binary"
	"iter"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/pieces"
)

const perBlock = 32

// Append appends the card that has a number, if there is one.
func Append(dst []byte, blocks *bolt.Cursor, d *pieces.Dictionary, number uint32) []byte {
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
	return d.Spell(dst, b.next())
}

// All yields the cards in the order of their numbers, each valid until the next.
func All(blocks *bolt.Cursor, d *pieces.Dictionary) iter.Seq2[uint32, []byte] {
	return func(yield func(uint32, []byte) bool) {
		var card []byte
		for key, value := blocks.First(); key != nil; key, value = blocks.Next() {
			b := openBlock(value)
			for n := range uint32(perBlock) {
				if card = d.Spell(card[:0], b.next()); len(card) > 0 && !yield(binary.BigEndian.Uint32(key)*perBlock+n, card) {
					return
				}
			}
		}
	}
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
