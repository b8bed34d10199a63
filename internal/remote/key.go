package remote

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// KeyVariable is the environment variable that holds the cataloguers' key.
const KeyVariable = "SEARCHD_KEY"

// KeyPath is where a data directory keeps the key that was made for it.
func KeyPath(dir string) string { return filepath.Join(dir, "key") }

// Key returns the key from the environment, or else from the directory, or "".
func Key(dir string) (string, error) {
	if key := strings.TrimSpace(os.Getenv(KeyVariable)); key != "" {
		return key, nil
	}
	key, err := os.ReadFile(KeyPath(dir))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return strings.TrimSpace(string(key)), err
}

// MakeKey gives the directory a random key that only its owner can read.
func MakeKey(dir string) (string, error) {
	file, err := os.CreateTemp(dir, "key.*") // mode 0600
	if err != nil {
		return "", err
	}
	defer os.Remove(file.Name())
	key := rand.Text()
	_, err = file.WriteString(key + "\n")
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return "", err
	}
	return key, os.Rename(file.Name(), KeyPath(dir))
}
