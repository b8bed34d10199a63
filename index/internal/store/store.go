package store

import (
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/kazalka/kazalka/index/internal/mapping"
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
	formatVersion = 1
	lockTimeout   = time.Second
	growthStep    = 1 << 20

	metaBucket      = "meta"
	databasesBucket = "databases"
	logBucket       = "log"
	latestBucket    = "latest"
	idsBucket       = "ids"
	receivedBucket  = "received"
	decisionsBucket = "decisions"
	settingsBucket  = "settings"

	versionKey  = "version"
	identityKey = "identity"
)

// Store is an open record store. Its methods may be called concurrently.
type Store struct {
	db       *bolt.DB
	identity string

	// writing keeps databases in the order of the commits.
	writing   sync.Mutex
	databases atomic.Pointer[[]Database]
	// scanned counts the bytes that scans have read since pages were released.
	scanned atomic.Int64
}

// Database is one authority file and the number of records in it.
type Database struct {
	Name    string
	Records int
}

// Options say how to open a store.
type Options struct {
	// Create makes the file if it is missing.
	Create bool
	// ReadOnly shares the file with other readers, and with no writer.
	ReadOnly bool
}

// Open opens the store in the file at path.
func Open(path string, o Options) (*Store, error) {
	info, err := os.Stat(path)
	fresh := errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0
	switch {
	case fresh && (!o.Create || o.ReadOnly):
		return nil, ErrNoData
	case !fresh && err != nil:
		return nil, err
	}
	s := new(Store)
	if err := guard(func() error { return s.open(path, o) }); err != nil {
		if s.db != nil {
			s.db.Close()
		} else if fresh && !errors.Is(err, ErrLocked) {
			os.Remove(path) // half a header, left by a full disk, would never open
		}
		return nil, err
	}
	if fresh {
		syncDir(filepath.Dir(path))
	}
	return s, nil
}

func (s *Store) open(path string, o Options) (err error) {
	options := bolt.Options{
		Timeout: lockTimeout, ReadOnly: o.ReadOnly, InitialMmapSize: mapping.Reserve(o.ReadOnly),
		FreelistType: bolt.FreelistMapType, NoStatistics: true, PageSize: 4096,
	}
	s.db, err = bolt.Open(path, 0o640, &options)
	if errors.Is(err, syscall.ENOMEM) { // address space is limited here
		options.InitialMmapSize = 0
		s.db, err = bolt.Open(path, 0o640, &options)
	}
	var ofSystem syscall.Errno
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return ErrLocked
	case errors.As(err, &ofSystem):
		return err
	case err != nil:
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	s.db.AllocSize = growthStep

	err = s.db.View(s.readHeader)
	if errors.Is(err, ErrNoData) && o.Create && !o.ReadOnly {
		if err = s.db.Update(initialize); err == nil {
			err = s.db.View(s.readHeader)
		}
	}
	return err
}

func initialize(tx *bolt.Tx) error {
	for _, name := range []string{
		metaBucket, databasesBucket, logBucket, latestBucket, idsBucket, receivedBucket, decisionsBucket, settingsBucket,
	} {
		if _, err := tx.CreateBucket([]byte(name)); err != nil {
			return err
		}
	}
	if err := tx.Bucket([]byte(metaBucket)).Put([]byte(versionKey), []byte(strconv.Itoa(formatVersion))); err != nil {
		return err
	}
	return renewIdentity(tx)
}

func renewIdentity(tx *bolt.Tx) error {
	return tx.Bucket([]byte(metaBucket)).Put([]byte(identityKey), []byte(rand.Text()))
}

func (s *Store) readHeader(tx *bolt.Tx) error {
	if info, err := os.Stat(s.db.Path()); err == nil && info.Size() < tx.Size() {
		return fmt.Errorf("%w: its file has %d of %d bytes", ErrDamaged, info.Size(), tx.Size())
	}
	if first, _ := tx.Cursor().First(); first == nil {
		return ErrNoData
	}
	meta := tx.Bucket([]byte(metaBucket))
	if meta == nil {
		return fmt.Errorf("%w: its file belongs to another program", ErrDamaged)
	}
	version, err := strconv.Atoi(string(meta.Get([]byte(versionKey))))
	if err != nil {
		return fmt.Errorf("%w: it states no format version", ErrDamaged)
	}
	if version > formatVersion {
		return fmt.Errorf("%w (format %d; this one reads up to %d)", ErrNewerFormat, version, formatVersion)
	}
	s.identity = string(meta.Get([]byte(identityKey)))
	s.databases.Store(readDatabases(tx))
	return nil
}

func readDatabases(tx *bolt.Tx) *[]Database {
	var all []Database
	c := tx.Bucket([]byte(databasesBucket)).Cursor()
	for name, count := c.First(); name != nil; name, count = c.Next() {
		all = append(all, Database{Name: string(name), Records: int(binary.BigEndian.Uint64(count))})
	}
	return &all
}

// Close waits for open transactions and releases the file.
func (s *Store) Close() error { return s.db.Close() }

// Identity tells this store's history from any other's. A derived index that
// was built under another identity is worthless.
func (s *Store) Identity() string { return s.identity }

// Databases lists the databases by name. The caller must not change the list.
func (s *Store) Databases() []Database { return *s.databases.Load() }

// View calls fn with a snapshot.
func (s *Store) View(fn func(*Tx) error) error {
	return guard(func() error {
		return s.db.View(func(tx *bolt.Tx) error { return fn(newTx(tx)) })
	})
}

// Update calls fn, and makes all its writes durable unless it fails.
func (s *Store) Update(fn func(*Tx) error) error {
	if s.db.IsReadOnly() {
		return ErrReadOnly
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	return guard(func() error {
		btx, err := s.db.Begin(true)
		if err != nil {
			return err
		}
		defer btx.Rollback() //nolint:errcheck // fails only after a commit
		tx := newTx(btx)
		if err := fn(tx); err != nil || !tx.dirty {
			return err
		}
		if err := tx.flush(); err != nil {
			return err
		}
		databases := readDatabases(btx)
		if err := btx.Commit(); err != nil {
			return fmt.Errorf("writing the record store: %w", err)
		}
		s.databases.Store(databases)
		return nil
	})
}

// syncDir makes a new name durable, on the systems that can.
func syncDir(path string) {
	if dir, err := os.Open(path); err == nil {
		_ = dir.Sync()
		dir.Close()
	}
}
