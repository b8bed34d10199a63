package review

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"runtime"
	"sync"
	"time"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

const (
	// followInterval is how often the server looks for changed records.
	followInterval = 2 * time.Second
	// longestWait is how long it lets an import go on before it examines what has come.
	longestWait = 5 * time.Minute
	// fewChanges are examined while a cataloguer waits, so that the queue shows their own work.
	fewChanges = 100
)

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
	// Updated is when changed records were last examined, and Behind how many changes are yet to be.
	Updated time.Time `json:"updated,omitzero"`
	Behind  int       `json:"behind"`
}

// scanner runs one scan at a time, and between scans keeps the backlog current.
type scanner struct {
	ix      *index.Index
	backlog *duplicates.Backlog
	logger  *slog.Logger
	scans   sync.WaitGroup

	mu sync.Mutex
	// unfinished is the latest scan, unless that is the backlog's own.
	unfinished scanStatus
	cancel     context.CancelFunc
}

func (s *scanner) status() (scanStatus, error) {
	s.mu.Lock()
	status := s.unfinished
	s.mu.Unlock()
	kept, err := s.backlog.Status()
	behind, behindErr := s.backlog.Behind()
	switch {
	case status.State != "":
	case kept.Finished.IsZero():
		status.State = idle
	default:
		status = scanStatus{State: done, DB: kept.DB, Against: kept.Against, Progress: 1, Started: kept.Started, Finished: kept.Finished}
	}
	status.Records, status.Found, status.Updated, status.Behind = kept.Records, kept.Found, kept.Updated, behind
	return status, cmp.Or(err, behindErr)
}

// list returns the backlog's pairs, with the latest few changes examined.
func (s *scanner) list(ctx context.Context, f duplicates.Filter) (status scanStatus, open, later []*duplicates.Waiting, err error) {
	if status, err = s.status(); err == nil && status.State != running && 0 < status.Behind && status.Behind <= fewChanges {
		if err = s.backlog.Refresh(ctx, 1); err == nil {
			status, err = s.status()
		}
	}
	if err == nil {
		open, later, err = s.backlog.List(f)
	}
	return status, open, later, err
}

// spareCores leaves one to the searches.
func spareCores() int { return max(1, min(runtime.GOMAXPROCS(0), runtime.NumCPU())-1) }

func (s *scanner) start(db, against string) error {
	o := duplicates.ScanOptions{DB: db, Against: against, Workers: spareCores()}
	if err := o.Check(s.ix); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.unfinished.State == running {
		return errScanning
	}
	ctx, cancel := context.WithCancel(context.Background())
	s.unfinished, s.cancel = scanStatus{State: running, DB: db, Against: against, Started: now()}, cancel
	s.scans.Go(func() {
		defer cancel()
		defer site.MakeRoom()()
		s.run(ctx, o)
	})
	return nil
}

func (s *scanner) run(ctx context.Context, o duplicates.ScanOptions) {
	o.Progress = func(share float64) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.unfinished.Progress = share
	}
	err := s.backlog.Scan(ctx, o)

	s.mu.Lock()
	defer s.mu.Unlock()
	switch s.unfinished.Finished = now(); {
	case errors.Is(err, context.Canceled):
		s.unfinished.State = cancelled
	case err != nil:
		s.unfinished.State = failed
		s.logger.Error("the scan for duplicates failed", "error", err)
	default:
		s.unfinished = scanStatus{}
	}
}

func (s *scanner) stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancel != nil {
		s.cancel()
	}
}

// follow examines changed records once writing has paused, until ctx ends.
func (s *scanner) follow(ctx context.Context) {
	defer s.scans.Wait()
	defer s.stop()
	var before int
	var current time.Time
	for wait := followInterval; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
		status, err := s.status()
		if status.Behind == 0 || current.IsZero() {
			current = time.Now()
		}
		if status.State != running && status.Behind > 0 && (status.Behind == before || time.Since(current) > longestWait) {
			err, current = s.refresh(ctx), time.Time{}
		}
		if before, wait = status.Behind, followInterval; err != nil && ctx.Err() == nil {
			s.logger.Error("changed records could not be examined for duplicates", "error", err)
			wait = longestWait
		}
	}
}

func (s *scanner) refresh(ctx context.Context) error {
	workers := spareCores()
	defer site.MakeRoom()()
	return s.backlog.Refresh(ctx, workers)
}

func now() time.Time { return time.Now().UTC().Truncate(time.Second) }
