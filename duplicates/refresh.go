package duplicates

import (
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/index"
)

const (
	// examinedAtOnce bounds the memory of a refresh, and the work that a crash loses.
	examinedAtOnce = 10_000
	// rescanShare is the share of the file beyond which a full scan is the quicker.
	rescanShare = 0.1
)

// Behind is at least the number of records that have changed since the backlog
// was last brought up to date. It is 0 before the first scan.
func (b *Backlog) Behind() (changes int, err error) {
	status, err := b.Status()
	if err != nil || status.Finished.IsZero() {
		return 0, err
	}
	err = b.ix.View(func(tx *index.Tx) error {
		changes = int(tx.Version() - min(status.Version, tx.Version()))
		return nil
	})
	return changes, err
}

// Refresh examines the records that have changed, through the search index, on a
// number of cores or else all. When much of the file has, it scans it again instead.
func (b *Backlog) Refresh(ctx context.Context, workers int) error {
	b.working.Lock()
	defer b.working.Unlock()
	for {
		behind, err := b.Behind()
		if behind == 0 || err != nil {
			return err
		}
		s := b.current.Load()
		o := ScanOptions{DB: s.DB, Against: s.Against, Workers: workers}
		if behind > examinedAtOnce && float64(behind) > rescanShare*float64(s.Records) {
			err = b.scan(ctx, o)
		} else {
			err = b.examine(ctx, s, o)
		}
		if err != nil {
			return err
		}
	}
}

// examination is the neighbourhood of some changed records.
type examination struct {
	ScanOptions
	comparison
	ix      *index.Index
	lookups []*lookup
	keys    []index.Key
	numbers map[index.Key]int
	// examined are the records whose every link is among the links.
	examined map[index.Key]bool
	links    []linkage.Link
	changed  map[index.Key]bool
	// former are the partners that records have in the backlog.
	former map[index.Key][]index.Key
}

func (b *Backlog) examine(ctx context.Context, s *backlogState, o ScanOptions) error {
	status := s.BacklogStatus
	ring, err := b.changed(&status, o)
	settled, settledErr := NewLedger(b.ix).settled()
	if err = errors.Join(err, settledErr); err != nil {
		return err
	}
	e := &examination{ScanOptions: o, ix: b.ix, numbers: map[index.Key]int{}, examined: map[index.Key]bool{}}
	for range o.workers() {
		l := openLookup(b.ix)
		defer l.close()
		if e.lookups = append(e.lookups, l); l.reader == nil {
			return errors.New("changed records cannot be examined without the search index")
		}
	}
	e.comparison = comparison{File: linkage.NewFile(0, e.lookups[0]), key: func(record int32) index.Key { return e.keys[record] }}
	e.Cited, e.weigher = s.common, e.Weigher()
	e.changed = map[index.Key]bool{}
	for _, k := range ring {
		e.changed[k] = true
	}
	// First the changed records, then their partners, whose rivals count against them.
	for range 2 {
		if ring, err = e.ring(ctx, ring, s.pairs); err != nil {
			return err
		}
	}
	// Of a pair with an end that was not examined, some rivals are unknown.
	known := func(a, b index.Key) bool { return e.examined[a] && e.examined[b] || e.changed[a] || e.changed[b] }
	found := slices.DeleteFunc(e.rank(e.links, settled, &status.Groups), func(f finding) bool { return !known(e.keys[f.A], e.keys[f.B]) })
	return b.replace(ctx, status, s.common, found, func(w *Waiting) bool { return known(w.A, w.B) })
}

// changed returns the next records to have changed, and moves the status past them.
func (b *Backlog) changed(status *BacklogStatus, o ScanOptions) (keys []index.Key, err error) {
	err = b.ix.View(func(tx *index.Tx) error {
		for c, err := range tx.Changes(status.Version) {
			if err != nil || len(keys) == examinedAtOnce {
				return err
			}
			if status.Version = c.Version; o.covers(c.DB) {
				keys = append(keys, c.Key)
			}
		}
		status.Version = tx.Version()
		return nil
	})
	return keys, err
}

// neighbourhood is a record, if it is comparable, and after it those that it may be one with.
type neighbourhood struct {
	keys    []index.Key
	records []linkage.Record
}

// ring finds the links of some records, and returns their partners, old and new,
// that are yet to be examined.
func (e *examination) ring(ctx context.Context, ring []index.Key, pairs []*Waiting) (next []index.Key, err error) {
	e.former = map[index.Key][]index.Key{}
	for _, k := range ring {
		e.examined[k], e.former[k] = true, nil
	}
	for _, w := range pairs {
		for _, ends := range [2][2]index.Key{{w.A, w.B}, {w.B, w.A}} {
			if partners, ok := e.former[ends[0]]; ok {
				e.former[ends[0]] = append(partners, ends[1])
			}
		}
	}
	partners := map[index.Key]bool{}
	for keys := range slices.Chunk(ring, 256) {
		found, err := e.gather(ctx, keys)
		if err != nil {
			return nil, err
		}
		for i, n := range found {
			for _, k := range append(e.link(n), e.former[keys[i]]...) {
				if !e.examined[k] && !partners[k] {
					partners[k], next = true, append(next, k)
				}
			}
		}
	}
	return next, nil
}

// gather looks up records side by side.
func (e *examination) gather(ctx context.Context, keys []index.Key) ([]neighbourhood, error) {
	found := make([]neighbourhood, len(keys))
	var group errgroup.Group
	for worker, l := range e.lookups {
		group.Go(func() (err error) {
			for i := worker; i < len(keys) && err == nil; i += len(e.lookups) {
				err = e.ix.View(func(tx *index.Tx) error { return e.around(tx, l, keys[i], &found[i]) })
			}
			return errors.Join(err, ctx.Err())
		})
	}
	return found, group.Wait()
}

func (e *examination) around(tx *index.Tx, l *lookup, own index.Key, n *neighbourhood) error {
	add := func(k index.Key) error {
		var evidence linkage.Record
		if _, added := e.numbers[k]; !added || k == own && e.changed[k] {
			r, err := read(tx, k)
			if errors.Is(err, index.ErrNotFound) || err == nil && !linkage.Comparable(r.Authority) {
				return nil
			} else if err != nil {
				return err
			}
			evidence = r.forLinkage(tx, k.DB == e.Against)
		}
		n.keys, n.records = append(n.keys, k), append(n.records, evidence)
		return nil
	}
	err := add(own)
	if len(n.keys) == 0 {
		return err
	}
	partners := e.former[own]
	if e.changed[own] {
		// Any other record has no new partner but a changed one, which finds it.
		partners = append(l.neighbours(n.records[0].Authority, e.other(own.DB), false), partners...)
	}
	for _, k := range partners {
		if err == nil && !slices.Contains(n.keys, k) {
			err = add(k)
		}
	}
	return err
}

// link weighs a record against its neighbours, and returns those that it may be one with.
func (e *examination) link(n neighbourhood) (partners []index.Key) {
	for i, k := range n.keys {
		if _, added := e.numbers[k]; !added {
			e.numbers[k], e.keys = e.Add(n.records[i]), append(e.keys, k)
		}
	}
	for i := 1; i < len(n.keys); i++ {
		a, b := n.keys[0], n.keys[i]
		if a.DB == e.Against || a.DB == b.DB && olderFirst(b, a) {
			a, b = b, a
		}
		if l, listed := e.weigher.Link(e.numbers[a], e.numbers[b]); listed {
			e.links, partners = append(e.links, l), append(partners, n.keys[i])
		}
	}
	return partners
}

// olderFirst orders two ids as serial numbers.
func olderFirst(a, b index.Key) bool {
	return len(a.ID) < len(b.ID) || len(a.ID) == len(b.ID) && a.ID < b.ID
}
