package sorted

import (
	"bytes"
	"errors"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/pieces"
)

// Cursor is a place between two entries of a list. An entry that it returns is
// valid until it moves again.
type Cursor struct {
	blocks *bolt.Cursor
	reader blockReader
}

// Seek puts the cursor just before the first entry that is not less than from.
// It takes over a cursor on the list's bucket.
func (c *Cursor) Seek(blocks *bolt.Cursor, d *pieces.Dictionary, from []byte) {
	last, block := blocks.Seek(from)
	if last == nil {
		_, block = blocks.Last()
	}
	c.blocks, c.reader.dictionary, c.reader.block = blocks, d, block
	c.reader.seek(from)
}

// Next steps over the following entry and returns it, or nil at the end.
func (c *Cursor) Next() []byte {
	if c.reader.at == len(c.reader.block) {
		_, c.reader.block = c.blocks.Next()
		c.reader.at = 0
	}
	return c.reader.next()
}

// Prev steps back over the preceding entry and returns it, or nil at the start.
func (c *Cursor) Prev() []byte {
	if c.reader.at == 0 && c.reader.block != nil {
		_, c.reader.block = c.blocks.Prev()
		c.reader.at = len(c.reader.block)
	}
	return c.reader.previous()
}

// Verify reads a list through. It panics on some kinds of damage.
func Verify(list *bolt.Bucket, d *pieces.Dictionary) error {
	var before []byte
	return list.ForEach(func(last, block []byte) error {
		r := blockReader{dictionary: d, block: block}
		for entry := r.next(); entry != nil; entry = r.next() {
			if bytes.Compare(before, entry) >= 0 {
				return errors.New("a list is out of order")
			}
			before = append(before[:0], entry...)
		}
		if !bytes.Equal(before, last) {
			return errors.New("a block of a list does not end in its key")
		}
		return nil
	})
}
