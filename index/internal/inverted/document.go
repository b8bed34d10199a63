package inverted

import bleveindex "github.com/blevesearch/bleve_index_api"

// document and its fields are bleve's Document and Field, already analyzed and
// held in their batch's slices.
type document struct {
	inert
	batch        *Batch
	payload      [payloadSize]byte
	first, count int
}

func (d *document) ID() string { return string(d.payload[:]) }

func (d *document) VisitFields(visit bleveindex.FieldVisitor) {
	visit(documentID{document: d})
	for i := range d.count {
		visit(&d.batch.fields[d.first+i])
	}
}

// inert is what a document need not do.
type inert struct{}

func (inert) Size() int                                       { return 0 }
func (inert) VisitComposite(bleveindex.CompositeFieldVisitor) {}
func (inert) HasComposite() bool                              { return false }
func (inert) NumPlainTextBytes() uint64                       { return 0 }
func (inert) AddIDField()                                     {}
func (inert) StoredFieldsBytes() uint64                       { return 0 }
func (inert) Indexed() bool                                   { return true }

// analyzed is what all the fields have in common.
type analyzed struct{}

func (analyzed) ArrayPositions() []uint64  { return nil }
func (analyzed) EncodedFieldType() byte    { return 't' }
func (analyzed) Analyze()                  {}
func (analyzed) AnalyzedLength() int       { return 1 }
func (analyzed) NumPlainTextBytes() uint64 { return 0 }

type field struct {
	analyzed
	batch                *Batch
	number, first, count int
}

func (f *field) Name() string                           { return f.batch.ix.fields[f.number].Name }
func (*field) Value() []byte                            { return nil }
func (*field) Options() bleveindex.FieldIndexingOptions { return bleveindex.IndexField }

func (f *field) AnalyzedTokenFrequencies() bleveindex.TokenFrequencies {
	return f.batch.counted(f.number, f.batch.terms[f.first:f.first+f.count])
}

type documentID struct {
	analyzed
	document *document
}

func (documentID) Name() string                                          { return "_id" }
func (f documentID) Value() []byte                                       { return f.document.payload[:] }
func (documentID) Options() bleveindex.FieldIndexingOptions              { return bleveindex.StoreField }
func (documentID) AnalyzedTokenFrequencies() bleveindex.TokenFrequencies { return nil }
