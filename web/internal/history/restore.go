package history

import (
	"context"
	"fmt"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// Record returns a record as it was at a version, or [index.ErrNotFound].
func Record(tx *index.Tx, k index.Key, version uint64) (*comarc.Record, error) {
	changes, err := tx.History(k)
	if err != nil {
		return nil, err
	}
	for _, c := range changes {
		if c.Version == version && !c.Dropped {
			return c.Record()
		}
	}
	return nil, fmt.Errorf("version %d of %q in %s: %w", version, k.ID, k.DB, index.ErrNotFound)
}

// Restore stores an earlier version as the newest, unless the precondition fails.
func Restore(ctx context.Context, ix *index.Index, k index.Key, version uint64, precondition func(*index.Tx) error) (after index.Stored, err error) {
	ctx = index.WithAuthor(ctx, "", fmt.Sprintf("restore %d", version))
	err = ix.Update(ctx, func(tx *index.Tx) error {
		r, err := Record(tx, k, version)
		if err != nil {
			return err
		}
		if err := precondition(tx); err != nil {
			return err
		}
		write := tx.Put
		if present, _ := tx.Record(k); present.Amended {
			write = tx.Amend // which would outlast a Put of the version received
		}
		if err := write(k.DB, r); err != nil {
			return err
		}
		after, err = tx.Record(k)
		return err
	})
	return after, err
}
