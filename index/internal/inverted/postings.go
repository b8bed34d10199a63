package inverted

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"
	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// longList is the length from which a postings list is remembered. bleve
// unpacks a list at every look-up, with an allocation for each 65,536 documents
// of the segment, and that would be most of what a search for a name costs.
const longList = 8

// longLists are one segment's unpacked lists. They take four bytes a posting,
// and go with the segment.
type longLists struct {
	mu    sync.RWMutex
	lists map[fieldTerm][]uint32
}

type fieldTerm struct {
	field int
	term  string
}

func (l *longLists) get(field int, term string) []uint32 {
	l.mu.RLock()
	defer l.mu.RUnlock()
	return l.lists[fieldTerm{field, term}]
}

func (l *longLists) put(field int, term string, docs []uint32) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.lists[fieldTerm{field, strings.Clone(term)}] = docs
}

// decoder has the memory that serves again for each term that bleve is asked for.
type decoder struct {
	term     []byte
	postings segment.PostingsList
	iterator segment.PostingsIterator
	many     roaring.ManyIntIterator
	// short holds the short lists until they are released.
	short []uint32
}

// release ends the life of the lists that the reader has returned.
func (r *Reader) release() { r.decoder.short, r.lists = r.decoder.short[:0], r.lists[:0] }

// postings returns a term's documents in order, deleted ones too. They are
// read-only, and valid until released.
func (r *Reader) postings(seg, field int, term string) []uint32 {
	dictionary := r.dictionary(seg, field)
	if dictionary == nil {
		return nil
	}
	long := r.view.segments[seg].long
	if docs := long.get(field, term); docs != nil {
		return docs
	}
	docs, err := r.decoder.decode(dictionary, term)
	if !r.fail(err) && len(docs) >= longList {
		long.put(field, term, docs)
	}
	return docs
}

func (d *decoder) decode(dictionary segment.TermDictionary, term string) (docs []uint32, err error) {
	d.term = append(d.term[:0], term...)
	if d.postings, err = dictionary.PostingsList(d.term, nil, d.postings); err != nil || d.postings.Count() == 0 {
		return nil, err
	}
	d.iterator = d.postings.Iterator(false, false, false, d.iterator)
	bitmapped, ok := d.iterator.(segment.OptimizablePostingsIterator)
	if !ok {
		return nil, errors.New("the index's segments do not expose their bitmaps")
	}
	if count, start := int(d.postings.Count()), len(d.short); count >= longList {
		docs = make([]uint32, count)
	} else {
		d.short = slices.Grow(d.short, count)[:start+count]
		docs = d.short[start:]
	}
	if doc, single := bitmapped.DocNum1Hit(); single {
		docs[0] = uint32(doc)
	} else {
		d.many.Initialize(bitmapped.ActualBitmap())
		d.many.NextMany(docs)
	}
	return docs, nil
}

// Count is the number of documents whose field has the term.
func (r *Reader) Count(field int, term string) (count int) {
	for seg := range r.view.segments {
		r.release()
		docs := r.postings(seg, field, term)
		count += len(docs)
		eachShared(docs, r.view.segments[seg].deleted(), func(int) { count-- })
	}
	return count
}
