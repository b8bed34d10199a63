package sorted

import (
	"bytes"

	bolt "go.etcd.io/bbolt"
)

const (
	// blockSize, which counts the key, lets eight blocks fill a page of 8 KiB.
	blockSize = 1006
	// blockMargin is about what a block's key and first entry add to a run.
	blockMargin = 80
)

// Revision removes some entries from a list and then adds others. Adding what
// is there, or removing what is not, does nothing.
type Revision struct {
	removed, added merger
	// The rest is scratch space.
	reader runReader
	merged runWriter
	entry  []byte
}

// Revise prepares a revision.
func Revise(remove, add []Run) *Revision { return &Revision{removed: merge(remove), added: merge(add)} }

// Done reports whether nothing is left to apply.
func (r *Revision) Done() bool { return len(r.removed) == 0 && len(r.added) == 0 }

// Apply carries the revision on until it has written about room bytes. A
// transaction keeps all that it writes in memory, so a long revision takes several.
func (r *Revision) Apply(list *bolt.Bucket, room int) error {
	list.FillPercent = 1
	for blocks := list.Cursor(); room > 0 && !r.Done(); room -= len(r.merged.run) {
		last, block := blocks.Seek(least(r.removed.peek(), r.added.peek()))
		key := last
		if last == nil {
			// Beyond the end of the list: reopen its last block, to take all the rest.
			key, block = blocks.Last()
		}
		if key != nil {
			if err := list.Delete(key); err != nil {
				return err
			}
		}
		r.merge(block, last, room)
		if err := r.store(list); err != nil {
			return err
		}
	}
	return nil
}

// merge makes one run of a block and the changes up to last. When last is nil,
// it takes all that there is room for.
func (r *Revision) merge(block Run, last []byte, room int) {
	r.merged = runWriter{r.merged.run[:0], r.merged.last[:0]}
	r.reader.reset(block)
	for old := r.reader.next(); ; {
		change := least(r.removed.peek(), r.added.peek())
		if last != nil && bytes.Compare(change, last) > 0 {
			change = nil
		}
		if old == nil && (change == nil || last == nil && len(r.merged.run) >= len(block)+room) {
			return
		}
		r.entry = append(r.entry[:0], least(old, change)...)
		listed := bytes.Equal(r.entry, old)
		if listed {
			old = r.reader.next()
		}
		if removed, added := r.removed.take(r.entry), r.added.take(r.entry); added || listed && !removed {
			r.merged.add(r.entry)
		}
	}
}

// store cuts the merged run into even blocks. Were the first left full, each
// later addition to it would split off another sliver.
func (r *Revision) store(list *bolt.Bucket) error {
	size := len(r.merged.run)
	limit := size/(size/(blockSize-blockMargin)+1) + blockMargin
	var block runWriter
	r.reader.reset(r.merged.run)
	for entry := r.reader.next(); entry != nil; entry = r.reader.next() {
		if len(block.run) > 0 && len(block.run.append(block.last, entry))+len(entry) > limit {
			if err := list.Put(block.last, block.run); err != nil {
				return err
			}
			block.run = nil // bbolt keeps the value until the commit
		}
		if block.run == nil {
			block = runWriter{make(Run, 0, limit), block.last[:0]}
		}
		block.add(entry)
	}
	if block.run == nil {
		return nil
	}
	return list.Put(block.last, block.run)
}

// least treats nil as greater than any entry.
func least(a, b []byte) []byte {
	if a == nil || b != nil && bytes.Compare(b, a) < 0 {
		return b
	}
	return a
}
