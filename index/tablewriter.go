package index

import (
	"errors"
	"math"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/lexicon"
	"github.com/kazalka/kazalka/index/internal/sorted"
)

const (
	// maxHeld is how many bytes of list entries wait for one pass over the lists.
	maxHeld = 256 << 20
	// passBlocks is how much of a list one transaction of that pass rewrites.
	passBlocks = 20_000
)

// tableWriter puts what the indexers return into the tables. New list entries fall all
// over the lists, so it holds them back to write many in one pass.
type tableWriter struct {
	*derived
	words         *lexicon.Additions
	filed, starts []*sorted.Batch
	held          int
}

func (f *tableWriter) apply(y *tableChanges) error {
	err := f.write(func(tx *bolt.Tx) error {
		f.manifest.Languages = f.manifest.Languages.plus(y.languages)
		if err := putCards(tx.Bucket([]byte(cardsBucket)), y); err != nil {
			return err
		}
		// Only its old card tells which entries a record had, so they go with it.
		if y.replaces {
			filed := sorted.Revise([]*sorted.Batch{&y.removed.filed}, []*sorted.Batch{&y.added.filed})
			starts := sorted.Revise([]*sorted.Batch{&y.removed.starts}, []*sorted.Batch{&y.added.starts})
			return reviseLists(tx, filed, starts, math.MaxInt)
		}
		return nil
	})
	if err != nil || y.replaces {
		return err
	}
	added := y.added // a pointer into y would keep its cards in memory too
	f.filed, f.starts = append(f.filed, &added.filed), append(f.starts, &added.starts)
	if f.held += added.filed.Size() + added.starts.Size(); f.held > maxHeld {
		return f.flush(y.seq)
	}
	return nil
}

func putCards(cards *bolt.Bucket, y *tableChanges) (err error) {
	cards.FillPercent = 1
	for _, c := range y.cards {
		if key := cardKey(c.number); c.start == c.end {
			err = cards.Delete(key[:])
		} else {
			err = cards.Put(key[:], y.encoded[c.start:c.end])
		}
		if err != nil {
			break
		}
	}
	return err
}

func reviseLists(tx *bolt.Tx, filed, starts *sorted.Revision, blocks int) error {
	return errors.Join(filed.Apply(tx.Bucket([]byte(filedBucket)), blocks), starts.Apply(tx.Bucket([]byte(startsBucket)), blocks))
}

// flush writes all that is held back, which brings the tables up to seq.
func (f *tableWriter) flush(seq uint64) (err error) {
	filed, starts := sorted.Revise(nil, f.filed), sorted.Revise(nil, f.starts)
	f.filed, f.starts, f.held = nil, nil, 0
	for err == nil && f.manifest.Seq != seq {
		err = f.write(func(tx *bolt.Tx) error {
			if err := reviseLists(tx, filed, starts, passBlocks); err != nil || !filed.Done() || !starts.Done() {
				return err
			}
			f.manifest.Seq = seq
			return f.words.Store(tx.Bucket([]byte(wordsBucket)), f.filter)
		})
	}
	return err
}

// write runs a transaction that ends with the manifest, and keeps memory in step
// with what was committed.
func (f *tableWriter) write(fn func(*bolt.Tx) error) error {
	before := f.manifest
	f.manifest.Databases = f.state.Load().databases
	err := f.tables.Update(func(tx *bolt.Tx) error {
		if err := fn(tx); err != nil {
			return err
		}
		return writeManifest(tx, f.manifest)
	})
	if err != nil {
		f.manifest = before
		return err
	}
	return f.tables.View(func(tx *bolt.Tx) error {
		f.refreshState(tx)
		return nil
	})
}
