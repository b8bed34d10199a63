package store

import (
	"encoding/binary"

	bolt "go.etcd.io/bbolt"
)

// header is stored as its fields, 8 bytes each, and a checksum like a table's.
type header struct {
	// transaction is bbolt's number for the commit that wrote the header.
	transaction uint64
	// total is that of [sumOfTotals].
	total uint64

	lastSeq, lastNumber, lastImport uint64
	// expired is the seq up to which changes have lost the versions before them.
	expired uint64
}

func (h *header) fields() [6]*uint64 {
	return [...]*uint64{&h.transaction, &h.total, &h.lastSeq, &h.lastNumber, &h.lastImport, &h.expired}
}

func (tx *Tx) readHeader() {
	meta, fields := tx.table(metaTable), tx.header.fields()
	stored := meta.get([]byte(headerKey))
	if len(stored) != 8*len(fields) {
		panic(damagef("its header is missing"))
	}
	for i, field := range fields {
		*field = binary.BigEndian.Uint64(stored[8*i:])
	}
	last := uint64(tx.bolt.ID())
	if tx.bolt.Writable() {
		last--
	}
	if tx.header.transaction != last {
		panic(damagef("its header is of transaction %d, and its first page of %d", tx.header.transaction, last))
	}
}

func (tx *Tx) writeHeader() error {
	tx.header.transaction, tx.header.total = uint64(tx.bolt.ID()), sumOfTotals(tx.bolt)
	var value []byte
	for _, field := range tx.header.fields() {
		value = binary.BigEndian.AppendUint64(value, *field)
	}
	return tx.table(metaTable).Set(headerKey, value)
}

// sumOfTotals adds up, for each table but meta, the checksum of its total under
// an empty key.
func sumOfTotals(btx *bolt.Tx) (sum uint64) {
	for _, name := range tableNames(btx) {
		sum += checksum(name, nil, key64(btx.Bucket([]byte(name)).Sequence()))
	}
	return sum
}

// tableNames leaves out meta.
func tableNames(btx *bolt.Tx) (names []string) {
	cursor := btx.Cursor()
	for name, _ := cursor.First(); name != nil; name, _ = cursor.Next() {
		if len(name) > bolt.MaxKeySize || btx.Bucket(name) == nil {
			panic(damagef("its list of tables cannot be read"))
		}
		if string(name) != metaTable {
			names = append(names, string(name))
		}
	}
	return names
}
