package index

import (
	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/lexicon"
	"github.com/kazalka/kazalka/index/internal/sorted"
)

// maxHeld is how many bytes of list entries wait for one pass over the lists.
const maxHeld = 256 << 20

// filer puts what the indexers yield into the drawer. New list entries fall all
// over the lists, so it holds them back to write many in one pass.
type filer struct {
	*derived
	words         *lexicon.Additions
	filed, starts []*sorted.Batch
	held          int
}

func (f *filer) file(y *yield) error {
	f.filed, f.starts = append(f.filed, &y.come.filed), append(f.starts, &y.come.starts)
	f.held += y.come.filed.Size() + y.come.starts.Size()
	return f.write(func(tx *bolt.Tx) error {
		cards := tx.Bucket([]byte(cardsBucket))
		cards.FillPercent = 1
		for _, c := range y.cards {
			key := cardKey(c.number)
			var err error
			if c.start == c.end {
				err = cards.Delete(key[:])
			} else {
				err = cards.Put(key[:], y.encoded[c.start:c.end])
			}
			if err != nil {
				return err
			}
		}
		// Only its old card tells which entries a record had, so they go with it.
		if y.replaces || f.held > maxHeld {
			return f.settle(tx, &y.gone, y.seq)
		}
		f.label.Databases = f.state.Load().databases
		return writeLabel(tx, f.label)
	})
}

// settle writes all that is held back, which brings the drawer up to seq.
func (f *filer) settle(tx *bolt.Tx, gone *entries, seq uint64) error {
	if err := sorted.Apply(tx.Bucket([]byte(filedBucket)), []*sorted.Batch{&gone.filed}, f.filed); err != nil {
		return err
	}
	if err := sorted.Apply(tx.Bucket([]byte(startsBucket)), []*sorted.Batch{&gone.starts}, f.starts); err != nil {
		return err
	}
	if err := f.words.Store(tx.Bucket([]byte(wordsBucket)), f.filter); err != nil {
		return err
	}
	f.filed, f.starts, f.held = nil, nil, 0
	f.label.Seq, f.label.Databases = seq, f.state.Load().databases
	return writeLabel(tx, f.label)
}

// write runs a transaction that may change the label, and keeps memory in step
// with what was committed.
func (f *filer) write(fn func(*bolt.Tx) error) error {
	before := f.label
	if err := f.drawer.Update(fn); err != nil {
		f.label = before
		return err
	}
	return f.drawer.View(func(tx *bolt.Tx) error {
		f.findShelves(tx)
		return nil
	})
}
