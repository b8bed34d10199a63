package store

import (
	"bytes"
	"encoding/binary"
	"iter"
	"strings"

	"github.com/cespare/xxhash/v2"
	bolt "go.etcd.io/bbolt"
)

// A stored value ends in the XXH64 of its bucket's name, its key and itself, the
// first two each followed by a zero byte. The bucket's bbolt sequence is the sum
// of those checksums.
const checksumSize = 8

// Table is a bucket of checksummed values, which is made by its first write.
type Table struct {
	tx     *Tx
	name   string
	bucket *bolt.Bucket
}

// Table returns the side table of that name.
func (tx *Tx) Table(name string) *Table { return tx.table(sidePrefix + name) }

// Decisions is the table of what cataloguers decided.
func (tx *Tx) Decisions() *Table { return tx.table(decisionsTable) }

func (tx *Tx) table(name string) *Table {
	for _, t := range tx.tables {
		if t.name == name {
			return t
		}
	}
	t := &Table{tx: tx, name: name, bucket: tx.bolt.Bucket([]byte(name))}
	tx.tables = append(tx.tables, t)
	return t
}

// Get returns the value under the key, or nil.
func (t *Table) Get(key string) []byte { return bytes.Clone(t.get([]byte(key))) }

// Set keeps a value; a nil one removes the key.
func (t *Table) Set(key string, value []byte) error { return t.set([]byte(key), value) }

// Scan yields in order the keys that have the prefix and are not before from.
// The loop's body may change the table.
func (t *Table) Scan(prefix, from string) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for key, value := range t.from([]byte(max(prefix, from))) {
			if k := string(key); !strings.HasPrefix(k, prefix) || !yield(k, bytes.Clone(value)) {
				return
			}
		}
	}
}

// Clear removes every key.
func (t *Table) Clear() error {
	if !t.tx.bolt.Writable() {
		return ErrReadOnly
	}
	if t.bucket == nil {
		return nil
	}
	t.bucket = nil
	t.tx.writes++
	return t.tx.bolt.DeleteBucket([]byte(t.name))
}

// Total changes whenever the table's content does. It is 0 for an empty table.
func (t *Table) Total() uint64 {
	if t.bucket == nil {
		return 0
	}
	return t.bucket.Sequence()
}

// get returns bbolt's own memory, as do seek and from.
func (t *Table) get(key []byte) []byte {
	if t.bucket == nil {
		return nil
	}
	stored := t.bucket.Get(key)
	if stored == nil {
		return nil
	}
	return t.checked(key, stored)
}

// seek returns the first key that is not before from, or nil.
func (t *Table) seek(from []byte) (key, value []byte) {
	for key, value = range t.from(from) {
		break
	}
	return key, value
}

func (t *Table) from(first []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func([]byte, []byte) bool) {
		if t.bucket == nil {
			return
		}
		cursor := t.bucket.Cursor()
		for key, stored := cursor.Seek(first); key != nil; {
			writes := t.tx.writes
			if !yield(key, t.checked(key, stored)) || t.bucket == nil {
				return
			}
			if writes == t.tx.writes {
				key, stored = cursor.Next()
			} else { // a write leaves a cursor nowhere
				cursor = t.bucket.Cursor()
				key, stored = cursor.Seek(append(bytes.Clone(key), 0))
			}
		}
	}
}

func (t *Table) set(key, value []byte) (err error) {
	if !t.tx.bolt.Writable() {
		return ErrReadOnly
	}
	old := t.get(key)
	if (old == nil) == (value == nil) && bytes.Equal(old, value) {
		return nil
	}
	if t.bucket == nil {
		if t.bucket, err = t.tx.bolt.CreateBucket([]byte(t.name)); err != nil {
			return err
		}
	}
	t.tx.writes++
	total := t.Total()
	if old != nil {
		total -= checksum(t.name, key, old)
	}
	if value == nil {
		err = t.bucket.Delete(key)
	} else {
		sum := checksum(t.name, key, value)
		total += sum
		err = t.bucket.Put(key, binary.BigEndian.AppendUint64(append(make([]byte, 0, len(value)+checksumSize), value...), sum))
	}
	if err != nil {
		return err
	}
	if t.bucket.FillPercent == bolt.DefaultFillPercent {
		t.bucket.FillPercent = 0.8 // most tables are filled in key order
	}
	return t.bucket.SetSequence(total)
}

// pack has full pages written, for a table whose values will not grow.
func (t *Table) pack() {
	if t.bucket != nil {
		t.bucket.FillPercent = 1
	}
}

// checked takes the checksum off a stored value.
func (t *Table) checked(key, stored []byte) []byte {
	n := len(stored) - checksumSize
	if n < 0 || binary.BigEndian.Uint64(stored[n:]) != checksum(t.name, key, stored[:n]) {
		panic(damagef("a value in its table %q fails its checksum", t.name))
	}
	return stored[:n:n]
}

func checksum(table string, key, value []byte) uint64 {
	var d xxhash.Digest
	d.Reset()
	_, _ = d.WriteString(table)
	_, _ = d.WriteString("\x00")
	_, _ = d.Write(key)
	_, _ = d.WriteString("\x00")
	_, _ = d.Write(value)
	return d.Sum64()
}

func key32(n uint32) []byte { return binary.BigEndian.AppendUint32(make([]byte, 0, 4), n) }
func key64(n uint64) []byte { return binary.BigEndian.AppendUint64(make([]byte, 0, 8), n) }
