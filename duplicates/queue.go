package duplicates

import (
	"errors"

	"github.com/kazalka/kazalka/index"
)

// Queue is the pairs of a report that are still to be decided.
type Queue struct {
	// Open pairs keep the report's order. Later ones were put off.
	Open, Later []Pair
}

// Queue sifts a report by the decisions as they now stand. It leaves out the
// pairs that are decided, and those of which a record has been merged away.
func (l *Ledger) Queue(pairs []Pair) (Queue, error) {
	var q Queue
	sift, err := l.sieve()
	for _, p := range pairs {
		if open, later := sift(p.A.Key(), p.B.Key()); open {
			q.Open = append(q.Open, p)
		} else if later {
			q.Later = append(q.Later, p)
		}
	}
	return q, err
}

// sieve says of a pair whether it is undecided, or put off.
func (l *Ledger) sieve() (func(a, b index.Key) (open, later bool), error) {
	actions := map[[2]index.Key]Action{}
	gone := map[index.Key]bool{}
	err := l.eachStanding(func(d Decision, a, b index.Key) {
		if d.Action == Merge {
			gone[d.B.Key()] = b != d.B.Key()
		} else if actions[[2]index.Key{a, b}] != MarkDifferent {
			actions[[2]index.Key{a, b}], actions[[2]index.Key{b, a}] = d.Action, d.Action
		}
	})
	return func(a, b index.Key) (open, later bool) {
		action, live := actions[[2]index.Key{a, b}], !gone[a] && !gone[b]
		return live && action == "", live && action == MarkLater
	}, err
}

// settled returns the pairs that a scan leaves out.
func (l *Ledger) settled() (map[[2]index.Key]Action, error) {
	settled := map[[2]index.Key]Action{}
	err := l.eachStanding(func(d Decision, a, b index.Key) {
		if d.Action == MarkDifferent || d.Action == MarkSame {
			settled[[2]index.Key{a, b}], settled[[2]index.Key{b, a}] = d.Action, d.Action
		}
	})
	return settled, err
}

// eachStanding visits the decisions that stand, with the records that now stand
// for their two: who differs from a record differs from its survivor.
func (l *Ledger) eachStanding(visit func(d Decision, a, b index.Key)) error {
	return l.ix.View(func(tx *index.Tx) error { return eachStanding(tx, visit) })
}

func eachStanding(tx *index.Tx, visit func(d Decision, a, b index.Key)) error {
	for key := range tx.Decisions(pairPrefix) {
		var number int
		loadErr := load(tx, key, &number)
		d, err := loadDecision(tx, number)
		if err = errors.Join(loadErr, err); err != nil {
			return err
		}
		visit(d, survivorOf(tx, d.A.Key()), survivorOf(tx, d.B.Key()))
	}
	return nil
}
