package sorted

import (
	"bytes"
	"errors"

	bolt "go.etcd.io/bbolt"
)

// Cursor is a place between two entries of a list. An entry that it returns is
// valid until it moves again.
type Cursor struct {
	blocks *bolt.Cursor
	block  runReader
}

// Seek puts the cursor just before the first entry that is not less than from.
// It takes over a cursor on the list's bucket.
func (c *Cursor) Seek(blocks *bolt.Cursor, from []byte) {
	last, block := blocks.Seek(from)
	if last == nil {
		_, block = blocks.Last()
	}
	c.blocks, c.block.run = blocks, block
	c.block.seek(from)
}

// Next steps over the following entry and returns it, or nil at the end.
func (c *Cursor) Next() []byte {
	if c.block.at == len(c.block.run) {
		_, block := c.blocks.Next()
		c.block.reset(block)
	}
	return c.block.next()
}

// Prev steps back over the preceding entry and returns it, or nil at the start.
func (c *Cursor) Prev() []byte {
	if c.block.at == 0 && c.block.run != nil {
		_, c.block.run = c.blocks.Prev()
		c.block.at = len(c.block.run)
	}
	return c.block.previous()
}

// Verify reads a list through. It panics on some kinds of damage.
func Verify(list *bolt.Bucket) error {
	var block runReader
	var before []byte
	return list.ForEach(func(last, run []byte) error {
		block.reset(run)
		for entry := block.next(); entry != nil; entry = block.next() {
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
