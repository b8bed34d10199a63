package index

import "iter"

// Arrival is the record's place in the order of [Index.Records]. It starts at
// 1, and stays with the id for good.
func (c Change) Arrival() uint32 { return c.stored.Number }

// ChangesByArrival yields the latest change of each record that has changed
// after a version, dropped ones too, in the order of [Change.Arrival] and from
// the place after the one given.
func (tx *Tx) ChangesByArrival(afterVersion uint64, afterArrival uint32) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		for c := range tx.store.ByArrival(afterVersion, afterArrival) {
			if !yield(tx.change(c)) {
				return
			}
		}
	}
}

// Drop removes a record altogether. An id that was never stored takes its place
// in the order of arrival all the same, so that a copy keeps its source's order.
func (tx *Tx) Drop(k Key) error {
	if err := admit(tx.store, k.DB); err != nil {
		return err
	}
	current := tx.store.Find(k.DB, k.ID)
	if current.Dropped() && current.Number != 0 || k.ID == "" || len(k.ID) > maxIDLength {
		return nil
	}
	tx.offered = true
	return tx.store.Drop(current)
}
