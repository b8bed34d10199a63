package store

import (
	"encoding/binary"
	"maps"
	"slices"
)

// A row of the table latest has the seq of the latest version of each of its
// numbers, as a signed varint: the step from the one before, or from 0. Records
// that arrived together so take a byte each. An unused number has the seq 0.
const numbersPerRow = 128

// maxReadRows bounds the rows that a transaction keeps decoded for reading.
const maxReadRows = 4096

type latestRow [numbersPerRow]uint64

// latest is a transaction's view of that table. Edited rows wait for flush.
type latest struct {
	table        *Table
	read, edited map[uint32]*latestRow
}

// seq is 0 for a number that no record has.
func (l *latest) seq(number uint32) uint64 {
	return l.row(number / numbersPerRow)[number%numbersPerRow]
}

func (l *latest) set(number uint32, seq uint64) {
	row := l.row(number / numbersPerRow)
	row[number%numbersPerRow] = seq
	if l.edited == nil {
		l.edited = make(map[uint32]*latestRow)
	}
	l.edited[number/numbersPerRow] = row
}

func (l *latest) row(key uint32) *latestRow {
	if row := l.edited[key]; row != nil {
		return row
	}
	if row := l.read[key]; row != nil {
		return row
	}
	row, stored := new(latestRow), l.table.get(key32(key))
	for i, seq := 0, uint64(0); i < len(row) && len(stored) > 0; i++ {
		step, n := binary.Varint(stored)
		seq += uint64(step)
		row[i], stored = seq, stored[max(n, 0):]
	}
	if l.read == nil || len(l.read) == maxReadRows {
		l.read = make(map[uint32]*latestRow)
	}
	l.read[key] = row
	return row
}

func (l *latest) flush() error {
	var value []byte
	for _, key := range slices.Sorted(maps.Keys(l.edited)) {
		value = value[:0]
		before := uint64(0)
		for _, seq := range l.edited[key] {
			value, before = binary.AppendVarint(value, int64(seq-before)), seq
		}
		if err := l.table.set(key32(key), value); err != nil {
			return err
		}
	}
	return nil
}
