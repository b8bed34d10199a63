package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"iter"

	bolt "go.etcd.io/bbolt"
)

// Tx is a transaction. Whatever it returns stays valid after it ends.
type Tx struct {
	bolt        *bolt.Tx
	log         *bolt.Bucket
	latest, ids table

	dirty bool
	// growth is the change in each database's count of records.
	growth map[string]int
	// entries backs the values put in the log, which bbolt does not copy.
	entries []byte
}

func newTx(btx *bolt.Tx) *Tx {
	tx := &Tx{bolt: btx}
	tx.log, tx.latest.bucket, tx.ids.bucket = tx.bucket(logBucket), tx.bucket(latestBucket), tx.bucket(idsBucket)
	return tx
}

func (tx *Tx) bucket(name string) *bolt.Bucket { return tx.bolt.Bucket([]byte(name)) }

// Seq is the sequence number of the last write.
func (tx *Tx) Seq() uint64 { return tx.log.Sequence() }

// LastNumber is the highest number that a record has.
func (tx *Tx) LastNumber() uint32 { return uint32(tx.latest.bucket.Sequence()) }

// HasDatabase reports whether a record was ever stored under the name.
func (tx *Tx) HasDatabase(db string) bool {
	_, written := tx.growth[db]
	return written || tx.bucket(databasesBucket).Get([]byte(db)) != nil
}

// DatabaseCount includes the databases that this transaction has made.
func (tx *Tx) DatabaseCount() int {
	stored := tx.bucket(databasesBucket)
	count := stored.Stats().KeyN
	for db := range tx.growth {
		if stored.Get([]byte(db)) == nil {
			count++
		}
	}
	return count
}

// Find returns the latest version of a record. An id that was never stored
// gives a dropped version whose Number is 0.
func (tx *Tx) Find(db, id string) (Change, error) {
	shard, fingerprint := hashID(db, id)
	for row := tx.ids.row(shard); len(row) >= cellSize; row = row[cellSize:] {
		if binary.BigEndian.Uint32(row) != fingerprint {
			continue
		}
		if c, err := tx.Latest(binary.BigEndian.Uint32(row[4:])); err != nil || c.DB == db && c.ID == id {
			return c, err
		}
	}
	return Change{DB: db, ID: id}, nil
}

// Latest returns the latest version of the record that has the number.
func (tx *Tx) Latest(number uint32) (Change, error) {
	chunk, cell := latestCell(number)
	row := tx.latest.row(chunk)
	if len(row) < (cell+1)*cellSize {
		return Change{}, fmt.Errorf("%w: no record has number %d", ErrDamaged, number)
	}
	key := row[cell*cellSize:][:cellSize]
	return decodeEntry(binary.BigEndian.Uint64(key), tx.log.Get(key))
}

// Decision returns what was decided under the key, or nil.
func (tx *Tx) Decision(key string) []byte {
	return bytes.Clone(tx.bucket(decisionsBucket).Get([]byte(key)))
}

// SetDecision keeps a decision; a nil value removes it.
func (tx *Tx) SetDecision(key string, value []byte) error {
	return tx.set(decisionsBucket, []byte(key), value)
}

// Decisions yields the decisions whose keys have the prefix, in key order.
func (tx *Tx) Decisions(prefix string) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		c := tx.bucket(decisionsBucket).Cursor()
		// Seeking each key afresh lets the loop's body change decisions.
		for from := prefix; ; from += "\x00" {
			key, value := c.Seek([]byte(from))
			if key == nil || !bytes.HasPrefix(key, []byte(prefix)) {
				return
			}
			if from = string(key); !yield(from, bytes.Clone(value)) {
				return
			}
		}
	}
}

// Setting returns a setting of the data directory, or "".
func (tx *Tx) Setting(key string) string { return string(tx.bucket(settingsBucket).Get([]byte(key))) }

// SetSetting keeps a setting of the data directory.
func (tx *Tx) SetSetting(key, value string) error {
	if tx.Setting(key) == value {
		return nil
	}
	return tx.set(settingsBucket, []byte(key), []byte(value))
}

func (tx *Tx) set(bucket string, key, value []byte) error {
	if !tx.bolt.Writable() {
		return ErrReadOnly
	}
	tx.dirty = true
	if value == nil {
		return tx.bucket(bucket).Delete(key)
	}
	return tx.bucket(bucket).Put(key, bytes.Clone(value))
}

// flush hands bbolt what the transaction has kept in memory.
func (tx *Tx) flush() error {
	tx.log.FillPercent = 1 // only ever appended to
	for db, growth := range tx.growth {
		databases := tx.bucket(databasesBucket)
		if count := databases.Get([]byte(db)); count != nil {
			growth += int(binary.BigEndian.Uint64(count))
		}
		if err := databases.Put([]byte(db), key64(uint64(growth))); err != nil {
			return err
		}
	}
	if err := tx.latest.flush(); err != nil {
		return err
	}
	return tx.ids.flush()
}
