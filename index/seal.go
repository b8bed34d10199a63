package index

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A seal lists the derived index's files as a clean stop left them. While it
// holds, start-up need not read them through, which is what keeps it quick.
const sealFile = "seal"

func seal(dir string) error {
	listing, err := listFiles(dir)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, sealFile), []byte(listing), 0o600)
}

func isSealed(dir string) bool {
	sealed, err := os.ReadFile(filepath.Join(dir, sealFile))
	if err != nil {
		return false
	}
	listing, err := listFiles(dir)
	return err == nil && listing == string(sealed)
}

func listFiles(dir string) (string, error) {
	var listing strings.Builder
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path == sealFile {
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
