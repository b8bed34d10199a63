package duplicates

import (
	"context"
	"errors"

	"github.com/kazalka/kazalka/index"
)

// Undo takes back a decision, and logs that. Undoing a merge restores both
// records, except one that newer data has replaced since: that stays as it is.
// It gives [ErrStale] while a later decision builds on this one.
func (l *Ledger) Undo(ctx context.Context, number int, by Signature) (Decision, error) {
	undo := Decision{Action: Undo, Replaces: number, Signature: by}
	err := l.ix.Update(ctx, func(tx *index.Tx) error {
		d, err := loadDecision(tx, number)
		if err != nil {
			return err
		}
		if err := checkUndoable(tx, d); err != nil {
			return err
		}
		if d.Action == Merge {
			if err := unmerge(tx, d); err != nil {
				return err
			}
		}
		undo.A, undo.B = d.A, d.B
		if err := appendToLog(tx, &undo); err != nil {
			return err
		}
		d.UndoneBy = undo.Number
		if err := saveDecision(tx, d); err != nil {
			return err
		}
		pair := pairKey(d.A.Key(), d.B.Key())
		if d.Replaces == 0 {
			return tx.SetDecision(pair, nil)
		}
		return save(tx, pair, d.Replaces)
	})
	return undo, err
}

func checkUndoable(tx *index.Tx, d Decision) error {
	switch {
	case d.Action == Undo:
		return refuse(ErrInvalid, "decision %d is an undo: decide on the pair again instead", d.Number)
	case d.UndoneBy != 0:
		return refuse(ErrStale, "decision %d was already undone in %d", d.Number, d.UndoneBy)
	}
	var latest int
	err := eachStanding(tx, func(other Decision, _, _ index.Key) {
		samePair := pairKey(other.A.Key(), other.B.Key()) == pairKey(d.A.Key(), d.B.Key())
		if samePair || d.Action == Merge && other.Action == Merge && (other.names(d.A.Key()) || other.names(d.B.Key())) {
			latest = max(latest, other.Number)
		}
	})
	if err == nil && latest > d.Number {
		err = refuse(ErrStale, "decision %d builds on decision %d: undo it first", latest, d.Number)
	}
	return err
}

func (d Decision) names(k index.Key) bool { return d.A.Key() == k || d.B.Key() == k }

func unmerge(tx *index.Tx, d Decision) error {
	var r revisions
	if err := load(tx, recordsKey(d.Number), &r); err != nil {
		return err
	}
	return errors.Join(restore(tx, d.A.Key(), r.Survivor), restore(tx, d.B.Key(), r.Gone))
}

func restore(tx *index.Tx, k index.Key, r Revision) error {
	now, err := tx.Record(k)
	if errors.Is(err, index.ErrNotFound) || err == nil && !now.Record.Equal(r.After) {
		return nil
	}
	if err != nil {
		return err
	}
	return tx.Amend(k.DB, r.Before)
}
