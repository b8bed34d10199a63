package sorted

import (
	"bytes"

	bolt "go.etcd.io/bbolt"
)

// blockSize lets four blocks and their keys share a page.
const blockSize = 920

// Revision removes some entries from a list and then adds others. Adding what
// is there, or removing what is not, does nothing.
type Revision struct{ removed, added merger }

// Revise prepares a revision. Every batch must be sorted.
func Revise(remove, add []*Batch) *Revision { return &Revision{merge(remove), merge(add)} }

// Done reports whether nothing is left to apply.
func (r *Revision) Done() bool { return len(r.removed) == 0 && len(r.added) == 0 }

// Apply carries the revision on until it has written about so many blocks. A
// transaction keeps all that it writes in memory, so a long revision takes several.
func (r *Revision) Apply(list *bolt.Bucket, blocks int) error {
	list.FillPercent = 1
	out := packer{list: list, room: blocks}
	for out.room > 0 && !r.Done() {
		last, block := list.Cursor().Seek(least(r.removed.peek(), r.added.peek()))
		key := last
		if last == nil {
			// Beyond the end of the list: reopen its last block, to take all the rest.
			key, block = list.Cursor().Last()
		}
		if key != nil {
			if err := list.Delete(key); err != nil {
				return err
			}
		}
		if err := rewrite(&out, block, last, &r.removed, &r.added); err != nil {
			return err
		}
	}
	return nil
}

// rewrite stores a block again with the changes up to last. When last is nil,
// it takes all that there is room for.
func rewrite(out *packer, block, last []byte, removed, added *merger) error {
	within := func(m *merger) []byte {
		if entry := m.peek(); last == nil || bytes.Compare(entry, last) <= 0 {
			return entry
		}
		return nil
	}
	for {
		var old []byte
		if len(block) > 0 {
			old = entryAt(block, 0)
		}
		entry := least(old, least(within(removed), within(added)))
		if entry == nil || last == nil && old == nil && out.room <= 0 {
			return out.flush()
		}
		keep := bytes.Equal(entry, old)
		if keep {
			block = block[1+len(old):]
		}
		for ; bytes.Equal(entry, removed.peek()); removed.pop() {
			keep = false
		}
		for ; bytes.Equal(entry, added.peek()); added.pop() {
			keep = true
		}
		if keep {
			if err := out.add(entry); err != nil {
				return err
			}
		}
	}
}

// least treats nil as greater than any entry.
func least(a, b []byte) []byte {
	if a == nil || b != nil && bytes.Compare(b, a) < 0 {
		return b
	}
	return a
}

// packer cuts ascending entries into blocks.
type packer struct {
	list        *bolt.Bucket
	block, last []byte
	// room counts down the blocks that may be written.
	room int
}

func (p *packer) add(entry []byte) error {
	if len(p.block)+1+len(entry) > blockSize {
		if err := p.flush(); err != nil {
			return err
		}
	}
	if p.block == nil {
		p.block = make([]byte, 0, blockSize)
	}
	p.block, p.last = append(append(p.block, byte(len(entry))), entry...), entry
	return nil
}

func (p *packer) flush() error {
	if p.block == nil {
		return nil
	}
	block := p.block
	p.block = nil // bbolt keeps the value until the commit
	p.room--
	return p.list.Put(p.last, block)
}
