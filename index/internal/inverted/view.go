package inverted

import (
	"cmp"
	"sync"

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
	id       uint64
	data     segment.Segment
	payloads *payloads
	// long outlasts the view, and goes with the segment.
	long *longLists
	// deleted lists the deleted documents in order.
	deleted func() []uint32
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
	known := map[uint64]*longLists{}
	if old := ix.view.Load(); old != nil {
		if old.snapshot == snapshot {
			return old
		}
		for _, s := range old.segments {
			known[s.id] = s.long
		}
	}
	v := &view{snapshot: snapshot}
	v.frequencies = sync.OnceValue(func() frequencies { return newFrequencies(v.size) })
	for _, s := range snapshot.Segments() {
		v.size += int(s.LiveSize())
		data, payloads := unwrap(s.Segment())
		long := cmp.Or(known[s.Id()], &longLists{lists: map[fieldTerm][]uint32{}})
		deleted := cmp.Or(s.Deleted(), roaring.New())
		v.segments = append(v.segments, segmentView{s.Id(), data, payloads, long, sync.OnceValue(deleted.ToArray)})
	}
	ix.view.Store(v)
	return v
}
