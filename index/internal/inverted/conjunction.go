package inverted

import (
	"cmp"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// WithAll visits the documents whose field has, for every word, one of that
// word's terms, except those that have all of the words in except. The visitor
// must not use the reader.
func (r *Reader) WithAll(field int, words, except [][]string, visit func(Payload)) {
	for seg := range r.view.segments {
		dictionary := r.dictionary(seg, field)
		if dictionary == nil {
			continue
		}
		r.used = 0
		found := r.intersection(dictionary, words)
		if found == nil || found.IsEmpty() {
			continue
		}
		if known := r.intersection(dictionary, except); known != nil {
			found = roaring.AndNot(found, known)
		}
		s := &r.view.segments[seg]
		r.docs = r.appendLive(r.docs[:0], s, found)
		r.eachPayload(s, r.docs, func(_ int, p Payload) { visit(p) })
	}
}

func (r *Reader) intersection(dictionary segment.TermDictionary, words [][]string) *roaring.Bitmap {
	unions := make([]*roaring.Bitmap, 0, 8)
	for _, terms := range words {
		union := r.union(dictionary, terms)
		if union == nil {
			return nil
		}
		unions = append(unions, union)
	}
	if len(unions) == 0 {
		return nil
	}
	if len(unions) > 2 {
		slices.SortFunc(unions, func(a, b *roaring.Bitmap) int { return cmp.Compare(a.GetCardinality(), b.GetCardinality()) })
	}
	found := unions[0]
	for _, union := range unions[1:] {
		found = roaring.And(found, union)
	}
	return found
}

func (r *Reader) union(dictionary segment.TermDictionary, terms []string) *roaring.Bitmap {
	var first, union *roaring.Bitmap
	for _, term := range terms {
		mark := r.used
		switch postings := r.postings(dictionary, term); {
		case postings == nil:
		case first == nil:
			first = postings
		case union == nil:
			union, r.used = roaring.Or(first, postings), mark
		default:
			union.Or(postings)
			r.used = mark
		}
	}
	return cmp.Or(union, first)
}
