package inverted

import (
	"encoding/binary"
	"errors"
	"math"
	"strings"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"
	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// Payload is what a search gets back for a document. The upper half of its
// first word is the document's owner, by which it is deleted.
type Payload [2]uint64

// A payload is stored as its document's id, and nothing else is. So a segment's
// stored documents are all of one size, and can be read in place as an array:
// a thousand namesakes cost neither a thousand look-ups nor any heap.
const (
	payloadSize = 16
	storedSize  = payloadSize + 4
	// zoneSize is how many documents are passed over at once in looking for an owner.
	zoneSize = 1024
	// ownersMark begins the one id that a batch deletes, which is a bitmap of owners.
	ownersMark = "owners:"
)

// payloads are those of one segment, and are valid while it is open.
type payloads struct {
	stored []byte
	count  int
	zones  func() []zone
}

// zone bounds the owners of some documents, which mostly arrive in order.
type zone struct{ least, most uint32 }

func payloadsOf(s segment.Segment) (*payloads, error) {
	p := &payloads{count: int(s.Count())}
	p.zones = sync.OnceValue(p.findZones)
	if p.count == 0 {
		return p, nil
	}
	first, firstErr := s.DocID(0)
	last, lastErr := s.DocID(s.Count() - 1)
	if err := errors.Join(firstErr, lastErr); err != nil {
		return nil, err
	}
	lastAt := (p.count - 1) * storedSize
	if len(last) != payloadSize || cap(first)-cap(last) != lastAt {
		return nil, errors.New("a segment's stored documents are not of one size")
	}
	p.stored = first[:lastAt+payloadSize]
	return p, nil
}

func (p *payloads) at(doc uint32) Payload {
	stored := p.stored[int(doc)*storedSize:][:payloadSize]
	return Payload{binary.LittleEndian.Uint64(stored), binary.LittleEndian.Uint64(stored[8:])}
}

func (p *payloads) owner(doc int) uint32 { return uint32(p.at(uint32(doc))[0] >> 32) }

// each visits the payloads of some documents, in order.
func (p *payloads) each(docs []uint32, visit func(n int, p Payload)) {
	// Fetching many before using any lets the processor wait for memory only once.
	var fetched [64]Payload
	for start := 0; start < len(docs); start += len(fetched) {
		some := docs[start:min(start+len(fetched), len(docs))]
		for n, doc := range some {
			fetched[n] = p.at(doc)
		}
		for n := range some {
			visit(start+n, fetched[n])
		}
	}
}

func (p *payloads) findZones() (zones []zone) {
	for start := 0; start < p.count; start += zoneSize {
		z := zone{least: math.MaxUint32}
		for doc := start; doc < min(start+zoneSize, p.count); doc++ {
			z = zone{min(z.least, p.owner(doc)), max(z.most, p.owner(doc))}
		}
		zones = append(zones, z)
	}
	return zones
}

// owned returns the documents that a batch's ids delete.
func (p *payloads) owned(ids []string) (*roaring.Bitmap, error) {
	docs := roaring.New()
	for _, id := range ids {
		encoded, ok := strings.CutPrefix(id, ownersMark)
		if !ok {
			continue
		}
		owners := roaring.New()
		if _, err := owners.ReadFrom(strings.NewReader(encoded)); err != nil {
			return nil, err
		}
		for n, z := range p.zones() {
			if !owners.IntersectsWithInterval(uint64(z.least), uint64(z.most)+1) {
				continue
			}
			for doc := n * zoneSize; doc < min((n+1)*zoneSize, p.count); doc++ {
				if owners.Contains(p.owner(doc)) {
					docs.AddInt(doc)
				}
			}
		}
	}
	return docs, nil
}
