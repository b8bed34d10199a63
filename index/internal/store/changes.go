package store

import "iter"

// scanBytes ends a scan early, so that large records cannot swell it.
const scanBytes = 16 << 20

// Seq is the sequence number of the last write.
func (s *Store) Seq() (seq uint64, err error) {
	err = s.View(func(tx *Tx) error { seq = tx.Seq(); return nil })
	return seq, err
}

// Number returns the number of a record that is stored or once was.
func (s *Store) Number(db, id string) (number uint32, found bool, err error) {
	err = s.View(func(tx *Tx) error { number = tx.Find(db, id).Number; return nil })
	return number, number != 0, err
}

// Changes yields the latest version of each record that changed after a
// sequence number, in the order of the writes.
func (tx *Tx) Changes(after uint64) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		for e := range tx.log.between(after, tx.Seq()) {
			if tx.latest.seq(e.number) == e.seq && !yield(e.change()) {
				return
			}
		}
	}
}

// Changes returns the first of [Tx.Changes]. It may return fewer than limit;
// only an empty answer means that there are no more.
func (s *Store) Changes(after uint64, limit int) (changes []Change, err error) {
	err = s.View(func(tx *Tx) error {
		changes = firstOf(tx.Changes(after), min(uint64(limit), tx.Seq()-min(after, tx.Seq())))
		return nil
	})
	return changes, err
}

// Numbered is like [Store.Changes], but goes by number: in the order in which
// the records first arrived, and never meeting one twice.
func (s *Store) Numbered(after uint32, limit int) (changes []Change, err error) {
	err = s.View(func(tx *Tx) error {
		changes = firstOf(func(yield func(Change) bool) {
			for n := after + 1; n <= tx.LastNumber() && yield(tx.Latest(n)); {
				n++
			}
		}, uint64(min(limit, int(tx.LastNumber()))))
		return nil
	})
	return changes, err
}

func firstOf(all iter.Seq[Change], limit uint64) []Change {
	changes, size := make([]Change, 0, min(limit, 1<<16)), 0
	for c := range all {
		changes, size = append(changes, c), size+len(c.encoded)
		if uint64(len(changes)) >= limit || size >= scanBytes {
			break
		}
	}
	return changes
}

// BatchSize is how many bytes of new records are best written together. A large
// batch rewrites the whole table of ids, so it should not be the smaller.
func (tx *Tx) BatchSize() int { return min(max(int(tx.LastNumber())*cellSize, 8<<20), 64<<20) }
