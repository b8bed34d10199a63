package store

import (
	"errors"
	"math"
)

// Outcome is what became of a received record.
type Outcome uint8

// The outcomes. The last three befall only an amended record.
const (
	Added      Outcome = iota
	Replaced           // it differed from the stored version
	Unchanged          // nothing was written
	Kept               // it is the version that was amended, so the amendment stays
	Adopted            // it equals the amendment, which therefore ends
	Overridden         // it is newer data, and replaced the amendment
)

// Tally counts the versions that were written.
type Tally struct {
	Added    int `json:"added"`
	Replaced int `json:"replaced"`
	Dropped  int `json:"dropped"`
}

// Receive stores a record that came from outside, in place of current, which
// [Tx.Find] has just returned. It returns the record's number.
func (tx *Tx) Receive(current Change, encoded string) (uint32, Outcome, error) {
	var outcome Outcome
	switch {
	case current.Dropped():
		outcome = Added
	case !current.Amended && current.Holds(encoded):
		return current.Number, Unchanged, nil
	case !current.Amended:
		outcome = Replaced
	case current.Holds(encoded):
		outcome = Adopted
	case current.received == encoded:
		return current.Number, Kept, nil
	default:
		outcome = Overridden
	}
	number, err := tx.write(current, content{encoded: encoded})
	return number, outcome, err
}

// Amend stores a cataloguer's version of a stored record, and keeps the
// received one beside it. Amending back to that version ends the amendment.
func (tx *Tx) Amend(current Change, encoded string) error {
	if current.Holds(encoded) {
		return nil
	}
	next := content{encoded: encoded, received: current.encoded}
	if current.Amended {
		next.received = current.received
	}
	if next.received == encoded {
		next.received = ""
	}
	_, err := tx.write(current, next)
	return err
}

// Drop removes a record. Its number stays reserved for its id.
func (tx *Tx) Drop(current Change) error {
	_, err := tx.write(current, content{})
	return err
}

// write appends the version that follows current to the log.
func (tx *Tx) write(current Change, with content) (uint32, error) {
	if !tx.bolt.Writable() {
		return 0, ErrReadOnly
	}
	next := Change{
		Seq: tx.Seq() + 1, Number: current.Number, DB: current.DB, ID: current.ID,
		Revised: current.Number != 0, Amended: with.received != "", previous: current.Seq, content: with,
	}
	if !next.Revised {
		if tx.LastNumber() == math.MaxUint32-1 {
			return 0, errors.New("the record store has run out of record numbers")
		}
		next.Number = tx.LastNumber() + 1
		tx.ids.add(next.DB, next.ID, next.Number)
	}
	return next.Number, tx.append(current, next)
}

func (tx *Tx) append(current, next Change) error {
	tx.header.lastSeq, tx.header.lastNumber = next.Seq, max(tx.header.lastNumber, uint64(next.Number))
	tx.latest.set(next.Number, next.Seq)
	if tx.growth == nil {
		tx.growth = make(map[string]int)
	}
	switch {
	case current.Dropped() == next.Dropped():
		tx.tally.Replaced++
		tx.growth[next.DB] += 0 // its only record may be a dropped one
	case next.Dropped():
		tx.tally.Dropped++
		tx.growth[next.DB]--
	default:
		tx.tally.Added++
		tx.growth[next.DB]++
	}
	return tx.log.append(next)
}
