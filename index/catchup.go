package index

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/kazalka/kazalka/index/internal/inverted"
	"github.com/kazalka/kazalka/index/internal/lexicon"
	"github.com/kazalka/kazalka/index/internal/store"
)

// indexing says how hard catching up works.
type indexing struct {
	// records in a batch balances bleve's memory for it against its merging.
	records  int
	indexers int
	// ahead is how many batches are indexed while one is being written.
	ahead int
}

// indexingFor gives a full load every core. A night's changes take one at a time,
// and leave the others to searches.
func indexingFor(changes uint64) indexing {
	if changes <= 100_000 {
		return indexing{records: 5000, indexers: 1}
	}
	cores := min(runtime.GOMAXPROCS(0), runtime.NumCPU(), 4)
	return indexing{records: 16_000, indexers: cores, ahead: cores}
}

// catchUp gives the derived index the changes that it has yet to see.
func (ix *Index) catchUp(ctx context.Context) error {
	if ix.derived == nil {
		return nil
	}
	if err := ix.derived.catchUp(ctx); err != nil {
		return fmt.Errorf("indexing: %w", err)
	}
	return nil
}

// job is a batch of changes on its way through an indexer.
type job struct {
	changes []store.Change
	done    chan *tableChanges
}

// catchUp is a pipeline: one goroutine reads changes, indexers turn them into
// bleve segments side by side, and the rest goes into the tables in order.
// Every step can be repeated, so a crash only means starting from the last manifest.
func (d *derived) catchUp(ctx context.Context) error {
	d.writing.Lock()
	defer d.writing.Unlock()
	if d.closed {
		return inverted.ErrClosed
	}
	// Stopping at a fixed point means that no record is met twice.
	from := d.manifest.Seq
	to, err := d.source.Seq()
	if err != nil || to == from {
		return err
	}
	p := indexingFor(to - from)
	if to-from > uint64(p.records) {
		finish := d.postings.Loading()
		defer finish(ctx)
	}

	group, groupCtx := errgroup.WithContext(ctx)
	todo, inOrder := make(chan job), make(chan job, p.ahead)
	words := new(lexicon.Additions)
	group.Go(func() error {
		defer close(todo)
		defer close(inOrder)
		return d.readChanges(groupCtx, from, to, p.records, inOrder, todo)
	})
	for range p.indexers {
		group.Go(func() error {
			x := d.newIndexer(words)
			defer x.close()
			for j := range todo {
				y, err := x.index(j.changes)
				if err != nil {
					return err
				}
				j.done <- y
			}
			return nil
		})
	}
	f := tableWriter{derived: d, words: words}
	group.Go(func() error {
		for j := range inOrder {
			select {
			case <-groupCtx.Done():
				return groupCtx.Err()
			case y := <-j.done:
				if err := f.apply(y); err != nil {
					return err
				}
				if d.options.Progress != nil {
					d.options.Progress(int(y.seq-from), int(to-from))
				}
			}
		}
		return nil
	})
	if err := group.Wait(); err != nil {
		return err
	}
	return f.flush(to)
}

// readChanges sends every batch of changes in (from, to] to each queue.
func (d *derived) readChanges(ctx context.Context, from, to uint64, records int, queues ...chan<- job) error {
	for from < to {
		changes, err := d.source.Changes(from, records)
		if err != nil {
			return err
		}
		changes = slices.DeleteFunc(changes, func(c store.Change) bool { return c.Seq > to })
		if len(changes) == 0 {
			break
		}
		from = changes[len(changes)-1].Seq
		for _, c := range changes {
			if !slices.Contains(d.state.Load().databases, c.DB) {
				d.changeState(func(s *derivedState) { s.databases = append(slices.Clip(s.databases), strings.Clone(c.DB)) })
			}
		}
		j := job{changes, make(chan *tableChanges, 1)}
		for _, queue := range queues {
			select {
			case queue <- j:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	}
	return nil
}
