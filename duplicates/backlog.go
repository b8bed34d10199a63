package duplicates

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/index"
)

// The backlog lies in a table of its own, as JSON:
//
//	status                         a BacklogStatus
//	common                         the sources, titles and identifiers that many records have
//	pair/"db" "id" "db" "id"       a Waiting
//
// The status is written last, so work that was cut short is done again.
const (
	backlogTable  = "duplicates"
	statusKey     = "status"
	commonKey     = "common"
	waitingPrefix = "pair/"
)

// Backlog is the pairs that the last scan found, kept in the data directory and
// brought up to date as records change. Its methods may be called concurrently.
type Backlog struct {
	ix       *index.Index
	volatile bool
	// working is held by a scan or a refresh. Readers take the current state, which never changes.
	working sync.Mutex
	current atomic.Pointer[backlogState]
	load    func() error
}

type backlogState struct {
	BacklogStatus
	common linkage.Citations
	// pairs are best first.
	pairs []*Waiting
}

// BacklogStatus says what a backlog covers. It is zero before the first scan.
type BacklogStatus struct {
	DB      string `json:"db"`
	Against string `json:"against"`
	// Started, Finished and Records describe the last full scan.
	Started  time.Time `json:"started"`
	Finished time.Time `json:"finished"`
	Records  int       `json:"records"`
	// Found counts the pairs, decided or not.
	Found int `json:"found"`
	// Version is that of the last change to have been examined, at Updated.
	Version uint64    `json:"version"`
	Updated time.Time `json:"updated"`
	// Groups is the last number that a group was given.
	Groups int32 `json:"groups"`
}

// Waiting is a pair in the backlog. [Backlog.Explain] gives its headings and evidence.
type Waiting struct {
	A       index.Key     `json:"a"`
	B       index.Key     `json:"b"`
	Entity  comarc.Entity `json:"entity"`
	Verdict Verdict       `json:"verdict"`
	Score   float64       `json:"score"`
	// Rivals is what the log-odds have lost to other pairs.
	Rivals float32 `json:"rivals,omitempty"`
	Group  int     `json:"group,omitempty"`
	// Since is when the pair was first found.
	Since time.Time `json:"since"`
}

func (w *Waiting) key() string {
	return waitingPrefix + strings.TrimPrefix(pairKey(w.A, w.B), pairPrefix)
}

// NewBacklog returns the backlog of a data directory, of which there must be one
// at a time. A volatile one writes nothing, and so suits a read-only directory.
func NewBacklog(ix *index.Index, volatile bool) *Backlog {
	b := &Backlog{ix: ix, volatile: volatile}
	b.current.Store(&backlogState{})
	b.load = sync.OnceValue(func() error { return ix.View(b.read) })
	return b
}

func (b *Backlog) read(tx *index.Tx) error {
	table, s := tx.Table(backlogTable), &backlogState{}
	for key, data := range table.Scan("", "") {
		var err error
		switch key {
		case statusKey:
			err = json.Unmarshal(data, &s.BacklogStatus)
		case commonKey:
			err = json.Unmarshal(data, &s.common)
		default:
			s.pairs = append(s.pairs, new(Waiting))
			err = json.Unmarshal(data, s.pairs[len(s.pairs)-1])
		}
		if err != nil {
			return fmt.Errorf("%w: the queue of duplicates, at %s: %w", index.ErrDamaged, key, err)
		}
	}
	slices.SortFunc(s.pairs, bestFirst)
	s.Found = len(s.pairs)
	b.current.Store(s)
	return nil
}

func bestFirst(x, y *Waiting) int {
	if x.Score != y.Score {
		return cmp.Compare(y.Score, x.Score)
	}
	return cmp.Or(strings.Compare(x.A.DB, y.A.DB), strings.Compare(x.A.ID, y.A.ID), strings.Compare(x.B.ID, y.B.ID))
}

// Status says what the backlog covers.
func (b *Backlog) Status() (BacklogStatus, error) {
	err := b.load()
	return b.current.Load().BacklogStatus, err
}

// Filter picks pairs. Its zero value picks all.
type Filter struct {
	Entity  comarc.Entity
	Verdict Verdict
	// Since leaves out the pairs that were first found before it.
	Since time.Time
}

// List returns, best first, the pairs that are undecided and those that were put
// off. They must not be changed.
func (b *Backlog) List(f Filter) (open, later []*Waiting, err error) {
	if err := b.load(); err != nil {
		return nil, nil, err
	}
	sift, err := NewLedger(b.ix).sieve()
	for _, w := range b.current.Load().pairs {
		if cmp.Or(f.Entity, w.Entity) != w.Entity || cmp.Or(f.Verdict, w.Verdict) != w.Verdict || w.Since.Before(f.Since) {
			continue
		}
		if isOpen, isLater := sift(w.A, w.B); isOpen {
			open = append(open, w)
		} else if isLater {
			later = append(later, w)
		}
	}
	return open, later, err
}

// Explain weighs a waiting pair's records as they now are. It gives [ErrStale]
// or [index.ErrNotFound] if one has gone since it was last examined.
func (b *Backlog) Explain(w *Waiting) (pair Pair, err error) {
	s := b.current.Load()
	err = b.ix.View(func(tx *index.Tx) error {
		first, second, err := readPair(tx, w.A, w.B)
		if err != nil {
			return err
		}
		pair = compare(b.ix, tx, first, second, s.common, w.Rivals)
		if pair.Since = w.Since; max(first.Version, second.Version) <= s.Version {
			pair.Score, pair.Verdict, pair.Group = w.Score, w.Verdict, w.Group
		}
		return nil
	})
	return pair, err
}

// Scan replaces the backlog with what a full scan finds. A pair that was there
// already keeps the time when it was first found.
func (b *Backlog) Scan(ctx context.Context, o ScanOptions) error {
	b.working.Lock()
	defer b.working.Unlock()
	if err := b.load(); err != nil {
		return err
	}
	return b.scan(ctx, o)
}

func (b *Backlog) scan(ctx context.Context, o ScanOptions) error {
	status := BacklogStatus{DB: o.DB, Against: o.Against, Started: now()}
	if err := b.ix.View(func(tx *index.Tx) error { status.Version = tx.Version(); return nil }); err != nil {
		return err
	}
	s, err := runScan(ctx, b.ix, o)
	if err != nil {
		return err
	}
	status.Finished, status.Records, status.Groups = now(), s.report.Records, s.groups
	return b.replace(ctx, status, s.common, s.found, func(*Waiting) bool { return true })
}

func now() time.Time { return time.Now().UTC().Truncate(time.Second) }

// replace puts findings in the place of the pairs that they supersede.
func (b *Backlog) replace(ctx context.Context, status BacklogStatus, common linkage.Citations, found []finding, superseded func(*Waiting) bool) error {
	old := b.current.Load()
	s := &backlogState{status, common, make([]*Waiting, 0, max(len(old.pairs), len(found)))}
	s.Updated = now()
	gone, writes := map[string]*Waiting{}, map[string]any{}
	for _, w := range old.pairs {
		if superseded(w) {
			gone[w.key()] = w
		} else {
			s.pairs = append(s.pairs, w)
		}
	}
	for _, f := range found {
		p := f.pair()
		// Clones, or the ids would keep the packed records alive.
		p.A.ID, p.B.ID = strings.Clone(p.A.ID), strings.Clone(p.B.ID)
		w := &Waiting{p.A.Key(), p.B.Key(), p.Entity, p.Verdict, p.Score, f.Rivals, p.Group, s.Updated}
		key := w.key()
		if gone[key] != nil {
			w.Since = gone[key].Since
		}
		if gone[key] == nil || *gone[key] != *w {
			writes[key] = w
		}
		delete(gone, key)
		s.pairs = append(s.pairs, w)
	}
	for key := range gone {
		writes[key] = nil
	}
	if !maps.Equal(common, old.common) {
		writes[commonKey] = common
	}
	slices.SortFunc(s.pairs, bestFirst)
	s.Found = len(s.pairs)
	writes[statusKey] = s.BacklogStatus
	// A scan may be stopped until now, but not half stored.
	err := b.write(context.WithoutCancel(ctx), writes)
	if err == nil {
		b.current.Store(s)
	}
	return err
}

// write stores values in the order of their keys, and removes those that are nil.
func (b *Backlog) write(ctx context.Context, values map[string]any) error {
	const batch = 10_000
	if b.volatile {
		return nil
	}
	for keys := range slices.Chunk(slices.Sorted(maps.Keys(values)), batch) {
		err := b.ix.Update(ctx, func(tx *index.Tx) (err error) {
			table := tx.Table(backlogTable)
			for i := 0; i < len(keys) && err == nil; i++ {
				var data []byte
				if value := values[keys[i]]; value != nil {
					data, err = json.Marshal(value)
				}
				err = cmp.Or(err, table.Set(keys[i], data))
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
