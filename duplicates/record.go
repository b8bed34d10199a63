package duplicates

import (
	"errors"
	"fmt"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/index"
)

// The causes of a refusal, beside those of package index.
var (
	// ErrInvalid marks a request that can never be carried out.
	ErrInvalid = errors.New("invalid request")
	// ErrStale marks a request that the records or the decisions have moved on from.
	ErrStale = errors.New("out of date")
	// ErrNoDecision marks a number that is not in the log.
	ErrNoDecision = errors.New("no such decision")
)

// refusal is one of the causes, in words that fit the case.
type refusal struct {
	cause error
	text  string
}

func (r refusal) Error() string { return r.text }
func (r refusal) Unwrap() error { return r.cause }

func refuse(cause error, format string, args ...any) error {
	return refusal{cause, fmt.Sprintf(format, args...)}
}

// record is a stored record and what it says.
type record struct {
	index.Stored
	*comarc.Authority
}

func (r record) ref() Ref { return Ref{DB: r.DB, ID: r.Key.ID, Heading: r.Heading()} }

func read(tx *index.Tx, k index.Key) (record, error) {
	stored, err := tx.Record(k)
	if err != nil {
		return record{}, err
	}
	return interpret(stored)
}

func interpret(stored index.Stored) (record, error) {
	authority, err := comarc.Interpret(stored.Record)
	if err != nil {
		return record{}, fmt.Errorf("record %q: %w", stored.ID, err)
	}
	return record{stored, authority}, nil
}

// forLinkage adds to a record all that is evidence about it.
func (r record) forLinkage(tx *index.Tx, second bool) linkage.Record {
	return linkage.Record{Authority: r.Authority, Sources: comarc.Sources(r.Record), Titles: tx.Use(r.Key).Titles, Second: second}
}

// readPair reads two different, live records.
func readPair(tx *index.Tx, a, b index.Key) (first, second record, err error) {
	if a == b {
		return first, second, refuse(ErrInvalid, "a pair needs two records, but %q was given twice", a.ID)
	}
	if first, err = readLive(tx, a); err == nil {
		second, err = readLive(tx, b)
	}
	return first, second, err
}

func readLive(tx *index.Tx, k index.Key) (record, error) {
	r, err := read(tx, k)
	if err == nil && r.Status != comarc.Live {
		err = refuse(ErrStale, "record %q in %s has been %s", k.ID, k.DB, r.Status)
	}
	return r, err
}

// survivorOf follows merges to the record that now stands for k. It stops at a
// record that it cannot read, and in a loop of merges.
func survivorOf(tx *index.Tx, k index.Key) index.Key {
	for seen := map[index.Key]bool{}; !seen[k]; {
		seen[k] = true
		if r, err := read(tx, k); err == nil && r.Status == comarc.Merged {
			k.ID = r.Successors[0]
		}
	}
	return k
}
