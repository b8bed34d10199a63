package duplicates

import (
	"context"
	"fmt"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// Revision is a record before and after a merge.
type Revision struct {
	Before *comarc.Record `json:"before"`
	After  *comarc.Record `json:"after"`
}

// revisions are the two records of a merge.
type revisions struct {
	Survivor Revision `json:"survivor"`
	Gone     Revision `json:"gone"`
}

// Preview is what a merge would do.
type Preview struct {
	// Pair has the survivor as A, and the evidence, which may speak against.
	Pair           Pair
	Survivor, Gone Revision
	// Token stands for the versions of the two records. [Ledger.Merge] needs it.
	Token string
}

// Preview works out the merge of one record into another, and changes nothing.
func (l *Ledger) Preview(survivor, gone index.Key) (p Preview, err error) {
	err = l.ix.View(func(tx *index.Tx) error {
		p, err = l.preview(tx, survivor, gone)
		return err
	})
	return p, err
}

func (l *Ledger) preview(tx *index.Tx, survivor, gone index.Key) (Preview, error) {
	if survivor.DB != gone.DB {
		return Preview{}, refuse(ErrInvalid, "records in two databases, %s and %s, cannot be merged", survivor.DB, gone.DB)
	}
	stays, goes, err := readPair(tx, survivor, gone)
	if err != nil {
		return Preview{}, err
	}
	var apart int
	err = eachStanding(tx, func(d Decision, a, b index.Key) {
		if d.Action == MarkDifferent && pairKey(a, b) == pairKey(survivor, gone) {
			apart = d.Number
		}
	})
	if err != nil {
		return Preview{}, err
	}
	if apart != 0 {
		return Preview{}, refuse(ErrStale, "these records were marked different in decision %d: undo that first", apart)
	}
	newSurvivor, newGone, err := comarc.Merge(stays.Record, goes.Record, time.Now())
	if err != nil {
		return Preview{}, refuse(ErrInvalid, "%v", err)
	}
	return Preview{
		Pair:     compare(l.ix, tx, stays, goes, nil, 0),
		Survivor: Revision{stays.Record, newSurvivor},
		Gone:     Revision{goes.Record, newGone},
		Token:    fmt.Sprintf("%d-%d", stays.Version, goes.Version),
	}, nil
}

// Merge carries out a previewed merge. It gives [ErrStale] if either record has
// changed since the preview that the token is from.
func (l *Ledger) Merge(ctx context.Context, survivor, gone index.Key, token string, by Signature) (Decision, error) {
	if token == "" {
		return Decision{}, refuse(ErrInvalid, "a merge needs the token of its preview")
	}
	d := Decision{Action: Merge, Signature: by, State: Standing}
	err := l.ix.Update(ctx, func(tx *index.Tx) error {
		p, err := l.preview(tx, survivor, gone)
		if err != nil {
			return err
		}
		if p.Token != token {
			return refuse(ErrStale, "a record has changed since the preview: preview the merge again")
		}
		for _, r := range []*comarc.Record{p.Survivor.After, p.Gone.After} {
			if err := tx.Amend(survivor.DB, r); err != nil {
				return err
			}
		}
		d.A, d.B = p.Pair.A, p.Pair.B
		if err := enter(tx, &d); err != nil {
			return err
		}
		return save(tx, recordsKey(d.Number), revisions{p.Survivor, p.Gone})
	})
	return d, err
}
