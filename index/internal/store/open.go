package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"time"

	bolt "go.etcd.io/bbolt"
)

// Options say how to open a store.
type Options struct {
	// Create makes the file if it is missing.
	Create bool
	// ReadOnly shares the file with other readers, and with no writer.
	ReadOnly bool
	// Migrating, when set, is called before a file of an older format is migrated.
	Migrating func()
}

// errOlderFormat means that the file has to be migrated.
var errOlderFormat = errors.New("the record store is in an older format")

// Open opens the store in the file at path, migrating it from an older format.
func Open(path string, o Options) (*Store, error) {
	s, err := open(path, o)
	if !errors.Is(err, errOlderFormat) {
		return s, err
	}
	if o.Migrating != nil {
		o.Migrating()
	}
	err = migrate(path)
	if o.ReadOnly && cannotReplace(err) {
		return openMigratedCopy(path)
	}
	if err != nil {
		return nil, fmt.Errorf("migrating the record store to format %d: %w", formatVersion, err)
	}
	return open(path, o)
}

func open(path string, o Options) (*Store, error) {
	create := o.Create && !o.ReadOnly
	info, err := os.Stat(path)
	fresh := errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0
	switch {
	case fresh && !create:
		return nil, ErrNoData
	case !fresh && err != nil:
		return nil, err
	}
	f, err := openFile(path, o.ReadOnly)
	if err != nil {
		if fresh && !errors.Is(err, ErrLocked) {
			removeUnfinished(path)
		}
		return nil, err
	}
	s := &Store{file: f, clock: clock{now: func() time.Time { return time.Now().UTC() }}}
	if err = s.load(); errors.Is(err, ErrNoData) && create {
		if err = s.initialize(); err == nil {
			syncDir(filepath.Dir(path))
			err = s.load()
		}
	}
	if err == nil && !o.ReadOnly {
		// A killed writer may have left its last commit in the system's cache only.
		// Its client will send that again, and be told that it is stored already.
		err = s.db.Sync()
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// removeUnfinished removes half a header, left by a full disk, which would never
// open. A longer file is the work of another process.
func removeUnfinished(path string) {
	const firstPages = 4
	if info, err := os.Stat(path); err == nil && info.Size() < firstPages*pageSize {
		os.Remove(path)
	}
}

// load checks all of the file but the log's content, and reads what the store
// keeps in memory.
func (s *Store) load() error {
	return s.inspect(func(btx *bolt.Tx, p *pages) error {
		switch version, err := versionOf(btx); {
		case err != nil:
			return err
		case version < formatVersion:
			return errOlderFormat
		}
		p.checkFreelist()
		tx := s.newTx(btx)
		tx.checkTables(func(name string) bool { return name != logTable })
		databases := tx.databases()
		s.databases.Store(&databases)
		s.identity = tx.Setting(identitySetting)
		return nil
	})
}

func versionOf(btx *bolt.Tx) (int, error) {
	if btx.ID() <= 1 { // as bbolt makes a file
		return 0, ErrNoData
	}
	meta := btx.Bucket([]byte(metaTable))
	if meta == nil {
		return 0, fmt.Errorf("%w: it has no header, or belongs to another program", ErrDamaged)
	}
	stated := meta.Get([]byte(versionKey))
	version, err := strconv.Atoi(string(stated[:min(len(stated), 8)]))
	switch {
	case err != nil, version < 1:
		return 0, fmt.Errorf("%w: it states no format version", ErrDamaged)
	case version > formatVersion:
		return 0, fmt.Errorf("%w (format %d; this one reads up to %d)", ErrNewerFormat, version, formatVersion)
	}
	return version, nil
}

func (s *Store) initialize() error {
	return s.db.Update(func(btx *bolt.Tx) error {
		meta, err := btx.CreateBucket([]byte(metaTable))
		if err != nil {
			return err
		}
		tx := &Tx{store: s, bolt: btx}
		return errors.Join(meta.Put([]byte(versionKey), []byte(strconv.Itoa(formatVersion))), tx.renewIdentity(), tx.writeHeader())
	})
}

func (tx *Tx) renewIdentity() error { return tx.SetSetting(identitySetting, rand.Text()) }
