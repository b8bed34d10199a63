package duplicates

import (
	"errors"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// State is what has become of a decision.
type State string

// The states. An undo has none.
const (
	Standing State = "standing" // in force here
	Adopted  State = "adopted"  // a merge that the master file now has too
	Conflict State = "conflict" // a merge that newer data has overridden in part
	Replaced State = "replaced" // by a later decision on the pair
	Undone   State = "undone"
)

// Log returns the decisions numbered below before, newest first. With before 0
// it starts at the latest, and with limit 0 it returns all.
func (l *Ledger) Log(before, limit int) ([]Decision, error) {
	log := []Decision{}
	err := l.ix.View(func(tx *index.Tx) error {
		var number int
		if err := load(tx, lastKey, &number); err != nil {
			return err
		}
		if before > 0 {
			number = min(number, before-1)
		}
		for ; number > 0 && (limit == 0 || len(log) < limit); number-- {
			d, err := loadWithState(tx, number)
			if err != nil {
				return err
			}
			log = append(log, d)
		}
		return nil
	})
	return log, err
}

func loadWithState(tx *index.Tx, number int) (Decision, error) {
	d, err := loadDecision(tx, number)
	if err != nil || d.Action == Undo {
		return d, err
	}
	var standing int
	switch err = load(tx, pairKey(d.A.Key(), d.B.Key()), &standing); {
	case err != nil:
	case d.UndoneBy != 0:
		d.State = Undone
	case standing != d.Number:
		d.State = Replaced
	case d.Action == Merge:
		d.State, err = mergeState(tx, d)
	default:
		d.State = Standing
	}
	return d, err
}

// mergeState looks at what imports have done to a merge's records. The master
// file may word an adopted merge its own way, so the test is of substance: the
// old id still leads to a live survivor, which still has what it gained.
func mergeState(tx *index.Tx, d Decision) (State, error) {
	gone, err := read(tx, d.B.Key())
	dropped := errors.Is(err, index.ErrNotFound)
	if err != nil && !dropped {
		return "", err
	}
	survivor, err := read(tx, survivorOf(tx, d.A.Key()))
	switch {
	case errors.Is(err, index.ErrNotFound):
		return Conflict, nil
	case err != nil:
		return "", err
	case survivor.Status != comarc.Live:
		return Conflict, nil
	case !dropped && gone.Status != comarc.Deleted && survivorOf(tx, gone.Key) != survivor.Key:
		return Conflict, nil
	case !gone.Amended:
		return Adopted, nil
	}
	var r revisions
	if err := load(tx, recordsKey(d.Number), &r); err != nil {
		return "", err
	}
	// Once newer data has replaced the survivor, it lacks the gains or has its own version of them.
	had, now := substance(r.Survivor.Before), substance(survivor.Record)
	for _, fact := range substance(r.Survivor.After) {
		if !slices.Contains(had, fact) && !slices.Contains(now, fact) {
			return Conflict, nil
		}
	}
	return Standing, nil
}

// substance lists a record's own forms, identifiers, public notes and sources.
func substance(r *comarc.Record) []string {
	a, err := comarc.Interpret(r)
	if err != nil {
		return nil
	}
	facts := comarc.Sources(r)
	for _, p := range a.AccessPoints {
		if p.Role == comarc.Preferred || p.Role == comarc.Variant {
			facts = append(facts, p.Text)
		}
	}
	for _, id := range a.Identifiers {
		facts = append(facts, id.Display())
	}
	for _, note := range a.Notes {
		facts = append(facts, note.Text)
	}
	return facts
}
