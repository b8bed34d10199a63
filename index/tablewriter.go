package index

import (
	"errors"
	"math"
	"runtime/debug"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/lexicon"
	"github.com/kazalka/kazalka/index/internal/pieces"
	"github.com/kazalka/kazalka/index/internal/sorted"
)

// passStep is how many bytes of a list one transaction of a long pass rewrites.
const passStep = 4 << 20

// maxHeld is how many bytes of list entries wait for one pass over the lists.
// A million records have about 70 MiB.
func maxHeld() int { return int(min(384<<20, debug.SetMemoryLimit(-1)/4)) }

// tableWriter puts what the indexers return into the tables. New list entries
// fall all over the lists, so it holds them back to write many in one pass.
type tableWriter struct {
	*derived
	words    *lexicon.Additions
	held     runs
	heldSize int
}

func (w *tableWriter) apply(c *tableChanges) error {
	err := w.write(func(tx *bolt.Tx) error {
		w.manifest.Languages = w.manifest.Languages.plus(c.languages)
		if err := c.cards.Put(tx.Bucket([]byte(cardsBucket)), w.writers[cardPieces]); err != nil || !c.replaces {
			return err
		}
		// Only its old card tells which entries a record had, so they go with it.
		return w.reviseLists(tx, sorted.Revise(c.removed.filed, c.added.filed), sorted.Revise(c.removed.starts, c.added.starts), math.MaxInt/2)
	})
	if err != nil || c.replaces {
		return err
	}
	w.held = runs{append(w.held.filed, c.added.filed...), append(w.held.starts, c.added.starts...)}
	if w.heldSize += len(c.added.filed[0]) + len(c.added.starts[0]); w.heldSize > maxHeld() {
		return w.flush(c.seq)
	}
	return nil
}

func (w *tableWriter) reviseLists(tx *bolt.Tx, filed, starts *sorted.Revision, room int) error {
	return errors.Join(
		filed.Apply(tx.Bucket([]byte(filedBucket)), w.writers[filedPieces], room),
		starts.Apply(tx.Bucket([]byte(startsBucket)), w.writers[startsPieces], room),
	)
}

// flush writes all that is held back, which brings the tables up to seq.
func (w *tableWriter) flush(seq uint64) (err error) {
	filed, starts := sorted.Revise(nil, w.held.filed), sorted.Revise(nil, w.held.starts)
	w.held, w.heldSize = runs{}, 0
	for err == nil && w.manifest.Seq != seq {
		err = w.write(func(tx *bolt.Tx) error {
			if err := w.reviseLists(tx, filed, starts, passStep); err != nil || !filed.Done() || !starts.Done() {
				return err
			}
			w.manifest.Seq = seq
			return w.words.Store(tx.Bucket([]byte(wordsBucket)), w.filter)
		})
	}
	return err
}

// write runs a transaction that ends with the manifest, and keeps memory in step
// with what was committed.
func (d *derived) write(fn func(*bolt.Tx) error) error {
	if d.writers[cardPieces] == nil {
		// Most of a list's pieces are the ends of words, and fewer repay a code.
		for table, enough := range [...]byte{cardPieces: 2, filedPieces: 5, startsPieces: 5} {
			d.writers[table] = pieces.NewWriter(d.state.Load().dictionaries[table], enough)
		}
	}
	before := d.manifest
	d.manifest.Databases = d.state.Load().databases
	err := d.tables.Update(func(tx *bolt.Tx) error {
		if err := fn(tx); err != nil {
			return err
		}
		return errors.Join(d.storePieces(tx), writeManifest(tx, d.manifest))
	})
	if err != nil {
		d.manifest = before
		return err
	}
	return d.tables.View(func(tx *bolt.Tx) error {
		d.refreshState(tx)
		return nil
	})
}

// storePieces also gives the new ones to readers, who need them from the commit on.
func (d *derived) storePieces(tx *bolt.Tx) error {
	var all dictionaries
	for table, w := range d.writers {
		if err := w.Store(tx.Bucket([]byte(piecesBuckets[table]))); err != nil {
			return err
		}
		all[table] = w.Dictionary()
	}
	d.changeState(func(s *derivedState) { s.dictionaries = all })
	return nil
}
