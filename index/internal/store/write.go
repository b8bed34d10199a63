package store

import (
	"bytes"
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

// Receive stores a record that came from outside, in place of current, which
// [Tx.Find] has just returned. It returns the record's number.
func (tx *Tx) Receive(current Change, encoded []byte) (uint32, Outcome, error) {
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
	case tx.wasReceived(current, encoded):
		return current.Number, Kept, nil
	default:
		outcome = Overridden
	}
	number, err := tx.write(current, encoded, false)
	return number, outcome, err
}

// Amend stores a cataloguer's version of a stored record, and keeps the
// received one beside it. Amending back to that version ends the amendment.
func (tx *Tx) Amend(current Change, encoded []byte) error {
	if current.Holds(encoded) {
		return nil
	}
	if !current.Amended {
		if err := tx.set(receivedBucket, key32(current.Number), []byte(current.encoded)); err != nil {
			return err
		}
	}
	_, err := tx.write(current, encoded, !tx.wasReceived(current, encoded))
	return err
}

// Drop removes a record. Its number stays reserved for its id.
func (tx *Tx) Drop(current Change) error {
	_, err := tx.write(current, nil, false)
	return err
}

func (tx *Tx) wasReceived(c Change, encoded []byte) bool {
	return bytes.Equal(tx.bucket(receivedBucket).Get(key32(c.Number)), encoded)
}

// write appends the version that follows current to the log.
func (tx *Tx) write(current Change, encoded []byte, amended bool) (uint32, error) {
	if !tx.bolt.Writable() {
		return 0, ErrReadOnly
	}
	tx.dirty = true
	next := Change{Number: current.Number, DB: current.DB, ID: current.ID, Revised: current.Number != 0, Amended: amended}
	var err error
	if next.Revised {
		err = tx.log.Delete(key64(current.Seq))
	} else {
		next.Number, err = tx.assignNumber(next.DB, next.ID)
	}
	if err == nil && current.Amended && !amended {
		err = tx.set(receivedBucket, key32(current.Number), nil)
	}
	if err != nil {
		return 0, err
	}
	seq, err := tx.log.NextSequence()
	if err != nil {
		return 0, err
	}
	chunk, cell := latestCell(next.Number)
	tx.latest.set(chunk, cell, seq)
	tx.count(current, encoded)
	return next.Number, tx.log.Put(key64(seq), tx.newEntry(next, encoded))
}

func (tx *Tx) assignNumber(db, id string) (uint32, error) {
	number, err := tx.latest.bucket.NextSequence()
	if err != nil {
		return 0, err
	}
	if number >= math.MaxUint32 {
		return 0, errors.New("the record store has run out of record numbers")
	}
	shard, fingerprint := hashID(db, id)
	tx.ids.add(shard, uint64(fingerprint)<<32|number)
	chunk, _ := latestCell(uint32(number))
	tx.latest.add(chunk, 0)
	return uint32(number), nil
}

func (tx *Tx) count(current Change, encoded []byte) {
	if tx.growth == nil {
		tx.growth = make(map[string]int)
	}
	if current.Dropped() {
		tx.growth[current.DB]++
	}
	if len(encoded) == 0 {
		tx.growth[current.DB]--
	}
}

// newEntry carves entries out of blocks, to spare an allocation for each.
func (tx *Tx) newEntry(c Change, encoded []byte) []byte {
	const blockSize, headerSize = 64 << 10, 16
	if size := headerSize + len(c.DB) + len(c.ID) + len(encoded); cap(tx.entries) < size {
		tx.entries = make([]byte, 0, max(size, blockSize))
	}
	entry := appendEntry(tx.entries, c, encoded)
	tx.entries = entry[len(entry):]
	return entry
}
