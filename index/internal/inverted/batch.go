package inverted

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"
	bleveindex "github.com/blevesearch/bleve_index_api"
	"github.com/cespare/xxhash/v2"
)

// Batch is a set of changes that become visible together.
type Batch struct {
	ix *Index
	contents
	// spare is the memory that clustering copies into.
	spare contents
	// frequencies has two maps for each field: for few terms, and for more.
	frequencies []bleveindex.TokenFrequencies
	// uncounted has no frequency, which spares each posting its norm.
	uncounted bleveindex.TokenFreq
	deleted   roaring.Bitmap
}

// contents are some documents, with their fields and terms in the same order.
type contents struct {
	documents []document
	fields    []field
	terms     []string
}

func (c contents) emptied() contents { return contents{c.documents[:0], c.fields[:0], c.terms[:0]} }

// NewBatch starts an empty batch.
func (ix *Index) NewBatch() *Batch {
	b := &Batch{ix: ix}
	for range 2 * len(ix.fields) {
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
		b.cluster()
		batch.Update(&packedBatch{documents: b.documents})
	}
	err = b.ix.apply(batch)
	b.ix.merger.wake()
	b.contents = b.emptied()
	b.deleted.Clear()
	return err
}

// cluster puts side by side the documents of a large batch that begin with the
// same term. Building the segment then misses the processor's cache less often,
// and so does reading the payloads of a surname.
func (b *Batch) cluster() {
	if len(b.documents) < 8*zoneSize {
		return
	}
	order := make([]uint64, len(b.documents))
	for i := range b.documents {
		if order[i] = uint64(i); b.documents[i].count > 0 {
			first := b.fields[b.documents[i].first]
			order[i] |= uint64(first.number)<<60 | xxhash.Sum64String(b.terms[first.first])>>36<<32
		}
	}
	slices.Sort(order)
	// bleve goes through the documents four times, so all that they hold is copied in order.
	from := b.contents
	b.contents, b.spare = b.spare.emptied(), from
	var text strings.Builder
	text.Grow(8 * len(from.terms))
	for _, place := range order {
		d := from.documents[uint32(place)]
		b.documents = append(b.documents, document{batch: b, payload: d.payload, first: len(b.fields)})
		for _, f := range from.fields[d.first:][:d.count] {
			for _, term := range from.terms[f.first:][:f.count] {
				text.WriteString(term)
				b.Term(f.number, text.String()[text.Len()-len(term):])
			}
		}
	}
}

// counted returns terms in the form that bleve takes them. It reads one
// document at a time, so a map for each field is refilled rather than one made
// for each of millions of documents.
func (b *Batch) counted(number int, terms []string) bleveindex.TokenFrequencies {
	// Go's maps are quickest while they have never held more than eight keys.
	frequencies := b.frequencies[2*number]
	if len(terms) > 8 {
		frequencies = b.frequencies[2*number+1]
	}
	clear(frequencies)
	for _, term := range terms {
		frequencies[term] = &b.uncounted
	}
	return frequencies
}
