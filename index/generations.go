package index

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index/internal/inverted"
	"github.com/kazalka/kazalka/index/internal/store"
)

// The derived index has generations, in index/1, index/2 and so on, so that one
// can be built while the last serves. Only the newest whole one is kept.
const (
	derivedDir = "index"
	// briefIndexing is how many changes take too little time to be worth waiting
	// for in the background.
	briefIndexing = 5000
)

// Building tells of an index that is being built, or brought up to date.
type Building struct {
	// Done of Total changes have been indexed.
	Done, Total int
	// Searchable is set when an older index answers meanwhile.
	Searchable bool
	// Err is why building in the background has stopped.
	Err error
}

// Building reports false when the index is up to date, or is about to be.
func (ix *Index) Building() (b Building, busy bool) {
	if status := ix.status.Load(); status != nil {
		b, busy = *status, true
	}
	b.Searchable = ix.derived.Load() != nil
	return b, busy
}

// Reindex builds the derived index afresh, and then switches to it. Searches and
// writes go on meanwhile. An empty filing order keeps the present one.
func (ix *Index) Reindex(ctx context.Context, filing string) error {
	if ix.options.ReadOnly {
		return ErrReadOnly
	}
	if filing != "" {
		if _, err := analyzer.NewFiling(filing); err != nil {
			return invalidError{err}
		}
		if err := ix.store.Update(func(tx *store.Tx) error { return tx.SetSetting(filingSetting, filing) }); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(ix.open, cancel)()
	return ix.rebuild(ctx, true)
}

// use returns the index that serves, with its inUse held.
func (ix *Index) use() (*derived, error) {
	for {
		switch d := ix.derived.Load(); {
		case d != nil && d.inUse.TryRLock():
			return d, nil
		case d != nil: // it has just been replaced
		case ix.open.Err() != nil:
			return nil, inverted.ErrClosed
		case ix.options.RecordsOnly:
			return nil, errors.New("the data directory was opened without its search index")
		default:
			return nil, ErrIndexing
		}
	}
}

// openDerived finds an index that can serve, and brings it up to date or replaces it.
func (ix *Index) openDerived() error {
	d, err := ix.openNewest()
	if err != nil {
		return err
	}
	work, err := ix.store.Seq()
	if err != nil {
		return err
	}
	ix.derived.Store(d)
	want, err := ix.recipe()
	if err != nil {
		return err
	}
	current := d != nil && d.recipe == want && !ix.options.Rebuild
	if current {
		work -= d.manifest.Seq
	}
	if !ix.options.Serving || work <= briefIndexing {
		if current {
			return ix.catchUp(ix.open)
		}
		return ix.rebuild(ix.open, true)
	}
	if d != nil && d.manifest.Seq == 0 {
		// It was made empty, for an import that did not end. It would find nothing.
		ix.derived.Store(nil)
		if err := d.close(); err != nil {
			return err
		}
	}
	ix.status.Store(&Building{Total: int(work)})
	ix.background.Go(func() {
		err := cmp.Or(ix.catchUp(ix.open), ix.rebuild(ix.open, ix.options.Rebuild))
		if err != nil && ix.open.Err() == nil {
			ix.options.Logger.Error("the search index could not be built", "error", err)
			ix.status.Store(&Building{Err: err})
		}
	})
	return nil
}

// openNewest returns nil when no generation can serve.
func (ix *Index) openNewest() (*derived, error) {
	cause := errors.New("the index was made by another release")
	for _, generation := range slices.Backward(ix.generations()) {
		d := &derived{dir: ix.generationDir(generation), source: ix.store, readOnly: ix.options.ReadOnly}
		if cause = d.open(); errors.Is(cause, errBehind) {
			d.readOnly = false
			cause = d.open()
		}
		if cause == nil {
			if ix.options.Serving {
				ix.warm(d.dir)
			}
			if !d.readOnly {
				_ = ix.removeAllBut(d) // what is left only takes room
			}
			return d, nil
		}
		if errors.Is(cause, ErrLocked) || errors.Is(cause, fs.ErrPermission) {
			return nil, cause
		}
	}
	if _, absent := os.Stat(filepath.Join(ix.dir, derivedDir)); absent == nil && !ix.options.Rebuild {
		ix.options.Logger.Warn("rebuilding the search index from the records", "cause", cause)
	}
	return nil, nil
}

// recipe is the one that an index should have now.
func (ix *Index) recipe() (r recipe, err error) {
	err = ix.store.View(func(tx *store.Tx) error {
		r = recipe{Content: contentVersion, Analyzer: analyzer.Version, Filing: ix.options.Filing, Uses: tx.Table(usesTable).Total()}
		if !ix.options.ReadOnly {
			r.Filing = cmp.Or(tx.Setting(filingSetting), r.Filing)
		}
		return nil
	})
	return r, err
}

// catchUp gives the index that serves the changes that it has yet to see. One
// that is being built takes them before it serves.
func (ix *Index) catchUp(ctx context.Context) error {
	ix.indexing.Lock()
	defer ix.indexing.Unlock()
	if d := ix.derived.Load(); d != nil {
		if err := d.catchUp(ctx, ix.options.Progress); err != nil {
			return fmt.Errorf("indexing: %w", err)
		}
	}
	return nil
}

// rebuild builds the next generation and switches to it. Unless it is forced, it
// leaves alone an index that has the right recipe.
func (ix *Index) rebuild(ctx context.Context, forced bool) error {
	ix.building.Lock()
	defer ix.building.Unlock()
	defer ix.status.Store(nil)
	old := ix.derived.Load()
	want, err := ix.recipe()
	if err != nil || !forced && old != nil && old.recipe == want {
		return err
	}
	next, err := ix.nextGeneration(old)
	if err != nil {
		return fmt.Errorf("making the search index: %w", err)
	}
	if err = next.create(want); err == nil {
		err = ix.fillAndSwitch(ctx, next)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("making the search index: %w", err), next.release(), os.RemoveAll(next.dir))
	}
	if old != nil {
		err = old.close()
	}
	_ = ix.removeAllBut(next) // what is left only takes room
	return err
}

func (ix *Index) fillAndSwitch(ctx context.Context, next *derived) error {
	ix.status.Store(&Building{})
	err := next.catchUp(ctx, func(done, total int) {
		ix.status.Store(&Building{Done: done, Total: total})
		ix.options.Progress(done, total)
	})
	if err != nil {
		return err
	}
	// Writers wait only for what was written meanwhile.
	ix.indexing.Lock()
	defer ix.indexing.Unlock()
	if err := next.catchUp(ctx, ix.options.Progress); err != nil {
		return err
	}
	if err := next.write(func(*bolt.Tx) error { next.manifest.Built = true; return ctx.Err() }); err != nil {
		return err
	}
	ix.derived.Store(next)
	return nil
}

// nextGeneration makes room, and an empty directory.
func (ix *Index) nextGeneration(serving *derived) (*derived, error) {
	if err := ix.removeAllBut(serving); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Join(ix.dir, derivedDir), 0o750); err != nil {
		return nil, err
	}
	dir := ix.generationDir(slices.Max(append(ix.generations(), 0)) + 1)
	return &derived{dir: dir, source: ix.store}, os.Mkdir(dir, 0o750)
}

func (ix *Index) generationDir(generation int) string {
	return filepath.Join(ix.dir, derivedDir, strconv.Itoa(generation))
}

// generations lists those on disk, the oldest first.
func (ix *Index) generations() (all []int) {
	entries, _ := os.ReadDir(filepath.Join(ix.dir, derivedDir)) // what cannot be read cannot serve
	for _, entry := range entries {
		if generation, err := strconv.Atoi(entry.Name()); err == nil {
			all = append(all, generation)
		}
	}
	slices.Sort(all)
	return all
}

// removeAllBut empties the index's directory of all but one generation, if any.
func (ix *Index) removeAllBut(kept *derived) error {
	dir := filepath.Join(ix.dir, derivedDir)
	if kept == nil {
		return os.RemoveAll(dir)
	}
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); path != kept.dir {
			err = errors.Join(err, os.RemoveAll(path))
		}
	}
	return err
}

// VerifyIndex reads all of the derived index, and names the first damage that it
// finds. [Index.Reindex] mends any. Searches go on meanwhile, and writers wait.
func (ix *Index) VerifyIndex() error {
	ix.indexing.Lock()
	defer ix.indexing.Unlock()
	d := ix.derived.Load()
	if d == nil {
		return nil
	}
	seq, err := ix.store.Seq()
	if err != nil {
		return err
	}
	return reportDamage(func() error {
		return d.tables.View(func(tx *bolt.Tx) error { return d.verify(tx, d.manifest.Seq == seq) })
	})
}
