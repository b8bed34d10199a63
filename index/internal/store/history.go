package store

import (
	"iter"
	"time"
)

// Retention is how long a version is kept after another has replaced it.
const Retention = 366 * 24 * time.Hour

// Versions yields a version and those before it that are kept, newest first.
func (tx *Tx) Versions(c Change) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		for c := c; yield(c) && c.previous != 0 && c.Seq > tx.header.expired; {
			c = tx.log.version(c.previous)
		}
	}
}

// expire removes versions that were replaced before the retention. Each write
// does a share in proportion to its own size, so none is held up for long.
func (tx *Tx) expire(now time.Time) error {
	const costOfRemoval = 100 // against passing an entry
	effort := costOfRemoval * (200 + 2*int(tx.Seq()-tx.own.after))
	var superseded []uint64
	isOld := func(seq uint64) bool { return now.Sub(tx.CommitOf(seq).When) > Retention }
	if tx.header.expired == tx.own.after || !isOld(tx.header.expired+1) {
		return nil
	}
	for e := range tx.log.between(tx.header.expired, tx.own.after) {
		if effort--; effort < 0 || !isOld(e.seq) {
			break
		}
		if c := e.change(); c.previous != 0 {
			superseded, effort = append(superseded, c.previous), effort-costOfRemoval
		}
		tx.header.expired = e.seq
	}
	if err := tx.log.remove(superseded); err != nil {
		return err
	}
	return tx.expireImports()
}
