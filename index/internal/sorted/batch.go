package sorted

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// Run is entries in order, in the form of one long block with plain bodies.
type Run []byte

// Batch is an unordered heap of entries.
type Batch struct {
	data  []byte
	items []item
	out   blockWriter
}

// item carries twelve bytes of its entry, so that sorting seldom looks at data.
type item struct {
	head   uint64
	more   uint32
	offset uint32
}

// Add copies an entry into the batch.
func (b *Batch) Add(entry []byte) {
	var lead [12]byte
	copy(lead[:], entry)
	b.items = append(b.items, item{binary.BigEndian.Uint64(lead[:]), binary.BigEndian.Uint32(lead[8:]), uint32(len(b.data))})
	b.data = append(append(b.data, byte(len(entry))), entry...)
}

// Sorted returns the entries in order, and empties the batch.
func (b *Batch) Sorted() Run {
	slices.SortFunc(b.items, func(x, y item) int {
		if x.head != y.head {
			return cmp.Compare(x.head, y.head)
		}
		if x.more != y.more {
			return cmp.Compare(x.more, y.more)
		}
		return bytes.Compare(b.entry(x), b.entry(y))
	})
	b.out.reset(b.out.block[:0])
	for _, it := range b.items {
		b.out.add(b.entry(it))
	}
	b.data, b.items = b.data[:0], b.items[:0]
	return slices.Clone(b.out.block)
}

func (b *Batch) entry(it item) []byte { return b.data[it.offset+1:][:b.data[it.offset]] }

// merger reads runs as one, through a heap of their next entries.
type merger []head

type head struct {
	entry []byte
	rest  *blockReader
}

func merge(runs []Run) merger {
	var m merger
	for _, run := range runs {
		if r := (&blockReader{block: run}); len(run) > 0 {
			m = append(m, head{r.next(), r})
		}
	}
	for i := len(m)/2 - 1; i >= 0; i-- {
		m.sink(i)
	}
	return m
}

// peek returns the least entry, valid until the next pop, or nil when none is left.
func (m merger) peek() []byte {
	if len(m) == 0 {
		return nil
	}
	return m[0].entry
}

func (m *merger) pop() {
	heads := *m
	if heads[0].entry = heads[0].rest.next(); heads[0].entry == nil {
		heads[0] = heads[len(heads)-1]
		*m = heads[:len(heads)-1]
	}
	m.sink(0)
}

// take pops every copy of an entry, and reports whether there was one.
func (m *merger) take(entry []byte) (found bool) {
	for ; bytes.Equal(entry, m.peek()); m.pop() {
		found = true
	}
	return found
}

func (m merger) sink(i int) {
	for child := 2*i + 1; child < len(m); i, child = child, 2*child+1 {
		if child+1 < len(m) && bytes.Compare(m[child+1].entry, m[child].entry) < 0 {
			child++
		}
		if bytes.Compare(m[i].entry, m[child].entry) <= 0 {
			return
		}
		m[i], m[child] = m[child], m[i]
	}
}
