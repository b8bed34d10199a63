package inverted

import (
	"github.com/blevesearch/bleve/v2/index/scorch"
	bleveindex "github.com/blevesearch/bleve_index_api"
	segment "github.com/blevesearch/scorch_segment_api/v2"
	zap "github.com/blevesearch/zapx/v17"
)

// bleve passes a batch's documents through a map and a queue, one at a time,
// which shuffles them; building a segment then misses the processor's cache at
// every step. So a batch travels packed as one document, and is unpacked in order just
// before the segment is built. That also lets documents share an id.

// packedID is no document's id. Sorting last, it is looked for in no segment.
const packedID = "\xff batch"

type packedBatch struct {
	inert
	documents []document
}

func (*packedBatch) ID() string                          { return packedID }
func (*packedBatch) VisitFields(bleveindex.FieldVisitor) {}

// unpacker is bleve's own segment format, for which it stands in.
type unpacker struct{ zap.ZapPlugin }

func init() { scorch.RegisterSegmentPlugin(new(unpacker), true) }

func (u *unpacker) NewUsing(documents []bleveindex.Document, config map[string]any) (segment.Segment, uint64, error) {
	if p, ok := documents[0].(*packedBatch); ok {
		documents = make([]bleveindex.Document, len(p.documents))
		for i := range p.documents {
			documents[i] = &p.documents[i]
		}
	}
	return u.ZapPlugin.NewUsing(documents, config)
}
