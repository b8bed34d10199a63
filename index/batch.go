package index

import (
	"cmp"
	"fmt"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/store"
)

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

// commit stores a batch in one transaction.
func (l *Loader) commit(b *batch) error {
	summary := l.summary
	err := l.update(func(tx *store.Tx) error {
		for _, item := range b.items {
			if err := l.receive(tx, b, item); err != nil {
				return err
			}
		}
		b.nextSize = tx.BatchSize()
		return nil
	})
	if err != nil {
		l.summary, b.notices = summary, nil
	}
	return err
}

// update makes fn's writes part of the import that the load is.
func (l *Loader) update(fn func(*store.Tx) error) error {
	var number uint64
	err := l.ix.store.Update(func(tx *store.Tx) (err error) {
		tx.Sign(l.author.who, l.author.what)
		if err := cmp.Or(fn(tx), l.ctx.Err()); err != nil {
			return err
		}
		number, err = tx.JoinImport(l.number, l.db)
		return err
	})
	if err == nil {
		l.number = number
	}
	return err
}

func (l *Loader) receive(tx *store.Tx, b *batch, item batchItem) error {
	both := string(b.data[item.start:item.end])
	id, encoded := both[:item.idEnd-item.start], both[item.idEnd-item.start:]
	notice := func(kind NoticeKind) error {
		r, err := store.Decode(encoded)
		b.notices = append(b.notices, Notice{Kind: kind, ID: id, Record: r, Place: item.place})
		return err
	}
	current := tx.Find(l.db, id)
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

func (l *Loader) mayReplace(current store.Change, encoded string) (bool, error) {
	if l.options.MayReplace == nil || current.Dropped() || current.Holds(encoded) {
		return true, nil
	}
	stored, err := current.Record()
	if err != nil {
		return false, err
	}
	incoming, err := store.Decode(encoded)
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
