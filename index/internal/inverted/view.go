package inverted

import (
	"cmp"
	"encoding/binary"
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
}

type segmentView struct {
	memory
	data    segment.Segment
	removed *roaring.Bitmap
	// deleted is removed as a list.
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
	for _, s := range snapshot.Segments() {
		m, ok := known[s.Id()]
		if !ok {
			m = memory{s.Id(), &longLists{lists: map[fieldTerm][]uint32{}}, make([]atomic.Uint64, 2*s.FullSize())}
		}
		removed := cmp.Or(s.Deleted(), roaring.New())
		v.segments = append(v.segments, segmentView{m, s.Segment(), removed, sync.OnceValue(removed.ToArray)})
	}
	ix.view.Store(v)
	return v
}

// eachPayload visits the payloads of some documents of a segment, in order.
func (r *Reader) eachPayload(s *segmentView, docs []uint32, visit func(n int, p Payload)) {
	// Fetching many before using any lets the processor wait for memory only once.
	var fetched [64]Payload
	for start := 0; start < len(docs); start += len(fetched) {
		some := docs[start:min(start+len(fetched), len(docs))]
		for n, doc := range some {
			fetched[n] = s.remembered(doc)
		}
		for n, doc := range some {
			if fetched[n][1] == 0 {
				if r.fail(s.remember(doc)) {
					return
				}
				fetched[n] = s.remembered(doc)
			}
			visit(start+n, fetched[n])
		}
	}
}

// remembered has a zero second word when the payload has yet to be read. That
// word is stored last and loaded first.
func (s *segmentView) remembered(doc uint32) Payload {
	second := s.payloads[2*int(doc)+1].Load()
	return Payload{s.payloads[2*int(doc)].Load(), second}
}

func (s *segmentView) remember(doc uint32) error {
	return s.data.VisitStoredFields(uint64(doc), func(name string, _ byte, value []byte, _ []uint64) bool {
		if name == payloadField && len(value) == payloadSize {
			s.payloads[2*int(doc)].Store(binary.LittleEndian.Uint64(value))
			s.payloads[2*int(doc)+1].Store(binary.LittleEndian.Uint64(value[8:]))
		}
		return true
	})
}
