package sorted

import (
	"bytes"

	bolt "go.etcd.io/bbolt"
)

// Cursor is a place between two entries of a list. The entries that it returns
// are valid until its transaction ends.
type Cursor struct {
	blocks *bolt.Cursor
	block  []byte
	at     int
}

// Seek returns a cursor just before the first entry that is not less than from.
// It takes over a cursor on the list's bucket.
func Seek(blocks *bolt.Cursor, from []byte) Cursor {
	c := Cursor{blocks: blocks}
	last, block := c.blocks.Seek(from)
	if last == nil {
		_, c.block = c.blocks.Last()
		c.at = len(c.block)
		return c
	}
	c.block = block
	for entry := entryAt(block, 0); bytes.Compare(entry, from) < 0; entry = entryAt(block, c.at) {
		c.at += 1 + len(entry)
	}
	return c
}

// Next steps over the following entry and returns it, or nil at the end.
func (c *Cursor) Next() []byte {
	if c.at == len(c.block) {
		_, block := c.blocks.Next()
		if block == nil {
			return nil
		}
		c.block, c.at = block, 0
	}
	entry := entryAt(c.block, c.at)
	c.at += 1 + len(entry)
	return entry
}

// Prev steps back over the preceding entry and returns it, or nil at the start.
func (c *Cursor) Prev() []byte {
	if c.at == 0 {
		if c.block == nil {
			return nil
		}
		_, block := c.blocks.Prev()
		if block == nil {
			return nil
		}
		c.block, c.at = block, len(block)
	}
	start := 0
	for next := 0; next < c.at; next += 1 + int(c.block[next]) {
		start = next
	}
	c.at = start
	return entryAt(c.block, start)
}

func entryAt(block []byte, at int) []byte {
	return block[at+1 : at+1+int(block[at])]
}
