package duplicates

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/index"
)

// ScanOptions say what to scan. The zero value scans each database by itself.
type ScanOptions struct {
	DB string
	// Against is a second database. Only pairs between DB and it are then listed.
	Against string
	// Limit, unless 0, is how many of the best pairs are reported.
	Limit int
	// Workers is how many cores to use; all when 0.
	Workers int
	// Progress is told the share of the work that is done, from 0 to 1.
	Progress func(share float64)
	// Each, if set, is given the pairs one by one, best first, and the report
	// holds none. A national file's pairs are too many to keep in memory.
	Each func(Pair) error
}

// Report is what a scan found.
type Report struct {
	// Pairs are best first. Found counts them before any limit.
	Pairs []Pair
	Found int
	// Records counts the records that were scanned, and Comparisons the pairs weighed.
	Records, Comparisons int
}

// Check gives [ErrInvalid] unless the options name databases that can be scanned.
func (o ScanOptions) Check(ix *index.Index) error {
	for _, db := range []string{o.DB, o.Against} {
		if db != "" && !ix.HasDatabase(db) {
			return refuse(ErrInvalid, "there is no database named %q", db)
		}
	}
	if o.Against != "" && (o.DB == "" || o.DB == o.Against) {
		return refuse(ErrInvalid, "to scan against %q, name another database to scan", o.Against)
	}
	return nil
}

// covers reports whether the options ask for a database's records.
func (o ScanOptions) covers(db string) bool { return o.DB == "" || db == o.DB || db == o.Against }

// other is the database in which a record of db may have its duplicate.
func (o ScanOptions) other(db string) string {
	if db == o.Against {
		return o.DB
	}
	return cmp.Or(o.Against, db)
}

// Scan finds the pairs of live records that may be one. It leaves out those
// that a cataloguer has told apart or linked. Searches and writes go on meanwhile.
func Scan(ctx context.Context, ix *index.Index, o ScanOptions) (Report, error) {
	s, err := runScan(ctx, ix, o)
	if err != nil {
		return Report{}, err
	}
	for _, f := range s.found {
		pair := f.pair()
		_, pair.Evidence, _ = f.weigher.Explain(int(f.A), int(f.B), f.Rivals)
		if err = ctx.Err(); err == nil && o.Each != nil {
			err = o.Each(pair)
		} else {
			s.report.Pairs = append(s.report.Pairs, pair)
		}
		if err != nil {
			return Report{}, err
		}
	}
	return s.report, nil
}

// comparison is the records of one database, or of two against each other.
type comparison struct {
	*linkage.File
	weigher *linkage.Weigher
	// key names a record of the file.
	key func(record int32) index.Key
}

// finding is a link in a comparison.
type finding struct {
	*comparison
	linkage.Link
}

// pair is without its evidence.
func (f finding) pair() Pair {
	p := Pair{A: Ref{DB: f.key(f.A).DB}, B: Ref{DB: f.key(f.B).DB}, Group: int(f.Group), Assessment: assess(f.Link, nil)}
	p.A.ID, p.A.Heading, p.Entity = f.Describe(int(f.A))
	p.B.ID, p.B.Heading, _ = f.Describe(int(f.B))
	return p
}

// rank returns the links that are worth listing and not yet settled. Their
// groups are numbered on from groups, which it advances.
func (c *comparison) rank(links []linkage.Link, settled map[[2]index.Key]Action, groups *int32) (found []finding) {
	decided := func(a, b int32, action Action) bool {
		return len(settled) > 0 && settled[[2]index.Key{c.key(a), c.key(b)}] == action
	}
	c.weigher = c.Weigher()
	earlier := *groups
	for _, l := range c.weigher.Rank(links, func(a, b int32) bool { return decided(a, b, MarkDifferent) }) {
		if l.Group > 0 {
			l.Group += earlier
			*groups = max(*groups, l.Group)
		}
		if !decided(l.A, l.B, MarkSame) {
			found = append(found, finding{c, l})
		}
	}
	return found
}

// readingShare is about how much of a scan's time goes into reading the records.
const readingShare = 0.3

type scan struct {
	ScanOptions
	ix     *index.Index
	report Report
	// found is best first.
	found  []finding
	groups int32
	common linkage.Citations

	// Progress is counted in records, each of which is read and then compared.
	sizes map[string]int
	total int
	done  float64
}

func runScan(ctx context.Context, ix *index.Index, o ScanOptions) (*scan, error) {
	if err := o.Check(ix); err != nil {
		return nil, err
	}
	settled, err := NewLedger(ix).settled()
	if err != nil {
		return nil, err
	}
	s := &scan{ScanOptions: o, ix: ix, sizes: map[string]int{}, common: linkage.Citations{}}
	for _, db := range ix.Databases() {
		if o.covers(db.Name) {
			s.sizes[db.Name] = db.Records
			s.total += db.Records
		}
	}
	for _, db := range ix.Databases() {
		if o.DB != "" && db.Name != o.DB {
			continue
		}
		if err := s.database(ctx, db.Name, settled); err != nil {
			return nil, fmt.Errorf("scanning %s: %w", db.Name, err)
		}
	}
	slices.SortStableFunc(s.found, func(a, b finding) int { return cmp.Compare(b.Odds, a.Odds) })
	if s.report.Found = len(s.found); o.Limit > 0 {
		s.found = s.found[:min(len(s.found), o.Limit)]
	}
	return s, nil
}

func (s *scan) advance(records float64) {
	if s.done += records; s.Progress != nil {
		s.Progress(min(1, s.done/float64(max(s.total, 1))))
	}
}

func (s *scan) database(ctx context.Context, db string, settled map[[2]index.Key]Action) error {
	size := s.sizes[db] + s.sizes[s.Against]
	file := linkage.NewFile(size, nil)
	if err := s.read(ctx, file, db); err != nil {
		return err
	}
	firstSide := file.Len()
	if s.Against != "" {
		if err := s.read(ctx, file, s.Against); err != nil || !file.HasSides() {
			return err
		}
	}
	links, comparisons := file.Scan(ctx, s.workers(), func(step float64) { s.advance(step * float64(size) * (1 - readingShare)) })
	if ctx.Err() != nil {
		return ctx.Err()
	}
	c := &comparison{File: file, key: func(record int32) index.Key {
		id, _, _ := file.Describe(int(record))
		if int(record) < firstSide {
			return index.Key{DB: db, ID: id}
		}
		return index.Key{DB: s.Against, ID: id}
	}}
	s.found = append(s.found, c.rank(links, settled, &s.groups)...)
	s.report.Records += file.Len()
	s.report.Comparisons += comparisons
	file.AddCommon(s.common)
	return nil
}

func (o ScanOptions) workers() int { return cmp.Or(max(o.Workers, 0), runtime.GOMAXPROCS(0)) }

// read adds a database's records to a file, while the next ones are being interpreted.
func (s *scan) read(ctx context.Context, file *linkage.File, db string) error {
	const batchSize = 512
	batches := make(chan []linkage.Record, 2)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		defer close(batches)
		var stored []index.Stored
		send := func() error {
			batch, err := s.describe(stored)
			batches <- batch
			stored = stored[:0]
			return err
		}
		for one, err := range s.ix.Records(ctx, db) {
			if stored = append(stored, one); err == nil && len(stored) == batchSize {
				err = send()
			}
			if err != nil {
				return err
			}
		}
		return send()
	})
	for batch := range batches {
		for _, r := range batch {
			if linkage.Comparable(r.Authority) && file.Len() < linkage.MaxRecords {
				file.Add(r)
			}
		}
		s.advance(float64(len(batch)) * readingShare)
	}
	if file.Len() == linkage.MaxRecords {
		return fmt.Errorf("a scan takes at most %d records", linkage.MaxRecords-1)
	}
	return group.Wait()
}

func (s *scan) describe(stored []index.Stored) (batch []linkage.Record, err error) {
	err = s.ix.View(func(tx *index.Tx) error {
		for _, one := range stored {
			r, err := interpret(one)
			if err != nil {
				return err
			}
			batch = append(batch, r.forLinkage(tx, one.DB == s.Against))
		}
		return nil
	})
	return batch, err
}
