package review

import (
	"context"
	"errors"
	"log/slog"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

// keptPairs is how many of the best pairs the server holds: months of work. As
// they are decided, the next scan brings up more.
const keptPairs = 20000

var errScanning = errors.New("a scan is already running")

// The states of a scan.
const (
	idle      = "idle"
	running   = "running"
	done      = "done"
	cancelled = "cancelled"
	failed    = "failed"
)

// scanStatus describes the latest scan.
type scanStatus struct {
	State    string    `json:"state"`
	DB       string    `json:"db,omitempty"`
	Against  string    `json:"against,omitempty"`
	Progress float64   `json:"progress"`
	Started  time.Time `json:"started,omitzero"`
	Finished time.Time `json:"finished,omitzero"`
	Records  int       `json:"records"`
	Found    int       `json:"found"`
}

// scanner runs one scan at a time, and keeps the last complete report.
type scanner struct {
	ix     *index.Index
	logger *slog.Logger

	mu     sync.Mutex
	latest scanStatus
	pairs  []duplicates.Pair
	cancel context.CancelFunc
}

func (s *scanner) status() (scanStatus, []duplicates.Pair) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.latest.State == "" {
		return scanStatus{State: idle}, nil
	}
	return s.latest, s.pairs
}

func (s *scanner) start(db, against string) error {
	// One core is left to the searches.
	o := duplicates.ScanOptions{DB: db, Against: against, Limit: keptPairs, Workers: max(1, runtime.GOMAXPROCS(0)-1)}
	if err := o.Check(s.ix); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.latest.State == running {
		return errScanning
	}
	ctx, cancel := context.WithCancel(context.Background())
	s.latest, s.cancel = scanStatus{State: running, DB: db, Against: against, Started: now()}, cancel
	go func() {
		defer cancel()
		defer site.MakeRoom()()
		s.run(ctx, o)
	}()
	return nil
}

func (s *scanner) run(ctx context.Context, o duplicates.ScanOptions) {
	o.Progress = func(share float64) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.latest.Progress = share
	}
	report, err := duplicates.Scan(ctx, s.ix, o)

	s.mu.Lock()
	defer s.mu.Unlock()
	switch s.latest.Finished = now(); {
	case errors.Is(err, context.Canceled):
		s.latest.State = cancelled
	case err != nil:
		s.latest.State = failed
		s.logger.Error("the scan for duplicates failed", "error", err)
	default:
		s.latest.State, s.latest.Progress, s.latest.Records, s.latest.Found = done, 1, report.Records, report.Found
		s.pairs = report.Pairs
	}
}

func (s *scanner) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancel != nil {
		s.cancel()
	}
}

// forget drops a pair of which a record has gone since the scan.
func (s *scanner) forget(gone duplicates.Pair) {
	s.mu.Lock()
	defer s.mu.Unlock()
	// Requests may still be reading the old slice.
	s.pairs = slices.DeleteFunc(slices.Clone(s.pairs), func(p duplicates.Pair) bool { return p.A == gone.A && p.B == gone.B })
}

func now() time.Time { return time.Now().UTC().Truncate(time.Second) }
