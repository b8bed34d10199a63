package duplicates

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/match"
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

// Scan finds the pairs of live records that may be one. It leaves out those
// that a cataloguer has told apart or linked. Searches and writes go on meanwhile.
func Scan(ctx context.Context, ix *index.Index, o ScanOptions) (Report, error) {
	if err := o.Check(ix); err != nil {
		return Report{}, err
	}
	settled, err := NewLedger(ix).settled()
	if err != nil {
		return Report{}, err
	}
	s := scan{ScanOptions: o, ix: ix, settled: settled, sizes: map[string]int{}}
	for _, db := range ix.Databases() {
		if o.DB == "" || db.Name == o.DB || db.Name == o.Against {
			s.sizes[db.Name] = db.Records
			s.total += db.Records
		}
	}
	for _, db := range ix.Databases() {
		if o.DB != "" && db.Name != o.DB {
			continue
		}
		if err := s.database(ctx, db.Name); err != nil {
			return Report{}, fmt.Errorf("scanning %s: %w", db.Name, err)
		}
	}
	slices.SortStableFunc(s.report.Pairs, func(a, b Pair) int { return cmp.Compare(b.Score, a.Score) })
	if o.Limit > 0 && len(s.report.Pairs) > o.Limit {
		s.report.Pairs = slices.Clone(s.report.Pairs[:o.Limit])
	}
	return s.report, nil
}

// readingShare is about how much of a scan's time goes into reading the records.
const readingShare = 0.35

type scan struct {
	ScanOptions
	ix      *index.Index
	settled map[[2]index.Key]Action
	report  Report
	groups  int

	// Progress is counted in records, each of which is read and then compared.
	sizes map[string]int
	total int
	done  float64
}

func (s *scan) advance(records float64) {
	if s.done += records; s.Progress != nil {
		s.Progress(min(1, s.done/float64(max(s.total, 1))))
	}
}

func (s *scan) database(ctx context.Context, db string) error {
	// numbers has a place for each record that a decision names.
	numbers := map[index.Key]int{}
	for pair := range s.settled {
		numbers[pair[0]], numbers[pair[1]] = -1, -1
	}
	file := match.NewFile()
	if err := s.read(ctx, file, db, numbers); err != nil {
		return err
	}
	other := db
	if s.Against != "" {
		other = s.Against
		if err := s.read(ctx, file, other, numbers); err != nil {
			return err
		}
		if !file.HasSides() {
			return nil
		}
	}
	decided := map[[2]int]Action{}
	for pair, action := range s.settled {
		a, b := numbers[pair[0]], numbers[pair[1]]
		decided[[2]int{a, b}], decided[[2]int{b, a}] = action, action
	}
	size := float64(s.sizes[db] + s.sizes[s.Against])
	result, err := file.Scan(ctx, match.Options{
		Apart:    func(a, b int) bool { return decided[[2]int{a, b}] == MarkDifferent },
		Settled:  func(a, b int) bool { return decided[[2]int{a, b}] == MarkSame },
		Limit:    s.Limit,
		Workers:  cmp.Or(max(s.Workers, 0), runtime.GOMAXPROCS(0)),
		Progress: func(step float64) { s.advance(step * size * (1 - readingShare)) },
	})
	if err == nil {
		s.collect(file, result, db, other)
	}
	return err
}

func (s *scan) read(ctx context.Context, file *match.File, db string, numbers map[index.Key]int) error {
	const step = 1024
	count := 0
	for stored, err := range s.ix.Records(ctx, db) {
		if err != nil {
			return err
		}
		if count++; count%step == 0 {
			s.advance(step * readingShare)
		}
		authority, err := comarc.Interpret(stored.Record)
		if err != nil {
			return fmt.Errorf("record %q: %w", stored.ID, err)
		}
		if !match.Comparable(authority) {
			continue
		}
		number := file.Add(authority, comarc.Sources(stored.Record), db == s.Against)
		if number == match.MaxRecords {
			return fmt.Errorf("a scan takes at most %d records", match.MaxRecords)
		}
		if _, named := numbers[stored.Key]; named {
			numbers[stored.Key] = number
		}
		s.report.Records++
	}
	s.advance(float64(count%step) * readingShare)
	return nil
}

func (s *scan) collect(file *match.File, result match.Result, dbA, dbB string) {
	s.report.Found += result.Found
	s.report.Comparisons += result.Comparisons
	s.report.Pairs = slices.Grow(s.report.Pairs, len(result.Pairs))
	earlier := s.groups
	for _, found := range result.Pairs {
		p := Pair{A: Ref{DB: dbA}, B: Ref{DB: dbB}, Assessment: assess(found)}
		p.A.ID, p.A.Heading, p.Entity = file.Record(found.A)
		p.B.ID, p.B.Heading, _ = file.Record(found.B)
		if found.Group > 0 {
			p.Group = earlier + found.Group
			s.groups = max(s.groups, p.Group)
		}
		s.report.Pairs = append(s.report.Pairs, p)
	}
}
