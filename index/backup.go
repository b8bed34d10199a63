package index

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/kazalka/kazalka/index/internal/store"
)

// ErrBadBackup means that a backup is damaged, cut short, or not one at all.
var ErrBadBackup = store.ErrBadBackup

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
	return Census(census), err
}

// Backup writes the record store as it stands at one moment, compressed with
// Zstandard, if it passes [Index.Verify]. Searches and writes go on meanwhile.
func (ix *Index) Backup(w io.Writer) error { return ix.store.Backup(w) }

// VerifyBackup reads a backup to its end, and gives [ErrBadBackup] unless it is
// as it was written.
func VerifyBackup(r io.Reader) error { return store.Unpack(io.Discard, r) }

// Restore makes a data directory from a backup; [Open] then builds its derived
// index. A directory that already has a store gives [fs.ErrExist].
func Restore(r io.Reader, dir string) error {
	path := filepath.Join(dir, storeFile)
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s: %w", path, fs.ErrExist)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	return store.Restore(r, path)
}
