package index

import (
	"context"
	"errors"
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

// ErrStale means that a record has changed since its writer read it.
var ErrStale = errors.New("the record has been changed meanwhile")

// Tx is a transaction. It is valid only in the function that it was passed to,
// but what it returns stays valid.
type Tx struct {
	store *store.Tx
	// offered is set once a record has been put or amended, changed or not.
	offered bool
	// recounted is set once counts of uses have been written.
	recounted bool
}

// View calls fn with a snapshot of the records and decisions.
func (ix *Index) View(fn func(*Tx) error) error {
	return ix.store.View(func(tx *store.Tx) error { return fn(&Tx{store: tx}) })
}

// Update calls fn and, unless it fails, makes all its writes durable and
// searchable. Updates take turns, so fn should be quick. The history names the
// author that ctx has from [WithAuthor].
func (ix *Index) Update(ctx context.Context, fn func(*Tx) error) error {
	var tx Tx
	err := ix.store.Update(func(stx *store.Tx) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		by := authorOf(ctx)
		stx.Sign(by.who, by.what)
		tx.store = stx
		return fn(&tx)
	})
	if err == nil && tx.recounted && !ix.options.RecordsOnly {
		err = ix.rebuild(ix.open, false)
	}
	if err != nil || !tx.offered {
		return err
	}
	// What is stored must become searchable even if its writer has gone.
	return ix.catchUp(context.WithoutCancel(ctx))
}

// Record returns a record, live or not, or [ErrNotFound].
func (tx *Tx) Record(k Key) (Stored, error) { return decodeStored(tx.store.Find(k.DB, k.ID)) }

// Expect gives [ErrStale] unless the record's [Stored.Version] is still the one
// given. A record that is not stored has version 0.
func (tx *Tx) Expect(k Key, version uint64) error {
	c := tx.store.Find(k.DB, k.ID)
	if c.Dropped() {
		c.Seq = 0
	}
	if c.Seq != version {
		return fmt.Errorf("%q in %s: %w", k.ID, k.DB, ErrStale)
	}
	return nil
}

// Put stores a record as received, under its own id, making the database if
// need be. A record that is no authority record gives [ErrInvalid].
func (tx *Tx) Put(db string, r *comarc.Record) error {
	current, err := tx.find(db, r)
	if err == nil {
		_, _, err = tx.store.Receive(current, string(store.Append(nil, r)))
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
	return tx.store.Amend(current, string(store.Append(nil, r)))
}

// Decision returns what cataloguers decided under the key, or nil.
func (tx *Tx) Decision(key string) []byte { return tx.store.Decisions().Get(key) }

// SetDecision keeps a decision; a nil value removes it.
func (tx *Tx) SetDecision(key string, value []byte) error {
	return tx.store.Decisions().Set(key, value)
}

// Decisions yields the decisions whose keys have the prefix, in key order.
func (tx *Tx) Decisions(prefix string) iter.Seq2[string, []byte] {
	return tx.store.Decisions().Scan(prefix, "")
}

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
	tx.offered = true
	return tx.store.Find(db, id), nil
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
