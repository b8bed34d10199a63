package index

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"
	"sync/atomic"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index/internal/inverted"
	"github.com/kazalka/kazalka/index/internal/lexicon"
	"github.com/kazalka/kazalka/index/internal/store"
)

const (
	derivedDir  = "index"
	tablesFile  = "tables.db"
	postingsDir = "bleve"
)

// derived is everything that is made from the store in order to search it: the
// bleve index, and the tables of cards and lists. Whenever it is in doubt, it
// is thrown away and made again.
type derived struct {
	dir      string
	source   *store.Store
	options  Options
	readOnly bool

	tables   *bolt.DB
	postings *inverted.Index
	filter   *lexicon.Filter
	filings  sync.Pool
	state    atomic.Pointer[derivedState]

	// writing is held while catching up, and guards manifest and closed.
	writing  sync.Mutex
	manifest manifest
	closed   bool
}

// derivedState is what every reader needs at hand. It is replaced, never changed.
type derivedState struct {
	databases                         []string
	filedPartitions, startsPartitions []string
	// languages has each database's commonest, and under "" the largest one's.
	languages map[string]string
}

var errBehind = errors.New("the index is behind the store")

// openDerived opens the derived index, rebuilding it if it is of no use. It may
// still have to catch up.
func openDerived(dataDir string, source *store.Store, o Options) (*derived, error) {
	d := &derived{dir: filepath.Join(dataDir, derivedDir), source: source, options: o, readOnly: o.ReadOnly}
	d.filings.New = func() any {
		filing, _ := analyzer.NewFiling(o.Filing) // Open has checked the locale
		return filing
	}
	if !o.Rebuild {
		err := d.open()
		if errors.Is(err, errBehind) {
			d.readOnly = false
			err = d.open()
		}
		if err == nil {
			return d, nil
		}
		if errors.Is(err, ErrLocked) || errors.Is(err, fs.ErrPermission) {
			return nil, err
		}
		if _, absent := os.Stat(d.dir); absent == nil {
			o.Logger.Warn("rebuilding the search index from the records", "cause", err)
		}
	}
	d.readOnly = false
	if err := d.create(); err != nil {
		return nil, errors.Join(fmt.Errorf("making the search index: %w", err), d.release())
	}
	return d, nil
}

func (d *derived) provenance() provenance {
	return provenance{layoutVersion, analyzer.Version, d.source.Identity(), d.options.Filing}
}

func (d *derived) create() (err error) {
	if err := os.RemoveAll(d.dir); err != nil {
		return err
	}
	if d.postings, err = inverted.Create(filepath.Join(d.dir, postingsDir), fields()); err != nil {
		return err
	}
	if d.tables, err = openTables(filepath.Join(d.dir, tablesFile), false); err != nil {
		return err
	}
	d.manifest = manifest{provenance: d.provenance()}
	return d.tables.Update(func(tx *bolt.Tx) error {
		if err := createBuckets(tx, d.manifest); err != nil {
			return err
		}
		return d.load(tx)
	})
}

// open leaves nothing open when it fails.
func (d *derived) open() (err error) {
	// Damaged files are mapped into memory, where reading them panics or faults.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the index is damaged: %v", cause)
		}
		if err != nil {
			_ = d.release() // the first cause is the one to report
		}
	}()
	clean := stoppedCleanly(d.dir)
	if _, err := os.Stat(filepath.Join(d.dir, tablesFile)); err != nil {
		return err
	}
	if d.tables, err = openTables(filepath.Join(d.dir, tablesFile), d.readOnly); err != nil {
		return err
	}
	seq, err := d.source.Seq()
	if err != nil {
		return err
	}
	return d.tables.View(func(tx *bolt.Tx) error {
		switch d.manifest, err = readManifest(tx); {
		case err != nil:
			return err
		case d.manifest.provenance != d.provenance() || d.manifest.Seq > seq:
			return errors.New("the index was made by another release, from other records, or in another filing order")
		case d.manifest.Seq < seq && d.readOnly:
			return errBehind
		}
		if d.postings, err = inverted.Open(filepath.Join(d.dir, postingsDir), fields(), d.readOnly); err != nil {
			return err
		}
		if !clean {
			if err := d.verify(tx, d.manifest.Seq == seq); err != nil {
				return err
			}
		}
		return d.load(tx)
	})
}

// verify looks for damage. bleve falls back on an older snapshot when it cannot
// read the newest, so its documents are counted too; they can be out of step
// only while there are changes to replay.
func (d *derived) verify(tx *bolt.Tx, current bool) error {
	documents, err := d.postings.Verify()
	if err != nil {
		return err
	}
	points, err := inspect(tx, d.manifest)
	if err == nil && documents != points && (current || documents == 0) {
		err = fmt.Errorf("the index has %d access points where there should be %d", documents, points)
	}
	return err
}

func (d *derived) load(tx *bolt.Tx) (err error) {
	d.filter, err = lexicon.NewFilter(tx.Bucket([]byte(wordsBucket)))
	d.state.Store(&derivedState{databases: d.manifest.Databases})
	d.refreshState(tx)
	return err
}

func (d *derived) refreshState(tx *bolt.Tx) {
	filed, starts := partitionsOf(tx.Bucket([]byte(filedBucket)), filedPrefix), partitionsOf(tx.Bucket([]byte(startsBucket)), startsPrefix)
	d.changeState(func(s *derivedState) {
		s.filedPartitions, s.startsPartitions, s.languages = filed, starts, d.manifest.Languages.commonest()
	})
}

func (d *derived) changeState(change func(*derivedState)) {
	for {
		old := d.state.Load()
		state := *old
		if change(&state); d.state.CompareAndSwap(old, &state) {
			return
		}
	}
}

func (d *derived) close() error {
	d.writing.Lock()
	defer d.writing.Unlock()
	if d.closed {
		return nil
	}
	d.closed = true
	if err := errors.Join(d.tables.Close(), d.postings.Close()); err != nil || d.readOnly {
		return err
	}
	_ = markCleanStop(d.dir) // without the mark, the next start only takes longer
	return nil
}

// release closes whatever an unfinished open or create has opened.
func (d *derived) release() (err error) {
	if d.tables != nil {
		err = d.tables.Close()
	}
	if d.postings != nil {
		err = errors.Join(err, d.postings.Close())
	}
	d.tables, d.postings = nil, nil
	return err
}
