package index

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/store"
)

const (
	maxNameLength = 64
	maxIDLength   = 512
	// maxDatabases leaves a margin, for loads that start together, below the
	// 1024 that the derived index can number.
	maxDatabases = 1000
	// originSetting, with a database's name, keys the file that it came from.
	originSetting = "origin/"
)

// Tx is a transaction. It is valid only in the function that it was passed to,
// but what it returns stays valid.
type Tx struct{ store *store.Tx }

// View calls fn with a snapshot of the records and decisions.
func (ix *Index) View(fn func(*Tx) error) error {
	return ix.store.View(func(tx *store.Tx) error { return fn(&Tx{tx}) })
}

// Update calls fn and, unless it fails, makes all its writes durable and
// searchable. Updates take turns, so fn should be quick.
func (ix *Index) Update(ctx context.Context, fn func(*Tx) error) error {
	err := ix.store.Update(func(tx *store.Tx) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		return fn(&Tx{tx})
	})
	if err != nil {
		return err
	}
	// What is stored must become searchable even if its writer has gone.
	return ix.catchUp(context.WithoutCancel(ctx))
}

// Record returns a record, live or not, or [ErrNotFound].
func (tx *Tx) Record(k Key) (Stored, error) {
	c, err := tx.store.Find(k.DB, k.ID)
	if err != nil {
		return Stored{}, err
	}
	return decodeStored(c)
}

// Put stores a record as received, under its own id, making the database if
// need be. A record that is no authority record gives [ErrInvalid].
func (tx *Tx) Put(db string, r *comarc.Record) error {
	current, err := tx.find(db, r)
	if err == nil {
		_, _, err = tx.store.Receive(current, store.Append(nil, r))
	}
	return err
}

// Delete marks a record deleted, and keeps it so that its id stays known.
func (tx *Tx) Delete(k Key) error {
	s, err := tx.Record(k)
	if err != nil {
		return err
	}
	return tx.Put(k.DB, comarc.MarkDeleted(s.Record))
}

// Amend stores a cataloguer's version of a stored record, which outlasts later
// imports of the version that it replaces. Amending back ends the amendment.
func (tx *Tx) Amend(db string, r *comarc.Record) error {
	current, err := tx.find(db, r)
	if err != nil {
		return err
	}
	if current.Dropped() {
		return notFound(current)
	}
	return tx.store.Amend(current, store.Append(nil, r))
}

// Decision returns what cataloguers decided under the key, or nil.
func (tx *Tx) Decision(key string) []byte { return tx.store.Decision(key) }

// SetDecision keeps a decision; a nil value removes it.
func (tx *Tx) SetDecision(key string, value []byte) error { return tx.store.SetDecision(key, value) }

// Decisions yields the decisions whose keys have the prefix, in key order.
func (tx *Tx) Decisions(prefix string) iter.Seq2[string, []byte] { return tx.store.Decisions(prefix) }

// Origin names the file that a database was made for, or is "".
func (tx *Tx) Origin(db string) string { return tx.store.Setting(originSetting + db) }

// SetOrigin notes the file that a database is made for.
func (tx *Tx) SetOrigin(db, file string) error { return tx.store.SetSetting(originSetting+db, file) }

// find returns the version that r would replace.
func (tx *Tx) find(db string, r *comarc.Record) (store.Change, error) {
	if err := admit(tx.store, db); err != nil {
		return store.Change{}, err
	}
	id, err := identify(r)
	if err != nil {
		return store.Change{}, err
	}
	return tx.store.Find(db, id)
}

// admit checks that a database exists or can be made.
func admit(tx *store.Tx, db string) error {
	if tx.HasDatabase(db) {
		return nil
	}
	if tx.DatabaseCount() >= maxDatabases {
		return invalidError{fmt.Errorf("cannot make the database %s: a data directory holds at most %d", db, maxDatabases)}
	}
	return CheckName(db)
}

func identify(r *comarc.Record) (string, error) {
	id, err := comarc.Identify(r)
	if err == nil && len(id) > maxIDLength {
		err = fmt.Errorf("the id has %d bytes; the limit is %d", len(id), maxIDLength)
	}
	if err != nil {
		return "", invalidError{err}
	}
	return id, nil
}

// CheckName gives [ErrInvalid] unless a database may have the name, which must
// stand unescaped in a URL.
func CheckName(db string) error {
	const alphanumeric = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	if db == "" || len(db) > maxNameLength || !strings.Contains(alphanumeric, db[:1]) || strings.Trim(db, alphanumeric+"-_.") != "" {
		return invalidError{fmt.Errorf(
			"%.80q cannot name a database: use up to %d letters (a-z), digits, '-', '_' and '.', the first a letter or digit", db, maxNameLength)}
	}
	return nil
}

// invalidError is [ErrInvalid] in the words of its cause.
type invalidError struct{ error }

func (e invalidError) Unwrap() []error { return []error{ErrInvalid, e.error} }
