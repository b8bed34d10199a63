package inverted

import (
	"encoding/binary"

	"github.com/RoaringBitmap/roaring/v2"
	bleveindex "github.com/blevesearch/bleve_index_api"
)

// Batch is a set of changes that become visible together.
type Batch struct {
	ix *Index

	documents []document
	fields    []field
	terms     []string
	// frequencies has one map for each field.
	frequencies []bleveindex.TokenFrequencies
	// uncounted has no frequency, which spares each posting its norm.
	uncounted bleveindex.TokenFreq
	deleted   roaring.Bitmap
}

// NewBatch starts an empty batch.
func (ix *Index) NewBatch() *Batch {
	b := &Batch{ix: ix}
	for range ix.fields {
		b.frequencies = append(b.frequencies, bleveindex.TokenFrequencies{})
	}
	return b
}

// Delete removes the documents that an owner had before this batch.
func (b *Batch) Delete(owner uint32) { b.deleted.Add(owner) }

// Add starts a document.
func (b *Batch) Add(payload Payload) {
	d := document{batch: b, first: len(b.fields)}
	binary.LittleEndian.PutUint64(d.payload[:], payload[0])
	binary.LittleEndian.PutUint64(d.payload[8:], payload[1])
	b.documents = append(b.documents, d)
}

// Term gives the last document a term. A field's terms must come together.
func (b *Batch) Term(number int, term string) {
	d := &b.documents[len(b.documents)-1]
	if d.count == 0 || b.fields[len(b.fields)-1].number != number {
		b.fields = append(b.fields, field{batch: b, number: number, first: len(b.terms)})
		d.count++
	}
	b.terms = append(b.terms, term)
	b.fields[len(b.fields)-1].count++
}

// Commit applies the batch and empties it. On return the changes are on disk.
func (b *Batch) Commit() error {
	// Never reused: bleve may still be ranging over its map after it has returned.
	batch := bleveindex.NewBatch()
	b.deleted.RunOptimize()
	owners, err := b.deleted.ToBytes()
	if err != nil {
		return err
	}
	batch.Delete(ownersMark + string(owners))
	if len(b.documents) > 0 {
		batch.Update(&packedBatch{documents: b.documents})
	}
	err = b.ix.apply(batch)
	b.ix.merger.wake()
	b.documents, b.fields, b.terms = b.documents[:0], b.fields[:0], b.terms[:0]
	b.deleted.Clear()
	return err
}

// counted returns terms in the form that bleve takes them. It reads one
// document at a time, so a map for each field is refilled rather than one made
// for each of millions of documents.
func (b *Batch) counted(number int, terms []string) bleveindex.TokenFrequencies {
	frequencies := b.frequencies[number]
	clear(frequencies)
	for _, term := range terms {
		frequencies[term] = &b.uncounted
	}
	return frequencies
}
