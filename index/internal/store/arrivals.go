package store

import "iter"

// ByArrival is [Tx.Changes] in the order of numbers, from the one after a
// number. It reads no record that has not changed.
func (tx *Tx) ByArrival(afterSeq uint64, afterNumber uint32) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		for n := afterNumber; n < tx.LastNumber() && afterSeq < tx.Seq(); {
			if n++; tx.latest.seq(n) > afterSeq && !yield(tx.Latest(n)) {
				return
			}
		}
	}
}
