package index

import (
	"context"
	"fmt"
	"path/filepath"

	bolt "go.etcd.io/bbolt"
)

// Census is what a sound record store holds.
type Census struct {
	Records int `json:"records"`
	// Versions include the earlier ones that the history keeps.
	Versions int   `json:"versions"`
	Bytes    int64 `json:"bytes"`
}

// Verify reads the whole record store, and gives [ErrDamaged], with what is
// damaged, unless it is as it was written. Searches and writes go on meanwhile.
func (ix *Index) Verify(ctx context.Context) (Census, error) {
	census, err := ix.store.Verify(ctx)
	if err == nil && ix.options.RecordsOnly {
		err = ix.checkNotSetBack()
	}
	return Census(census), err
}

// checkNotSetBack notices a store that has gone back to an earlier state as a
// whole. Nothing in it can show that, but an index that is ahead of it does.
func (ix *Index) checkNotSetBack() error {
	seq, err := ix.store.Seq()
	if err != nil {
		return err
	}
	for _, generation := range ix.generations() {
		m, err := manifestOf(ix.generationDir(generation))
		if err == nil && m.Store == ix.store.Identity() && m.Seq > seq {
			return fmt.Errorf("%w: it is an earlier copy that ends at version %d, and the search index has seen version %d", ErrDamaged, seq, m.Seq)
		}
	}
	return nil
}

func manifestOf(dir string) (m manifest, err error) {
	err = reportDamage(func() error {
		tables, err := openTables(filepath.Join(dir, tablesFile), true)
		if err != nil {
			return err
		}
		defer tables.Close()
		return tables.View(func(tx *bolt.Tx) (err error) {
			m, err = readManifest(tx)
			return err
		})
	})
	return m, err
}
