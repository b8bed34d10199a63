package index

import (
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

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

// job is a batch of changes on its way through an indexer.
type job struct {
	changes []store.Change
	done    chan *tableChanges
}

// catchUp is a pipeline: one goroutine reads changes, indexers turn them into
// bleve segments side by side, and the rest goes into the tables in order.
// Every step can be repeated, so a crash only means starting from the last manifest.
func (d *derived) catchUp(ctx context.Context, progress func(done, total int)) error {
	// Stopping at a fixed point means that no record is met twice.
	from := d.manifest.Seq
	to, err := d.source.Seq()
	if err != nil || to == from {
		return err
	}
	p := indexingFor(to - from)
	merge := func(context.Context) {}
	if to-from > uint64(p.records) {
		merge = d.postings.Loading()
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
				changes, err := x.index(j.changes)
				if err != nil {
					return err
				}
				j.done <- changes
			}
			return nil
		})
	}
	writer := tableWriter{derived: d, words: words}
	group.Go(func() error {
		for j := range inOrder {
			select {
			case <-groupCtx.Done():
				return groupCtx.Err()
			case changes := <-j.done:
				if err := writer.apply(changes); err != nil {
					return err
				}
				progress(int(changes.seq-from), int(to-from))
			}
		}
		return nil
	})
	err = group.Wait()
	// Merging and writing the lists take a core each.
	var merging sync.WaitGroup
	defer merging.Wait()
	if merging.Go(func() { merge(ctx) }); err != nil {
		return err
	}
	return writer.flush(to)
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
