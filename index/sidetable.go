package index

import (
	"iter"

	"github.com/kazalka/kazalka/index/internal/store"
)

// Table holds values by key beside the records, and is checksummed and backed up
// with them. It is valid as long as its transaction.
type Table struct{ stored *store.Table }

// Table returns the table of that name, which is empty until it is written.
func (tx *Tx) Table(name string) Table { return Table{tx.store.Table(name)} }

// Get returns the value under the key, or nil.
func (t Table) Get(key string) []byte { return t.stored.Get(key) }

// Set keeps a value under a key that is not empty; a nil value removes the key.
// Many keys are set quickest in their order.
func (t Table) Set(key string, value []byte) error { return t.stored.Set(key, value) }

// Scan yields in order the keys that have the prefix and are not before from.
// The loop's body may change the table.
func (t Table) Scan(prefix, from string) iter.Seq2[string, []byte] {
	return t.stored.Scan(prefix, from)
}

// Clear removes every key.
func (t Table) Clear() error { return t.stored.Clear() }
