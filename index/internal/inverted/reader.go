package inverted

import (
	"errors"
	"slices"

	segment "github.com/blevesearch/scorch_segment_api/v2"
)

// ErrClosed is returned for a reader on a closed index.
var ErrClosed = errors.New("the index is closed")

// Reader reads one snapshot of the index, from one goroutine. After its first
// error it finds nothing, and Close returns the error.
type Reader struct {
	ix   *Index
	view *view
	err  error

	// dictionaries has one for each segment and field, opened on first use.
	dictionaries     []segment.TermDictionary
	decoder, counter decoder
	// The rest is scratch space.
	lists       [][]uint32
	conjunction conjunction
	tally       tally
}

// Reader returns a reader of the index as it is now.
func (ix *Index) Reader() (*Reader, error) {
	snapshot := snapshotOf(ix.scorch)
	if snapshot == nil {
		return nil, ErrClosed
	}
	v := ix.viewOf(snapshot)
	if r, ok := v.readers.Get().(*Reader); ok {
		return r, nil
	}
	return &Reader{ix: ix, view: v, dictionaries: make([]segment.TermDictionary, len(v.segments)*len(ix.fields))}, nil
}

// Close releases the snapshot, and returns the first error that the reader met.
func (r *Reader) Close() error {
	v, err := r.view, r.err
	r.err = nil
	v.readers.Put(r)
	return errors.Join(err, v.snapshot.Close())
}

func (r *Reader) fail(err error) bool {
	if r.err == nil {
		r.err = err
	}
	return r.err != nil
}

// dictionary returns nil when the segment has no terms in the field.
func (r *Reader) dictionary(seg, field int) segment.TermDictionary {
	slot := &r.dictionaries[seg*len(r.ix.fields)+field]
	if *slot == nil {
		dictionary, err := r.view.segments[seg].data.Dictionary(r.ix.fields[field].Name)
		if r.fail(err) {
			return nil
		}
		*slot = dictionary
	}
	if (*slot).Cardinality() == 0 {
		return nil
	}
	return *slot
}

// Terms returns in order the field's terms that begin with prefix. It reports
// false when there are more than limit.
func (r *Reader) Terms(field int, prefix string, limit int) (terms []string, complete bool) {
	end := append([]byte(prefix), 0xff) // no UTF-8 text holds this byte
	for seg := range r.view.segments {
		dictionary := r.dictionary(seg, field)
		if dictionary == nil {
			continue
		}
		iterator := dictionary.AutomatonIterator(nil, end[:len(prefix)], end)
		for n := 0; ; n++ {
			entry, err := iterator.Next()
			if r.fail(err) || entry == nil {
				break
			}
			if n == limit {
				return nil, false
			}
			terms = append(terms, entry.Term)
		}
	}
	slices.Sort(terms)
	terms = slices.Compact(terms)
	return terms, len(terms) <= limit
}
