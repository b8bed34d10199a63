package store

import (
	"iter"
	"slices"
)

// recentBlocks lets a walk in the order of numbers step aside for revised
// records, and find its own block still there.
const recentBlocks = 4

// log is a transaction's view of the versions of all records.
type log struct {
	table *Table
	// filling takes new versions until it is full or the transaction ends.
	filling block
	// stretch steers the size of blocks, after compression, toward packedSize.
	stretch int
	// recent has the block that was read last first.
	recent  []*block
	scratch []byte
}

func (l *log) append(c Change) error {
	l.scratch = appendChange(l.scratch[:0], c)
	if l.filling.add(entry{c.Seq, c.Number, l.scratch}); len(l.filling.data) < blockSize+l.stretch {
		return nil
	}
	err := l.flush()
	l.stretch = min(max(l.stretch+packedSize-len(l.scratch), -blockSize/2), blockSize/2)
	return err
}

func (l *log) flush() error {
	if len(l.filling.data) == 0 {
		return nil
	}
	err := l.put(&l.filling)
	l.filling = block{after: l.filling.last, last: l.filling.last, data: l.filling.data[:0]}
	return err
}

// put leaves the compressed block in scratch.
func (l *log) put(b *block) error {
	l.scratch = b.encode(l.scratch[:0])
	defer l.table.pack()
	return l.table.set(key64(b.last), l.scratch)
}

// version returns a version that must be there.
func (l *log) version(seq uint64) Change {
	for e := range l.blockOf(seq).entries() {
		if e.seq == seq {
			return e.change()
		}
	}
	panic(damagef("version %d is missing from its log", seq))
}

// blockOf returns a block that is valid until the next call.
func (l *log) blockOf(seq uint64) *block {
	if l.filling.covers(seq) {
		return &l.filling
	}
	i := slices.IndexFunc(l.recent, func(b *block) bool { return b.covers(seq) })
	if i < 0 {
		if len(l.recent) < recentBlocks {
			l.recent = append(l.recent, new(block))
		}
		i = len(l.recent) - 1
		l.read(l.recent[i], seq)
	}
	b := l.recent[i]
	copy(l.recent[1:], l.recent[:i])
	l.recent[0] = b
	return b
}

// read fills b with the block that covers seq.
func (l *log) read(b *block, seq uint64) {
	if l.filling.covers(seq) {
		*b = block{after: l.filling.after, last: l.filling.last, data: append(b.data[:0], l.filling.data...)}
		return
	}
	key, value := l.table.seek(key64(seq))
	if key != nil {
		b.decode(key, value)
		l.table.tx.passed(len(value))
	}
	if key == nil || !b.covers(seq) {
		panic(damagef("the block of version %d is missing from its log", seq))
	}
}

// between yields the entries from after+1 to last, superseded ones too. Each is
// valid until the next, and the loop's body may append to the log.
func (l *log) between(after, last uint64) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		var b block
		for done := after; done < last; done = b.last {
			l.read(&b, done+1)
			for e := range b.entries() {
				if e.seq > last || e.seq > done && !yield(e) {
					return
				}
			}
		}
	}
}

// remove takes superseded versions out of their blocks.
func (l *log) remove(seqs []uint64) error {
	slices.Sort(seqs)
	l.recent = nil
	for len(seqs) > 0 {
		var old block
		l.read(&old, seqs[0])
		n, _ := slices.BinarySearch(seqs, old.last+1)
		kept := block{after: old.after, last: old.last}
		for e := range old.entries() {
			if !slices.Contains(seqs[:n], e.seq) {
				kept.add(e)
			}
		}
		if len(kept.data) == 0 {
			// The next block covers the gap. There is one, with the newer versions.
			l.read(&kept, old.last+1)
			kept.after = old.after
			if err := l.table.set(key64(old.last), nil); err != nil {
				return err
			}
		}
		if err := l.put(&kept); err != nil {
			return err
		}
		seqs = seqs[n:]
	}
	return nil
}
