package index

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// cleanStopFile lists the derived index's files as a clean stop left them. While it
// holds, start-up need not read them through, which is what keeps it quick.
const cleanStopFile = "clean-stop"

func markCleanStop(dir string) error {
	listing, err := listFiles(dir)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, cleanStopFile), []byte(listing), 0o600)
}

func stoppedCleanly(dir string) bool {
	marked, err := os.ReadFile(filepath.Join(dir, cleanStopFile))
	if err != nil {
		return false
	}
	listing, err := listFiles(dir)
	return err == nil && listing == string(marked)
}

func listFiles(dir string) (string, error) {
	var listing strings.Builder
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path == cleanStopFile {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			fmt.Fprintln(&listing, path, info.Size(), info.ModTime().UnixNano())
		}
		return err
	})
	return listing.String(), err
}
