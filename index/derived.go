package index

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"
	"sync/atomic"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index/internal/inverted"
	"github.com/kazalka/kazalka/index/internal/lexicon"
	"github.com/kazalka/kazalka/index/internal/pieces"
	"github.com/kazalka/kazalka/index/internal/store"
)

const (
	tablesFile  = "tables.db"
	postingsDir = "bleve"
)

// derived is everything that is made from the store in order to search it: the
// bleve index, and the tables of cards and lists. Whenever it is in doubt, it
// is thrown away and made again.
type derived struct {
	dir      string
	source   *store.Store
	readOnly bool
	recipe   recipe

	tables   *bolt.DB
	postings *inverted.Index
	filter   *lexicon.Filter
	filings  sync.Pool
	state    atomic.Pointer[derivedState]
	// inUse is held by readers, for whom closing waits.
	inUse sync.RWMutex

	// These belong to the one writer.
	manifest manifest
	writers  [len(piecesBuckets)]*pieces.Writer
}

// derivedState is what every reader needs at hand. It is replaced, never changed.
type derivedState struct {
	seq                               uint64
	databases                         []string
	dictionaries                      dictionaries
	filedPartitions, startsPartitions []string
	// languages has each database's commonest, and under "" all of those.
	languages map[string][]string
}

var errBehind = errors.New("the index is behind the store")

// create makes an empty index in an empty directory.
func (d *derived) create(r recipe) (err error) {
	if d.tables, err = openTables(filepath.Join(d.dir, tablesFile), false); err != nil {
		return err
	}
	if d.postings, err = inverted.Create(filepath.Join(d.dir, postingsDir), fields()); err != nil {
		return err
	}
	d.manifest = manifest{recipe: r, Layout: layoutVersion, Store: d.source.Identity()}
	return d.tables.Update(func(tx *bolt.Tx) error {
		if err := createBuckets(tx, d.manifest); err != nil {
			return err
		}
		return d.load(tx)
	})
}

// open opens an index that can serve, though it may have to catch up or be due
// for rebuilding. It leaves nothing open when it fails.
func (d *derived) open() error {
	err := reportDamage(func() (err error) {
		clean := stoppedCleanly(d.dir)
		if _, err := os.Stat(filepath.Join(d.dir, tablesFile)); err != nil {
			return err
		}
		if d.tables, err = openTables(filepath.Join(d.dir, tablesFile), d.readOnly); err != nil {
			return err
		}
		return d.tables.View(func(tx *bolt.Tx) error { return d.openBeside(tx, clean) })
	})
	if err != nil {
		_ = d.release() // the first cause is the one to report
	}
	return err
}

// openBeside opens the postings, if the tables' manifest is in order.
func (d *derived) openBeside(tx *bolt.Tx, clean bool) error {
	seq, err := d.source.Seq()
	if err != nil {
		return err
	}
	switch d.manifest, err = readManifest(tx); {
	case err != nil:
		return err
	case !d.manifest.Built:
		return errUnfinished
	case d.manifest.Layout != layoutVersion:
		return errors.New("the index was made by another release")
	case d.manifest.Store != d.source.Identity() || d.manifest.Seq > seq:
		return errors.New("the index was made from other records")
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
}

// reportDamage runs fn, which reads mapped files: damage there panics or faults.
func reportDamage(fn func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the index is damaged: %v", cause)
		}
	}()
	return fn()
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

func (d *derived) load(tx *bolt.Tx) error {
	d.recipe = d.manifest.recipe
	filing, err := analyzer.NewFiling(d.recipe.Filing)
	if err != nil {
		return err
	}
	d.filings.Put(filing)
	d.filings.New = func() any {
		filing, _ := analyzer.NewFiling(d.recipe.Filing) // as above
		return filing
	}
	d.state.Store(&derivedState{databases: d.manifest.Databases, dictionaries: loadDictionaries(tx)})
	d.refreshState(tx)
	d.filter, err = lexicon.NewFilter(tx.Bucket([]byte(wordsBucket)))
	return err
}

func (d *derived) refreshState(tx *bolt.Tx) {
	all := d.state.Load().dictionaries
	filed := partitionsOf(tx.Bucket([]byte(filedBucket)), all[filedPieces], filedPrefix)
	starts := partitionsOf(tx.Bucket([]byte(startsBucket)), all[startsPieces], startsPrefix)
	d.changeState(func(s *derivedState) {
		s.seq, s.filedPartitions, s.startsPartitions, s.languages = d.manifest.Seq, filed, starts, d.manifest.Languages.commonest()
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

// close waits for the readers, and admits no more.
func (d *derived) close() error {
	d.inUse.Lock() // for good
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
