package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync/atomic"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/kazalka/kazalka/index/internal/mapping"
)

const (
	lockTimeout = time.Second
	growthStep  = 1 << 20
	// pageSize is large enough for blocks of the log to leave little of it unused.
	pageSize = 16 << 10
)

var errWrecked = fmt.Errorf("%w: its first two pages are lost", ErrDamaged)

// file is a locked bbolt file, of any format version.
type file struct {
	db *bolt.DB
	// raw is bbolt's own handle.
	raw *os.File
	// temporary is set when the file goes as it is closed.
	temporary bool
	// wrecked is set when bbolt has panicked with its own locks held.
	wrecked atomic.Bool
}

func openFile(path string, readOnly bool) (*file, error) {
	f := new(file)
	options := bolt.Options{
		Timeout: lockTimeout, ReadOnly: readOnly, InitialMmapSize: mapping.Reserve(readOnly),
		FreelistType: bolt.FreelistMapType, NoStatistics: true, PageSize: pageSize,
		OpenFile: func(name string, flag int, mode os.FileMode) (_ *os.File, err error) {
			f.raw, err = os.OpenFile(name, flag, mode)
			return f.raw, err
		},
	}
	err := guard(func() (err error) {
		if f.db, err = bolt.Open(path, 0o640, &options); errors.Is(err, syscall.ENOMEM) {
			options.InitialMmapSize = 0 // address space is short, whatever the limit says
			f.db, err = bolt.Open(path, 0o640, &options)
		}
		return err
	})
	var ofSystem syscall.Errno
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return nil, ErrLocked
	case errors.As(err, &ofSystem):
		return nil, err
	case errors.Is(err, ErrDamaged):
		f.raw.Close() // bbolt panicked with the file open
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	f.db.AllocSize = growthStep
	if f.displaced() { // another process migrated it while this one waited for the lock
		f.db.Close()
		return openFile(path, readOnly)
	}
	return f, nil
}

// displaced reports whether the file's name now leads to another file, or to none.
func (f *file) displaced() bool {
	held, errHeld := f.raw.Stat()
	named, errNamed := os.Stat(f.raw.Name())
	return errors.Is(errNamed, fs.ErrNotExist) || errHeld == nil && errNamed == nil && !os.SameFile(held, named)
}

// begin fails for good once the file's first pages are lost under it.
func (f *file) begin(writable bool) (*bolt.Tx, error) {
	if f.wrecked.Load() {
		return nil, errWrecked
	}
	var btx *bolt.Tx
	err := guard(func() (err error) {
		btx, err = f.db.Begin(writable)
		return err
	})
	if errors.Is(err, ErrDamaged) {
		f.wrecked.Store(true)
		return nil, errWrecked
	}
	return btx, err
}

// Close waits for open transactions and releases the file.
func (f *file) Close() error {
	if f.temporary {
		defer os.Remove(f.raw.Name())
	}
	if f.wrecked.Load() {
		return f.raw.Close()
	}
	return f.db.Close()
}

// syncDir makes a new name durable, on the systems that can.
func syncDir(path string) {
	if dir, err := os.Open(path); err == nil {
		_ = dir.Sync()
		dir.Close()
	}
}
