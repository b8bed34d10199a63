//go:build unix

package store

import (
	"os"
	"syscall"
)

// inheritAccess gives a file the mode and the owner of the one that it replaces,
// so that a command run by root leaves the service its store.
func inheritAccess(path string, replaced *os.File) error {
	info, err := replaced.Stat()
	if err != nil {
		return err
	}
	if owner, ok := info.Sys().(*syscall.Stat_t); ok {
		_ = os.Chown(path, int(owner.Uid), int(owner.Gid)) // only root may give a file away
	}
	return os.Chmod(path, info.Mode().Perm())
}
