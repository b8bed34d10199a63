package inverted

import (
	"context"
	"encoding/binary"
	"time"
)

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

// preloaded is the size from which a segment's payloads are read ahead, so
// that searches need not wait for them one by one.
const preloaded = 100_000

// preload remembers all the payloads, resting often so that searches go first.
func (s *segmentView) preload(ctx context.Context) {
	for doc := range uint32(len(s.payloads) / 2) {
		if doc%4096 == 0 {
			time.Sleep(time.Millisecond)
		}
		// An error is left for the search that meets it to report.
		if ctx.Err() != nil || s.remember(doc) != nil {
			return
		}
	}
}
