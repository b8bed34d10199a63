package index

import (
	"io"
	"os"
	"path/filepath"

	"github.com/kazalka/kazalka/index/internal/store"
)

// ErrBadBackup means that a backup is damaged, cut short, or not one at all.
var ErrBadBackup = store.ErrBadBackup

// Backup writes the record store as it stands at one moment, compressed with
// Zstandard, if it passes [Index.Verify]. Searches and writes go on meanwhile.
func (ix *Index) Backup(w io.Writer) error { return ix.store.Backup(w) }

// VerifyBackup reads a backup to its end, and gives [ErrBadBackup] unless it is
// as it was written.
func VerifyBackup(r io.Reader) error { return store.Unpack(io.Discard, r) }

// Restore makes a data directory from a backup; [Open] then builds its derived
// index. A directory that already has a store gives [os.ErrExist].
func Restore(r io.Reader, dir string) error {
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	return store.Restore(r, filepath.Join(dir, storeFile))
}
