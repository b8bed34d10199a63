package index

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"iter"
	"strings"
)

// The counts of a catalogue are kept beside the records, in two tables:
//
//	uses         database, a zero byte, id > a [Use] in JSON
//	uses-counted "serial" > how often counts have been replaced (8, big-endian)
const (
	usesTable        = "uses"
	usesCountedTable = "uses-counted"
	usesSerialKey    = "serial"
)

// Use is what a catalogue makes of a record.
type Use struct {
	// Count is the number of bibliographic records that link to it.
	Count int `json:"count"`
	// Titles are those of a few of them, in alphabetical order.
	Titles []string `json:"titles,omitempty"`
}

// Use returns the zero value for a record that no counted catalogue uses.
func (tx *Tx) Use(k Key) Use { return decodeUse(tx.Table(usesTable).Get(useKey(k))) }

// ClearUses forgets the counts of a database, or of all when db is "".
func (tx *Tx) ClearUses(db string) error {
	table := tx.Table(usesTable)
	if db == "" {
		if err := table.Clear(); err != nil {
			return err
		}
		return tx.noteRecount()
	}
	var keys []string
	for key := range table.Scan(useKey(Key{DB: db}), "") {
		keys = append(keys, key)
	}
	for _, key := range keys {
		if err := table.Set(key, nil); err != nil {
			return err
		}
	}
	return tx.noteRecount()
}

// SetUses stores counts. Many are stored fastest in the order of their keys.
func (tx *Tx) SetUses(uses iter.Seq2[Key, Use]) error {
	table := tx.Table(usesTable)
	for k, use := range uses {
		if use.Count < 1 {
			return invalidError{fmt.Errorf("the count of %.80q in %.80s is not positive", k.ID, k.DB)}
		}
		value, err := json.Marshal(use)
		if err != nil {
			return err
		}
		if err := table.Set(useKey(k), value); err != nil {
			return err
		}
	}
	return tx.noteRecount()
}

// useCounts yields the count of every used record.
func (tx *Tx) useCounts() iter.Seq2[Key, int] {
	return func(yield func(Key, int) bool) {
		for key, value := range tx.Table(usesTable).Scan("", "") {
			db, id, _ := strings.Cut(key, "\x00")
			if !yield(Key{db, id}, decodeUse(value).Count) {
				return
			}
		}
	}
}

// usesSerial changes whenever the counts do. It is 0 before the first.
func (tx *Tx) usesSerial() uint64 {
	if value := tx.Table(usesCountedTable).Get(usesSerialKey); len(value) == 8 {
		return binary.BigEndian.Uint64(value)
	}
	return 0
}

func (tx *Tx) noteRecount() error {
	return tx.Table(usesCountedTable).Set(usesSerialKey, binary.BigEndian.AppendUint64(nil, tx.usesSerial()+1))
}

func useKey(k Key) string { return k.DB + "\x00" + k.ID }

func decodeUse(value []byte) (use Use) {
	if value != nil {
		_ = json.Unmarshal(value, &use) // the table's checksum has vouched for it
	}
	return use
}
