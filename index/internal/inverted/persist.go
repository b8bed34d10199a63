package inverted

import (
	"errors"
	"path/filepath"
	"sync"
	"time"

	"github.com/blevesearch/bleve/v2/index/scorch"
	bleveindex "github.com/blevesearch/bleve_index_api"
)

// When bleve waits for a batch to reach the disk and the disk is full, it closes
// the batch's segment but goes on using it, and the next batch or search panics.
// So batches are "unsafe" to bleve, and the waiting is done here.

const (
	faultCallback = "kazalka"
	// retryPause keeps bleve from spinning on a disk that stays full.
	retryPause = 200 * time.Millisecond
)

// waiting has, for each batch on its way to disk, the *waiter as a key. It is
// global because bleve reports faults only to a function registered by name.
var waiting sync.Map

type waiter struct {
	dir  string
	done chan error
}

func (w *waiter) finish(err error) {
	select {
	case w.done <- err:
	default:
	}
}

func init() {
	scorch.RegistryAsyncErrorCallbacks[faultCallback] = func(err error, storeDir string) {
		if errors.Is(err, scorch.ErrCleanup) {
			return
		}
		for key := range waiting.Range {
			if w := key.(*waiter); w.dir == filepath.Dir(storeDir) {
				w.finish(err)
			}
		}
		time.Sleep(retryPause)
	}
}

// apply returns once the batch is on disk. After an error it may be searchable
// all the same, and bleve keeps trying to write it.
func (ix *Index) apply(batch *bleveindex.Batch) error {
	w := &waiter{dir: filepath.Clean(ix.bleve.Name()), done: make(chan error, 1)}
	waiting.Store(w, nil)
	defer waiting.Delete(w)
	batch.SetPersistedCallback(w.finish)
	if err := ix.scorch.Batch(batch); err != nil {
		return err
	}
	return <-w.done
}
