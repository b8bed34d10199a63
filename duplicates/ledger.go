package duplicates

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/kazalka/kazalka/index"
)

// The ledger lies among the index's decisions, as JSON:
//
//	duplicates/last                          the number of the latest decision
//	duplicates/log/NNNNNNNNNN                a Decision
//	duplicates/records/NNNNNNNNNN            a merge's two records, before and after it
//	duplicates/pair/"db" "id" "db" "id"      the number of the decision that stands on a pair
//
// A pair's keys are quoted as in Go, the lesser first.
const (
	lastKey    = "duplicates/last"
	pairPrefix = "duplicates/pair/"
)

func logKey(number int) string     { return fmt.Sprintf("duplicates/log/%010d", number) }
func recordsKey(number int) string { return fmt.Sprintf("duplicates/records/%010d", number) }

func pairKey(a, b index.Key) string {
	x, y := fmt.Sprintf("%q %q", a.DB, a.ID), fmt.Sprintf("%q %q", b.DB, b.ID)
	return pairPrefix + min(x, y) + " " + max(x, y)
}

// Ledger keeps cataloguers' decisions, and carries them out.
type Ledger struct{ ix *index.Index }

// NewLedger returns the ledger of a data directory.
func NewLedger(ix *index.Index) *Ledger { return &Ledger{ix} }

// Action is what a cataloguer did about a pair.
type Action string

// The actions.
const (
	MarkDifferent Action = "different"
	MarkLater     Action = "later"
	// MarkSame is for records in two databases, which are never merged.
	MarkSame Action = "same"
	Merge    Action = "merge"
	Undo     Action = "undo"
)

// Signature is what a cataloguer may add to a decision.
type Signature struct {
	By   string `json:"by,omitempty"`
	Note string `json:"note,omitempty"`
}

const maxSignature = 1000

// Decision is an entry in the log.
type Decision struct {
	// Number counts decisions from 1.
	Number int       `json:"number"`
	Time   time.Time `json:"time"`
	Action Action    `json:"action"`
	// In a merge, A stays and B goes.
	A Ref `json:"a"`
	B Ref `json:"b"`
	Signature
	// Replaces is the decision that stood on the pair before, or that an undo takes back.
	Replaces int `json:"replaces,omitempty"`
	// UndoneBy is the undo that took this decision back.
	UndoneBy int `json:"undoneBy,omitempty"`
	// State is worked out when the log is read.
	State State `json:"state,omitempty"`
}

// Decide notes that two records are different, are to be looked at later, or
// are the same entity in two databases.
func (l *Ledger) Decide(ctx context.Context, action Action, a, b index.Key, by Signature) (Decision, error) {
	switch {
	case action == MarkSame && a.DB == b.DB:
		return Decision{}, refuse(ErrInvalid, "records that are the same within one database are merged: preview the merge")
	case action != MarkSame && action != MarkDifferent && action != MarkLater:
		return Decision{}, refuse(ErrInvalid, "the decision is %q; it must be different, later or same", action)
	}
	d := Decision{Action: action, Signature: by, State: Standing}
	err := l.ix.Update(ctx, func(tx *index.Tx) error {
		first, second, err := readPair(tx, a, b)
		if err != nil {
			return err
		}
		d.A, d.B = first.ref(), second.ref()
		earlier, err := standingOn(tx, a, b)
		switch {
		case err != nil:
			return err
		case earlier.Action == action:
			d, d.State = earlier, Standing // a second click decides nothing new
			return nil
		case earlier.Action == Merge:
			return refuse(ErrStale, "these records were merged in decision %d: undo that first", earlier.Number)
		case action == MarkLater && earlier.Number != 0:
			return refuse(ErrStale, "the pair was marked %s in decision %d: undo that first", earlier.Action, earlier.Number)
		}
		return enter(tx, &d)
	})
	return d, err
}

// enter logs a decision, and makes it the one that stands on its pair.
func enter(tx *index.Tx, d *Decision) error {
	pair := pairKey(d.A.Key(), d.B.Key())
	if err := load(tx, pair, &d.Replaces); err != nil {
		return err
	}
	if err := appendToLog(tx, d); err != nil {
		return err
	}
	return save(tx, pair, d.Number)
}

func appendToLog(tx *index.Tx, d *Decision) error {
	if len(d.By)+len(d.Note) > maxSignature {
		return refuse(ErrInvalid, "the name and the note may have %d bytes together", maxSignature)
	}
	if err := load(tx, lastKey, &d.Number); err != nil {
		return err
	}
	d.Number++
	d.Time = time.Now().UTC().Truncate(time.Second)
	if err := saveDecision(tx, *d); err != nil {
		return err
	}
	return save(tx, lastKey, d.Number)
}

func saveDecision(tx *index.Tx, d Decision) error {
	d.State = ""
	return save(tx, logKey(d.Number), d)
}

func loadDecision(tx *index.Tx, number int) (d Decision, err error) {
	if err = load(tx, logKey(number), &d); err == nil && d.Number == 0 {
		err = refuse(ErrNoDecision, "there is no decision %d", number)
	}
	return d, err
}

// standingOn returns the decision that stands on a pair, or the zero value.
func standingOn(tx *index.Tx, a, b index.Key) (Decision, error) {
	var number int
	if err := load(tx, pairKey(a, b), &number); err != nil || number == 0 {
		return Decision{}, err
	}
	return loadDecision(tx, number)
}

// load leaves value as it is if nothing is kept under the key.
func load[T any](tx *index.Tx, key string, value *T) error {
	data := tx.Decision(key)
	if data == nil {
		return nil
	}
	if err := json.Unmarshal(data, value); err != nil {
		return fmt.Errorf("%w: %s: %w", index.ErrDamaged, key, err)
	}
	return nil
}

func save[T any](tx *index.Tx, key string, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return tx.SetDecision(key, data)
}
