package index

import (
	"context"
	"fmt"
	"iter"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/store"
)

// scanLength is how many records a walk reads in one transaction.
const scanLength = 2048

// Key names a record. An id is unique within its database only.
type Key struct{ DB, ID string }

// Stored is a record and its place in the data directory.
type Stored struct {
	Key
	Record *comarc.Record
	// Version rises with each change to the record.
	Version uint64
	// Amended marks a cataloguer's local version; see [Tx.Amend].
	Amended bool
}

// Record returns a record, live or not, or [ErrNotFound].
func (ix *Index) Record(k Key) (s Stored, err error) {
	err = ix.View(func(tx *Tx) error {
		s, err = tx.Record(k)
		return err
	})
	return s, err
}

// Records yields the records of a database, or of all when db is "", live or
// not, in the order of their first arrival. It is no snapshot: it yields each
// record once, as it stood at some moment of the walk. An error ends the walk.
func (ix *Index) Records(ctx context.Context, db string) iter.Seq2[Stored, error] {
	return func(yield func(Stored, error) bool) {
		for c, err := range ix.walk(ctx, db) {
			var s Stored
			if err == nil {
				s, err = decodeStored(c)
			}
			if !yield(s, err) || err != nil {
				return
			}
		}
	}
}

// walk is [Index.Records] without decoding. No transaction is open in its loop.
func (ix *Index) walk(ctx context.Context, db string) iter.Seq2[store.Change, error] {
	return func(yield func(store.Change, error) bool) {
		for after := uint32(0); ; {
			changes, err := ix.store.Numbered(after, scanLength)
			if err == nil {
				err = ctx.Err()
			}
			if err != nil {
				yield(store.Change{}, err)
				return
			}
			if len(changes) == 0 {
				return
			}
			for _, c := range changes {
				if !c.Dropped() && (db == "" || c.DB == db) && !yield(c, nil) {
					return
				}
				after = c.Number
			}
		}
	}
}

func decodeStored(c store.Change) (Stored, error) {
	if c.Dropped() {
		return Stored{}, notFound(c)
	}
	r, err := c.Record()
	return Stored{Key: Key{c.DB, c.ID}, Record: r, Version: c.Seq, Amended: c.Amended}, err
}

func notFound(c store.Change) error { return fmt.Errorf("%w: %q in %s", ErrNotFound, c.ID, c.DB) }
