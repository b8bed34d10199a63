package remote

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// KeyVariable is the environment variable that holds the shared key, or for a
// command any cataloguer's own.
const KeyVariable = "SEARCHD_KEY"

// KeyPath is where a data directory keeps the key that was made for it.
func KeyPath(dir string) string { return filepath.Join(dir, "key") }

func operatorKeyPath(dir string) string { return filepath.Join(dir, "operator-key") }

// Key returns the key from the environment, or else from the directory, or "".
func Key(dir string) (string, error) { return findKey(KeyPath(dir)) }

// findKey looks in the environment, and then in each file.
func findKey(paths ...string) (string, error) {
	if key := strings.TrimSpace(os.Getenv(KeyVariable)); key != "" {
		return key, nil
	}
	for _, path := range paths {
		if key, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) {
			return strings.TrimSpace(string(key)), err
		}
	}
	return "", nil
}

// MakeKey gives the directory a random shared key that only its owner can read.
func MakeKey(dir string) (string, error) { return makeKey(KeyPath(dir)) }

// MakeOperatorKey makes a key for one run of a server. By it the commands of the
// directory's owner get in, who could stop the server and change anything anyway.
func MakeOperatorKey(dir string) (key string, withdraw func(), err error) {
	key, err = makeKey(operatorKeyPath(dir))
	return key, func() { os.Remove(operatorKeyPath(dir)) }, err
}

func makeKey(path string) (string, error) {
	file, err := os.CreateTemp(filepath.Dir(path), "key.*") // mode 0600
	if err != nil {
		return "", err
	}
	defer os.Remove(file.Name())
	key := rand.Text()
	_, err = file.WriteString(key + "\n")
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return "", err
	}
	return key, os.Rename(file.Name(), path)
}
