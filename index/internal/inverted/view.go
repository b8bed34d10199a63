package inverted

import (
	"cmp"
	"sync"
	"sync/atomic"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/bleve/v2/index/scorch"
	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// view is what the readers of one snapshot share. It holds no reference on the
// snapshot: each reader does.
type view struct {
	snapshot *scorch.IndexSnapshot
	segments []segmentView
	readers  sync.Pool
	// size is the number of live documents.
	size        int
	frequencies func() frequencies
}

type segmentView struct {
	memory
	data segment.Segment
	// deleted lists the deleted documents in order.
	deleted func() []uint32
}

// memory is what is remembered of a segment from its first use on, for as long
// as it lives.
type memory struct {
	id   uint64
	long *longLists
	// payloads has two words for each document. It makes a thousand namesakes cheap.
	payloads []atomic.Uint64
}

// snapshotOf returns the current snapshot, to be closed, or nil once the index is closed.
func snapshotOf(engine *scorch.Scorch) *scorch.IndexSnapshot {
	reader, _ := engine.Reader() // never fails
	snapshot, _ := reader.(*scorch.IndexSnapshot)
	return snapshot
}

func (ix *Index) viewOf(snapshot *scorch.IndexSnapshot) *view {
	if v := ix.view.Load(); v != nil && v.snapshot == snapshot {
		return v
	}
	ix.viewMu.Lock()
	defer ix.viewMu.Unlock()
	known := map[uint64]memory{}
	if old := ix.view.Load(); old != nil {
		if old.snapshot == snapshot {
			return old
		}
		for _, s := range old.segments {
			known[s.id] = s.memory
		}
	}
	v := &view{snapshot: snapshot}
	v.frequencies = sync.OnceValue(func() frequencies { return newFrequencies(v.size) })
	for _, s := range snapshot.Segments() {
		v.size += int(s.LiveSize())
		m, ok := known[s.Id()]
		if !ok {
			m = memory{s.Id(), &longLists{lists: map[fieldTerm][]uint32{}}, make([]atomic.Uint64, 2*s.FullSize())}
		}
		deleted := cmp.Or(s.Deleted(), roaring.New())
		v.segments = append(v.segments, segmentView{m, s.Segment(), sync.OnceValue(deleted.ToArray)})
		if !ok && s.FullSize() >= preloaded {
			ix.startPreload(snapshot, v.segments[len(v.segments)-1])
		}
	}
	ix.view.Store(v)
	return v
}

// startPreload needs viewMu held, which orders it with closing.
func (ix *Index) startPreload(snapshot *scorch.IndexSnapshot, s segmentView) {
	if ix.open.Err() != nil {
		return
	}
	snapshot.AddRef()
	ix.background.Go(func() {
		defer snapshot.Close()
		s.preload(ix.open)
	})
}
