package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/zstd"
	bolt "go.etcd.io/bbolt"
)

// A backup is the store's file as of one transaction, in one Zstandard frame.
// The frame's checksum exposes a backup that was damaged or cut short.

// ErrBadBackup means that a backup is damaged, cut short, or not one at all.
var ErrBadBackup = errors.New("not a whole backup")

// Backup writes a consistent copy, holding up neither readers nor writers. It
// verifies that very snapshot first, so that damage cannot displace good backups.
func (s *Store) Backup(w io.Writer) error {
	z, err := zstd.NewWriter(w, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1))
	if err != nil {
		return err
	}
	_, err = s.verified(context.Background(), func(btx *bolt.Tx) error {
		_, err := btx.WriteTo(z)
		return err
	})
	if err != nil {
		return err // the frame stays open, so that it cannot pass for whole
	}
	return z.Close()
}

// Unpack writes the store's file that a backup holds.
func Unpack(w io.Writer, backup io.Reader) error {
	z, err := zstd.NewReader(backup, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(128<<20))
	if err != nil {
		return err
	}
	defer z.Close()
	size, err := io.Copy(w, z)
	var ofFile *os.PathError
	switch {
	case errors.As(err, &ofFile):
		return err
	case err != nil:
		return fmt.Errorf("%w: %w", ErrBadBackup, err)
	case size == 0:
		return fmt.Errorf("%w: it is empty", ErrBadBackup)
	}
	return nil
}

// Restore makes a store at path from a backup of any format version. The file
// appears only when it is whole and verified, and never in place of another.
func Restore(backup io.Reader, path string) error {
	if err := vacant(path); err != nil {
		return err
	}
	file, err := os.OpenFile(path+".restoring", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o640)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	if err := errors.Join(Unpack(file, backup), file.Close()); err != nil {
		return err
	}
	s, err := Open(file.Name(), Options{})
	if err != nil {
		return err
	}
	// The commit also syncs what was unpacked.
	if _, err = s.Verify(context.Background()); err == nil {
		err = s.Update((*Tx).renewIdentity)
	}
	if err := errors.Join(err, s.Close()); err != nil {
		return err
	}
	if err := vacant(path); err != nil { // a server may have been started meanwhile
		return err
	}
	if err := os.Rename(file.Name(), path); err != nil {
		return err
	}
	syncDir(filepath.Dir(path))
	return nil
}

func vacant(path string) error {
	_, err := os.Lstat(path)
	switch {
	case err == nil:
		return fmt.Errorf("%s: %w", path, fs.ErrExist)
	case errors.Is(err, fs.ErrNotExist):
		return nil
	}
	return err
}
