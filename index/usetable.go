package index

import (
	"encoding/json"
	"fmt"
	"iter"

	"github.com/kazalka/kazalka/index/internal/store"
)

// usesTable keeps the counts of a catalogue beside the records:
//
//	database, a zero byte, id > a [Use] in JSON
//
// They decide every record's weight, so an update that changes them builds the
// index afresh before it returns. Searches and other writes go on meanwhile.
const usesTable = "uses"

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
	tx.recounted = true
	if db == "" {
		return table.Clear()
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
	return nil
}

// SetUses stores counts. Many are stored fastest in the order of their keys.
func (tx *Tx) SetUses(uses iter.Seq2[Key, Use]) error {
	table := tx.Table(usesTable)
	tx.recounted = true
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
	return nil
}

// UsedWeight is the least weight of a record that a book uses.
const UsedWeight = 3

// Counted reports whether a catalogue has been counted.
func (r *Reader) Counted() bool { return r.derived.recipe.Uses != 0 }

// uncounted stands for the uses of a record whose database has no counts at all.
const uncounted = -1

// usesOf returns the count of each changed record.
func usesOf(source *store.Store, changes []store.Change) (uses []int, err error) {
	err = source.View(func(stx *store.Tx) error {
		tx, counted := Tx{store: stx}, map[string]bool{}
		for _, c := range changes {
			if _, known := counted[c.DB]; !known {
				counted[c.DB] = false
				for range tx.Table(usesTable).Scan(useKey(Key{DB: c.DB}), "") {
					counted[c.DB] = true
					break
				}
			}
			if uses = append(uses, uncounted); counted[c.DB] {
				uses[len(uses)-1] = tx.Use(Key{c.DB, c.ID}).Count
			}
		}
		return nil
	})
	return uses, err
}

func useKey(k Key) string { return k.DB + "\x00" + k.ID }

func decodeUse(value []byte) (use Use) {
	if value != nil {
		_ = json.Unmarshal(value, &use) // the table's checksum has vouched for it
	}
	return use
}
