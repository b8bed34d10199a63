package index

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index/internal/store"
)

// The causes of failure that a caller can act on.
var (
	ErrLocked      = store.ErrLocked
	ErrNewerFormat = store.ErrNewerFormat
	ErrNoData      = store.ErrNoData
	ErrReadOnly    = store.ErrReadOnly
	ErrDamaged     = store.ErrDamaged
	ErrNotFound    = errors.New("no such record")
	// ErrIndexing means that there is no index to search until the one being built is ready.
	ErrIndexing = errors.New("the search index is being built")
	// ErrInvalid marks a record or a database name that cannot be stored.
	ErrInvalid = errors.New("cannot be stored")
)

const (
	storeFile     = "records.db"
	filingSetting = "filing"
	defaultFiling = "sl"
)

// Index is an open data directory. Its methods may be called concurrently.
type Index struct {
	dir     string
	options Options
	store   *store.Store

	// derived is the index that serves. It is nil until there is one.
	derived atomic.Pointer[derived]
	// indexing is held to write to that index, or to replace it.
	indexing sync.Mutex
	// building is held while its successor is built.
	building sync.Mutex
	status   atomic.Pointer[Building]

	// open ends when the directory is closed, and work in the background with it.
	open       context.Context
	stop       context.CancelFunc
	background sync.WaitGroup
}

// Options say how to open a data directory.
type Options struct {
	// Create makes the directory and its store if they are missing.
	Create bool
	// ReadOnly refuses writes, and lets other readers open the directory too.
	ReadOnly bool
	// Rebuild builds the derived index afresh.
	Rebuild bool
	// RecordsOnly leaves the derived index unopened, for work that does not search.
	RecordsOnly bool
	// Serving is for a process that stays to answer many searches. The index is
	// read into the system's cache, and long indexing goes on after Open has
	// returned; see [Index.Building].
	Serving bool
	// Filing is the locale of the alphabetical order. When empty, the directory
	// keeps the one that it has, which is at first "sl".
	Filing string
	Logger *slog.Logger
	// Progress is told how far indexing has added.
	Progress func(done, total int)
}

// Open opens the data directory, and brings its derived index up to date.
func Open(dir string, o Options) (*Index, error) {
	if o.Logger == nil {
		o.Logger = slog.New(slog.DiscardHandler)
	}
	if o.Progress == nil {
		o.Progress = func(int, int) {}
	}
	if o.Filing != "" {
		if _, err := analyzer.NewFiling(o.Filing); err != nil {
			return nil, err
		}
	}
	if o.Create && !o.ReadOnly {
		if err := os.MkdirAll(dir, 0o750); err != nil {
			return nil, err
		}
	}
	s, err := openStore(dir, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	ix := &Index{dir: dir, options: o, store: s}
	ix.open, ix.stop = context.WithCancel(context.Background())
	if err = ix.chooseFiling(); err == nil && !o.RecordsOnly {
		err = ix.openDerived()
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", dir, err), ix.Close())
	}
	return ix, nil
}

func openStore(dir string, o Options) (*store.Store, error) {
	path := filepath.Join(dir, storeFile)
	// An empty file passes for a store that was never begun, but that has no index.
	if info, err := os.Stat(path); err == nil && info.Size() == 0 {
		if _, err := os.Stat(filepath.Join(dir, derivedDir)); err == nil {
			return nil, fmt.Errorf("%w: its file is empty", ErrDamaged)
		}
	}
	return store.Open(path, store.Options{Create: o.Create, ReadOnly: o.ReadOnly, Migrating: func() {
		o.Logger.Warn("migrating the record store to this release's format, which earlier releases cannot read")
	}})
}

// chooseFiling remembers the filing order that was asked for, or else recalls
// the directory's own.
func (ix *Index) chooseFiling() error {
	o := &ix.options
	if o.Filing != "" && !o.ReadOnly {
		return ix.store.Update(func(tx *store.Tx) error { return tx.SetSetting(filingSetting, o.Filing) })
	}
	return ix.store.View(func(tx *store.Tx) error {
		o.Filing = cmp.Or(o.Filing, tx.Setting(filingSetting), defaultFiling)
		return nil
	})
}

// Close releases the directory.
func (ix *Index) Close() (err error) {
	ix.stop()
	ix.background.Wait()
	ix.building.Lock()
	defer ix.building.Unlock()
	ix.indexing.Lock()
	defer ix.indexing.Unlock()
	if d := ix.derived.Swap(nil); d != nil {
		err = d.close()
	}
	return errors.Join(err, ix.store.Close())
}

// Filing is the locale of the alphabetical order.
func (ix *Index) Filing() string {
	if d := ix.derived.Load(); d != nil {
		return d.recipe.Filing
	}
	return ix.options.Filing
}

// Indexed is the [Change] version up to which every change is searchable.
func (ix *Index) Indexed() uint64 {
	if d := ix.derived.Load(); d != nil {
		return d.state.Load().seq
	}
	return 0
}

// Database is one authority file.
type Database struct {
	Name string
	// Records includes those that are marked deleted, merged or split.
	Records int
}

// Databases lists the databases by name, from memory.
func (ix *Index) Databases() []Database {
	stored := ix.store.Databases()
	all := make([]Database, len(stored))
	for i, d := range stored {
		all[i] = Database(d)
	}
	return all
}

// HasDatabase reports whether a record was ever stored under the name.
func (ix *Index) HasDatabase(name string) bool {
	return slices.ContainsFunc(ix.store.Databases(), func(d store.Database) bool { return d.Name == name })
}
