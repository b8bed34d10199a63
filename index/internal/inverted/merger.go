package inverted

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/blevesearch/bleve/v2/index/scorch"
	"github.com/blevesearch/bleve/v2/index/scorch/mergeplan"
	bleveindex "github.com/blevesearch/bleve_index_api"
)

// A search pays for every segment and an import for every merge. bleve's own
// planner keeps dozens of segments and rewrites each document many times, so
// merger plans instead: when enough segments have from least to most documents,
// they and all smaller ones become one.
type tier struct {
	least, most int64
	enough      int
}

var tiers = [...]tier{{500_000, 5_000_000, 3}, {5_000, 500_000, 3}, {0, 5_000, 4}}

// merger merges segments in the background.
type merger struct {
	engine *scorch.Scorch
	woken  chan struct{}

	// mu is held while merging.
	mu sync.Mutex
	// loading defers merges until they are large enough to be the only ones.
	loading atomic.Bool
}

func (m *merger) run(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-m.woken:
			m.mergeDue(ctx)
		}
	}
}

func (m *merger) wake() {
	select {
	case m.woken <- struct{}{}:
	default:
	}
}

// Loading announces many large batches. The function that it returns ends the
// load, and waits until the index is in shape for searching.
func (ix *Index) Loading() (finish func(context.Context)) {
	m := &ix.merger
	m.loading.Store(true)
	return func(ctx context.Context) {
		m.loading.Store(false)
		m.mergeDue(ctx)
		// bleve removes the merged files at its next write. Failing that only leaves them.
		_ = ix.apply(bleveindex.NewBatch())
	}
}

func (m *merger) mergeDue(ctx context.Context) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, t := range tiers {
		segments, documents := m.count(t)
		if segments >= t.enough && (!m.loading.Load() || documents >= t.most) && ctx.Err() == nil {
			m.merge(ctx, 2*t.most) // bleve merges the segments of under half the size
		}
	}
}

func (m *merger) count(t tier) (segments int, documents int64) {
	snapshot := snapshotOf(m.engine)
	if snapshot == nil {
		return 0, 0
	}
	defer snapshot.Close()
	for _, s := range snapshot.Segments() {
		if live := s.LiveSize(); t.least <= live && live < t.most {
			segments++
			documents += live
		}
	}
	return segments, documents
}

// merge gives up when bleve reports an error, which it would retry for ever. A
// merge that fails, as on a full disk, loses nothing.
func (m *merger) merge(ctx context.Context, size int64) {
	ctx, cancel := context.WithCancel(ctx)
	var watcher sync.WaitGroup
	defer watcher.Wait()
	defer cancel()
	failures := func() any { return m.engine.StatsMap()["TotFileMergeLoopErr"] }
	before := failures()
	watcher.Go(func() {
		for failures() == before {
			select {
			case <-ctx.Done():
				return
			case <-time.After(250 * time.Millisecond):
			}
		}
		cancel()
	})
	options := mergeplan.SingleSegmentMergePlanOptions
	options.MaxSegmentSize, options.SegmentsPerMergeTask = size, 64
	_ = m.engine.ForceMerge(ctx, &options) // fails only for bad options or a second caller
}
