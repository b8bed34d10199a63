package index

import (
	"fmt"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/store"
)

// maxRewrites bounds the stored records that one transaction replaces or drops.
// Each may cost a page of memory, where new records share theirs.
const maxRewrites = 4096

// batch holds records in stored form, which the collector need not scan.
type batch struct {
	// data is each record's id and then the record.
	data  []byte
	items []batchItem

	// What the commit has to tell the loader.
	notices  []Notice
	nextSize int
	err      error
}

type batchItem struct {
	start, idEnd, end int
	place             fmt.Stringer
}

// reserve makes room at once for size bytes, and for the record that exceeds them.
func (b *batch) reserve(size int) {
	const smallRecord, largeRecord = 256, 64 << 10
	if cap(b.data) < size+largeRecord {
		b.data, b.items = make([]byte, 0, size+size/4), make([]batchItem, 0, size/smallRecord)
	}
}

func (b *batch) add(id string, r *comarc.Record, place fmt.Stringer) {
	start := len(b.data)
	b.data = store.Append(append(b.data, id...), r)
	b.items = append(b.items, batchItem{start: start, idEnd: start + len(id), end: len(b.data), place: place})
}

// commit stores a batch, in several transactions if it replaces many records.
func (l *Loader) commit(b *batch) error {
	for rest := b.items; len(rest) > 0; {
		summary, notices := l.summary, len(b.notices)
		err := l.ix.store.Update(func(tx *store.Tx) error {
			for len(rest) > 0 && l.summary.Replaced-summary.Replaced < maxRewrites {
				if err := l.receive(tx, b, rest[0]); err != nil {
					return err
				}
				l.ix.store.Scanned(tx, rest[0].end-rest[0].start)
				rest = rest[1:]
			}
			b.nextSize = tx.BatchSize()
			return l.ctx.Err()
		})
		if err != nil {
			l.summary, b.notices = summary, b.notices[:notices]
			return err
		}
	}
	return nil
}

func (l *Loader) receive(tx *store.Tx, b *batch, item batchItem) error {
	id, encoded := string(b.data[item.start:item.idEnd]), b.data[item.idEnd:item.end]
	notice := func(kind NoticeKind) error {
		r, err := store.Decode(string(encoded))
		b.notices = append(b.notices, Notice{Kind: kind, ID: id, Record: r, Place: item.place})
		return err
	}
	current, err := tx.Find(l.db, id)
	if err != nil {
		return err
	}
	if l.inFile.Contains(current.Number) {
		if current.Holds(encoded) {
			return notice(RepeatedRecord)
		}
		if err := notice(RepeatedID); err != nil || !l.options.KeepLast {
			return err
		}
	}
	if allowed, err := l.mayReplace(current, encoded); err != nil {
		return err
	} else if !allowed {
		return notice(NotReplaced)
	}
	number, outcome, err := tx.Receive(current, encoded)
	if err != nil {
		return err
	}
	l.inFile.Add(number)
	if l.summary.count(outcome); outcome == store.Overridden {
		return notice(AmendmentEnded)
	}
	return nil
}

func (l *Loader) mayReplace(current store.Change, encoded []byte) (bool, error) {
	if l.options.MayReplace == nil || current.Dropped() || current.Holds(encoded) {
		return true, nil
	}
	stored, err := current.Record()
	if err != nil {
		return false, err
	}
	incoming, err := store.Decode(string(encoded))
	return err == nil && l.options.MayReplace(stored, incoming), err
}

func (s *Summary) count(outcome store.Outcome) {
	switch outcome {
	case store.Added:
		s.Added++
	case store.Replaced:
		s.Replaced++
	case store.Unchanged, store.Adopted:
		s.Unchanged++
	case store.Kept:
		s.Amended++
	case store.Overridden:
		s.Replaced++
		s.Conflicts++
	}
}
