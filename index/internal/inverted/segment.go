package inverted

import (
	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/bleve/v2/index/scorch"
	bleveindex "github.com/blevesearch/bleve_index_api"
	segment "github.com/blevesearch/scorch_segment_api/v2"
	zap "github.com/blevesearch/zapx/v17"
)

// plugin is bleve's own segment format, used in two ways that its stock plugin
// has no room for.
//
// bleve passes a batch's documents through a map and a queue, one at a time,
// which shuffles them; building a segment then misses the processor's cache at
// every step. So a batch travels packed as one document, and is unpacked in
// order just before the segment is built.
//
// bleve finds the documents to delete in a dictionary of ids, which would be
// larger, and slower to build, than that of all the words. So ids are stored but
// not indexed, and segments look for them among their payloads.
type plugin struct{ zap.ZapPlugin }

func init() { scorch.RegisterSegmentPlugin(new(plugin), true) }

// packedID is no document's id.
const packedID = "packed"

type packedBatch struct {
	inert
	documents []document
}

func (*packedBatch) ID() string                          { return packedID }
func (*packedBatch) VisitFields(bleveindex.FieldVisitor) {}

// builtSegment has yet to reach the disk, where it becomes a fileSegment.
type builtSegment struct {
	*zap.SegmentBase
	*payloads
}

type fileSegment struct {
	*zap.Segment
	*payloads
}

func (s builtSegment) DocNumbers(ids []string) (*roaring.Bitmap, error) { return s.owned(ids) }
func (s fileSegment) DocNumbers(ids []string) (*roaring.Bitmap, error)  { return s.owned(ids) }

// unwrap returns the parts of a segment that the plugin made.
func unwrap(s segment.Segment) (segment.Segment, *payloads) {
	if built, ok := s.(builtSegment); ok {
		return built.SegmentBase, built.payloads
	}
	file, _ := s.(fileSegment)
	return file.Segment, file.payloads
}

func (p *plugin) NewUsing(documents []bleveindex.Document, config map[string]any) (segment.Segment, uint64, error) {
	if packed, ok := documents[0].(*packedBatch); ok {
		documents = make([]bleveindex.Document, len(packed.documents))
		for i := range packed.documents {
			documents[i] = &packed.documents[i]
		}
	}
	s, size, err := p.ZapPlugin.NewUsing(documents, config)
	if err != nil {
		return nil, 0, err
	}
	stored, err := payloadsOf(s)
	return builtSegment{s.(*zap.SegmentBase), stored}, size, err
}

func (p *plugin) OpenUsing(path string, config map[string]any) (segment.Segment, error) {
	s, err := p.ZapPlugin.OpenUsing(path, config)
	if err != nil {
		return nil, err
	}
	stored, err := payloadsOf(s)
	if err != nil {
		_ = s.Close() // the first cause is the one to report
		return nil, err
	}
	return fileSegment{s.(*zap.Segment), stored}, nil
}

func (p *plugin) MergeUsing(segments []segment.Segment, drops []*roaring.Bitmap, path string,
	closed chan struct{}, stats segment.StatsReporter, config map[string]any,
) ([][]uint64, uint64, error) {
	plain := make([]segment.Segment, len(segments))
	for i, s := range segments {
		plain[i], _ = unwrap(s)
	}
	return p.ZapPlugin.MergeUsing(plain, drops, path, closed, stats, config)
}
