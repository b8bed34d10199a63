package duplicates

import (
	"errors"

	"github.com/kazalka/kazalka/index"
)

// Changes is what the master file needs to take over the merges.
type Changes struct {
	// Records are the versions that the master file lacks.
	Records []index.Stored
	// Redirects lead from each id that was merged away to the one now in use.
	Redirects []Redirect
	// Conflicts are the merges that are left out until a cataloguer settles them.
	Conflicts []Decision
	// Last is the number of the latest decision, to give as since the next time.
	Last int
}

// Redirect is an old id and the new one.
type Redirect struct {
	Old Ref `json:"old"`
	New Ref `json:"new"`
	// Decision is the number of the merge.
	Decision int `json:"decision"`
}

// Changes gathers the merges in a database, or in all when db is "", that were
// made or undone after the decision numbered since.
func (l *Ledger) Changes(db string, since int) (Changes, error) {
	if err := (ScanOptions{DB: db}).Check(l.ix); err != nil {
		return Changes{}, err
	}
	e := exporter{since: since, seen: map[index.Key]bool{}}
	err := l.ix.View(func(tx *index.Tx) error {
		if err := load(tx, lastKey, &e.Last); err != nil {
			return err
		}
		for number := 1; number <= e.Last; number++ {
			d, err := loadWithState(tx, number)
			if err == nil && d.Action == Merge && (db == "" || d.A.DB == db) {
				err = e.add(tx, d)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	return e.Changes, err
}

type exporter struct {
	Changes
	since int
	seen  map[index.Key]bool
}

func (e *exporter) add(tx *index.Tx, d Decision) error {
	switch {
	case d.State == Conflict:
		e.Conflicts = append(e.Conflicts, d)
		return nil
	case d.State == Replaced || max(d.Number, d.UndoneBy) <= e.since:
		return nil
	case d.State != Undone:
		survivor, err := read(tx, survivorOf(tx, d.A.Key()))
		if err != nil {
			return err
		}
		e.Redirects = append(e.Redirects, Redirect{Old: d.B, New: survivor.ref(), Decision: d.Number})
	}
	// An undone merge may have gone out with an earlier export, and not have come back yet.
	recalled := d.Number <= e.since
	for _, k := range []index.Key{d.A.Key(), d.B.Key()} {
		stored, err := tx.Record(k)
		if err != nil && !errors.Is(err, index.ErrNotFound) {
			return err
		}
		if err == nil && (stored.Amended || recalled) && !e.seen[k] {
			e.seen[k] = true
			e.Records = append(e.Records, stored)
		}
	}
	return nil
}
