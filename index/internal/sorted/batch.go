package sorted

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// MaxEntry is the length of the longest entry.
const MaxEntry = 255

// Batch is an unordered heap of entries, free of pointers so that millions of
// them cost the garbage collector nothing.
type Batch struct {
	data  []byte
	items []item
}

// item carries twelve bytes of its entry, so that sorting seldom looks at data.
type item struct {
	head   uint64
	more   uint32
	offset uint32
}

// Add copies an entry of 1 to [MaxEntry] bytes into the batch.
func (b *Batch) Add(entry []byte) {
	var lead [12]byte
	copy(lead[:], entry)
	b.items = append(b.items, item{binary.BigEndian.Uint64(lead[:]), binary.BigEndian.Uint32(lead[8:]), uint32(len(b.data))})
	b.data = append(append(b.data, byte(len(entry))), entry...)
}

// Len is the number of entries added.
func (b *Batch) Len() int { return len(b.items) }

// Size is the memory that the entries take, in bytes.
func (b *Batch) Size() int { return len(b.data) + 16*len(b.items) }

// Sort orders the batch, which [Revise] requires.
func (b *Batch) Sort() { slices.SortFunc(b.items, func(x, y item) int { return compare(b, x, b, y) }) }

func (b *Batch) entry(it item) []byte { return entryAt(b.data, int(it.offset)) }

func compare(a *Batch, x item, b *Batch, y item) int {
	if x.head != y.head {
		return cmp.Compare(x.head, y.head)
	}
	if x.more != y.more {
		return cmp.Compare(x.more, y.more)
	}
	return bytes.Compare(a.entry(x), b.entry(y))
}

// run is what is left of one sorted batch.
type run struct {
	batch *Batch
	items []item
}

// merger reads sorted batches as one, through a heap of their first entries.
type merger []run

func merge(batches []*Batch) merger {
	var m merger
	for _, b := range batches {
		if b.Len() > 0 {
			m = append(m, run{b, b.items})
		}
	}
	for i := len(m)/2 - 1; i >= 0; i-- {
		m.sink(i)
	}
	return m
}

// peek returns the least entry, or nil when none is left.
func (m merger) peek() []byte {
	if len(m) == 0 {
		return nil
	}
	return m[0].batch.entry(m[0].items[0])
}

func (m *merger) pop() {
	runs := *m
	if runs[0].items = runs[0].items[1:]; len(runs[0].items) == 0 {
		runs[0] = runs[len(runs)-1]
		*m = runs[:len(runs)-1]
	}
	m.sink(0)
}

func (m merger) sink(i int) {
	for {
		least := i
		for child := 2*i + 1; child <= 2*i+2 && child < len(m); child++ {
			if compare(m[child].batch, m[child].items[0], m[least].batch, m[least].items[0]) < 0 {
				least = child
			}
		}
		if least == i {
			return
		}
		m[i], m[least] = m[least], m[i]
		i = least
	}
}
