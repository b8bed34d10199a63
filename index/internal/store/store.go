package store

import (
	"errors"
	"sync"
	"sync/atomic"
)

// The causes of failure that a caller can act on.
var (
	ErrLocked      = errors.New("another process is using the data directory")
	ErrNewerFormat = errors.New("the data directory was written by a newer release")
	ErrNoData      = errors.New("no records have been imported")
	ErrReadOnly    = errors.New("the data directory is open for reading only")
	ErrDamaged     = errors.New("the record store is damaged")
)

const (
	formatVersion = 2

	metaTable      = "meta"
	logTable       = "log"
	commitsTable   = "commits"
	latestTable    = "latest"
	idsTable       = "ids"
	importsTable   = "imports"
	databasesTable = "databases"
	decisionsTable = "decisions"
	settingsTable  = "settings"
	sidePrefix     = "side/"

	versionKey      = "version"
	headerKey       = "header"
	identitySetting = "identity"
)

// Store is an open record store. Its methods may be called concurrently.
type Store struct {
	*file
	identity string
	clock    clock

	// writing is held from the start of a write to the end of its second commit.
	writing         sync.Mutex
	lastTransaction int

	databases atomic.Pointer[[]Database]
	// passed counts the bytes that were read since pages were released.
	passed atomic.Int64
}

// Database is one authority file and the number of records in it.
type Database struct {
	Name    string
	Records int
}

// Identity tells this store's history from any other's. A derived index that
// was built under another identity is worthless.
func (s *Store) Identity() string { return s.identity }

// Databases lists the databases by name. The caller must not change the list.
func (s *Store) Databases() []Database { return *s.databases.Load() }

// View calls fn with a snapshot.
func (s *Store) View(fn func(*Tx) error) error {
	btx, err := s.begin(false)
	if err != nil {
		return err
	}
	defer btx.Rollback() //nolint:errcheck // it only reads
	return guard(func() error { return fn(s.newTx(btx)) })
}

// Update calls fn, and makes all its writes durable unless it fails.
func (s *Store) Update(fn func(*Tx) error) error {
	if s.db.IsReadOnly() {
		return ErrReadOnly
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	committed := false
	err := s.write(func(tx *Tx) error {
		if err := fn(tx); err != nil || tx.writes == 0 && !tx.wroteVersions() {
			return err
		}
		committed = true
		if !tx.wroteVersions() {
			return tx.commit()
		}
		return s.commitVersions(tx)
	})
	if err == nil && committed {
		// bbolt has two first pages, and silently takes the older when the newer is
		// damaged. After a second commit, both lead to this write. Should that fail,
		// the write stands all the same.
		_ = s.write((*Tx).commit)
	}
	return err
}

// write rolls back unless fn commits.
func (s *Store) write(fn func(*Tx) error) error {
	return guard(func() error {
		btx, err := s.begin(true)
		if err != nil {
			return err
		}
		defer btx.Rollback() //nolint:errcheck // fails only after a commit
		s.checkCurrent(btx.ID() - 1)
		return fn(s.newTx(btx))
	})
}

// checkCurrent notices that bbolt has gone back to its older first page since
// the file was opened. Reads are still right, but what it takes for free is not.
func (s *Store) checkCurrent(transaction int) {
	if transaction < s.lastTransaction {
		panic(damagef("the newer of its first two pages is lost"))
	}
	s.lastTransaction = transaction
}

func (s *Store) commitVersions(tx *Tx) error {
	if err := tx.flush(); err != nil {
		return err
	}
	when := s.clock.stamp()
	defer s.clock.settle()
	if err := errors.Join(tx.expire(when), tx.writeCommit(when)); err != nil {
		return err
	}
	databases := tx.databases()
	if err := tx.commit(); err != nil {
		return err
	}
	s.databases.Store(&databases)
	return nil
}
