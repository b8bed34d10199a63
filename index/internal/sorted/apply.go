package sorted

import (
	"bytes"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/pieces"
)

// blockSize, which counts the key, lets eight blocks fill a page of 8 KiB.
const blockSize = 1006

// Revision removes some entries from a list and then adds others. Adding what
// is there, or removing what is not, does nothing.
type Revision struct {
	removed, added merger
	// The rest is scratch space.
	old   blockReader
	out   blockWriter
	entry []byte
}

// Revise prepares a revision.
func Revise(remove, add []Run) *Revision { return &Revision{removed: merge(remove), added: merge(add)} }

// Done reports whether nothing is left to apply.
func (r *Revision) Done() bool { return len(r.removed) == 0 && len(r.added) == 0 }

// Apply carries the revision on until it has written about room bytes. A
// transaction keeps all that it writes in memory, so a long revision takes several.
func (r *Revision) Apply(list *bolt.Bucket, w *pieces.Writer, room int) error {
	list.FillPercent = 1
	r.out.pieces = w
	for blocks := list.Cursor(); room > 0 && !r.Done(); {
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
		r.old.dictionary, r.old.block, r.old.at = w.Dictionary(), block, 0
		written, err := r.rewrite(list, last, room)
		if err != nil {
			return err
		}
		room -= written
	}
	return nil
}

// rewrite stores the old block again with the changes up to last. When last is
// nil, it takes all that there is room for.
func (r *Revision) rewrite(list *bolt.Bucket, last []byte, room int) (written int, err error) {
	// A full block may grow somewhat before it is split. Otherwise each addition
	// to it would split off a sliver.
	limit := blockSize
	if last != nil && len(r.old.block) <= blockSize+blockSize/4 {
		limit += blockSize / 2
	}
	room += len(r.old.block)
	r.out.reset(make([]byte, 0, limit))
	for old := r.old.next(); ; {
		change := least(r.removed.peek(), r.added.peek())
		if last != nil && bytes.Compare(change, last) > 0 {
			change = nil
		}
		if old == nil && (change == nil || last == nil && written >= room) {
			break
		}
		r.entry = append(r.entry[:0], least(old, change)...)
		listed := bytes.Equal(r.entry, old)
		if listed {
			old = r.old.next()
		}
		if removed, added := r.removed.take(r.entry), r.added.take(r.entry); !added && (removed || !listed) {
			continue
		}
		// The entry would be the key, and would take no more than as much again.
		if len(r.out.block) > 0 && len(r.out.block)+2*len(r.entry) > limit {
			if err := list.Put(r.out.last, r.out.block); err != nil {
				return 0, err
			}
			written += len(r.out.block)
			r.out.reset(make([]byte, 0, limit)) // bbolt keeps the last until the commit
		}
		r.out.add(r.entry)
	}
	if len(r.out.block) == 0 {
		return written, nil
	}
	return written + len(r.out.block), list.Put(r.out.last, r.out.block)
}

// least treats nil as greater than any entry.
func least(a, b []byte) []byte {
	if a == nil || b != nil && bytes.Compare(b, a) < 0 {
		return b
	}
	return a
}
