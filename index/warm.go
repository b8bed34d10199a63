package index

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// warm reads an index's files into the system's cache: in order, which takes a
// disk far less time than searches' scattered reads would. It holds up the start
// only briefly, and does the rest in the background.
func (ix *Index) warm(dir string) {
	const patience, step = 3 * time.Second, 8 << 20
	done := make(chan struct{})
	ix.background.Go(func() {
		defer close(done)
		// A file that cannot be read now is left to the search that needs it.
		_ = filepath.WalkDir(dir, func(path string, _ fs.DirEntry, _ error) error {
			file, err := os.Open(path)
			if err != nil {
				return ix.open.Err()
			}
			defer file.Close()
			for err == nil && ix.open.Err() == nil {
				_, err = io.CopyN(io.Discard, file, step)
			}
			return ix.open.Err()
		})
	})
	select {
	case <-done:
	case <-time.After(patience):
	}
}
