package main

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"os"
	"time"
)

const (
	usualConnections = 4
	manyConnections  = 256
	coldSearches     = 1000
	judgedQueries    = 2000
	startTimeout     = 5 * time.Minute
)

// trial measures one engine.
type trial struct {
	engine
	*workload
	log *slog.Logger
	// figures takes each result.
	figures func(name string, value float64)

	key, addr string
	// env is added to the engine's environment.
	env    []string
	server *process
	search *load
}

func (t *trial) run(ctx context.Context) error {
	t.key = rand.Text()
	t.env = []string{"SEARCHD_KEY=" + t.key}
	if err := t.measureImport(ctx); err != nil {
		return err
	}
	if err := t.measureScan(ctx); err != nil {
		return err
	}
	if err := t.measureColdStart(ctx); err != nil {
		return err
	}
	waited, err := t.startServer(ctx)
	if err != nil {
		return err
	}
	defer t.server.end()
	t.figures("start to first answer, s", waited.Seconds())
	steps := []func(context.Context) error{t.measureQueries, t.measureAlone, t.measureFirstHits}
	if t.whole {
		steps = append(steps, t.measureBrowse, t.measureCrowd, t.measureChanges)
	} else {
		steps = append(steps, t.measureCrowd)
	}
	for _, step := range steps {
		if err := step(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (t *trial) memory(name string, bytes int64) {
	if bytes > 0 {
		t.figures(name+", MiB", float64(bytes)/mebibyte)
	}
}

// measureCommand runs a command to its end.
func (t *trial) measureCommand(ctx context.Context, name string, command []string, lastArg string) error {
	t.log.Info("running", "command", name)
	begun := time.Now()
	p, err := start(ctx, command, lastArg, t.env)
	if err != nil {
		return err
	}
	defer p.end()
	if <-p.exited; p.err != nil {
		return p.err
	}
	elapsed := time.Since(begun)
	t.figures(name+", s", elapsed.Seconds())
	t.figures(name+", µs a record", float64(elapsed.Microseconds())/float64(t.size))
	t.memory(name+", peak heap", p.heap.Load())
	t.memory(name+", peak resident", p.resident.Load())
	return nil
}

func (t *trial) measureImport(ctx context.Context) error {
	if err := t.measureCommand(ctx, "import", t.importCommand, t.recordsPath); err != nil {
		return err
	}
	size, err := folderSize(t.data)
	t.memory("disk", size)
	return err
}

func (t *trial) measureScan(ctx context.Context) error {
	if !t.scan || t.scanCommand == nil {
		return nil
	}
	return t.measureCommand(ctx, "duplicates", t.scanCommand, database)
}

// measureColdStart times a server whose files are not in the page cache.
func (t *trial) measureColdStart(ctx context.Context) error {
	if err := evict(t.data); errors.Is(err, errors.ErrUnsupported) {
		return nil
	} else if err != nil {
		return err
	}
	waited, err := t.startServer(ctx)
	if err != nil {
		return err
	}
	defer t.server.end()
	t.search.limit = t.search.next.Load() + coldSearches
	got, err := t.search.drive(ctx, usualConnections)
	if err != nil {
		return err
	}
	t.figures("cold cache: start to first answer, s", waited.Seconds())
	t.figures("cold cache: first "+thousands(coldSearches)+" searches, 99th percentile, ms", got.percentile(99))
	return nil
}

// startServer returns once a search has been answered.
func (t *trial) startServer(ctx context.Context) (waited time.Duration, err error) {
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return 0, err
	}
	t.addr = free.Addr().String()
	if err := free.Close(); err != nil {
		return 0, err
	}
	begun := time.Now()
	if t.server, err = start(ctx, t.serveCommand, t.addr, t.env); err != nil {
		return 0, err
	}
	for t.search = (&load{addr: t.addr, paths: t.searchPaths}); time.Since(begun) < startTimeout; {
		if _, err = t.search.driveFor(ctx, 1, 0); err == nil {
			return time.Since(begun), nil
		}
		select {
		case <-t.server.exited:
			return 0, errors.Join(errors.New("the server ended before it answered"), t.server.err)
		case <-time.After(5 * time.Millisecond):
		}
	}
	t.server.end()
	return 0, fmt.Errorf("no answer in %v: %w", startTimeout, err)
}

func (t *trial) measureQueries(ctx context.Context) error {
	for _, kind := range []struct {
		name, plural string
		*load
	}{{"search", "searches", t.search}, {"suggestion", "suggestions", &load{addr: t.addr, paths: t.prefixPaths}}} {
		t.log.Info("loading", "route", kind.name)
		// The warm-up fills the page cache and lets Java compile.
		if _, err := kind.driveFor(ctx, usualConnections, t.duration); err != nil {
			return err
		}
		got, err := kind.driveFor(ctx, usualConnections, t.duration)
		if err != nil {
			return err
		}
		t.figures(kind.plural+" a second", got.rate())
		t.figures(kind.name+", median, ms", got.percentile(50))
		t.figures(kind.name+", 99th percentile, ms", got.percentile(99))
	}
	t.memory("serving, peak heap", t.server.heap.Load())
	return nil
}

// measureAlone times searches that wait for no other.
func (t *trial) measureAlone(ctx context.Context) error {
	got, err := t.search.driveFor(ctx, 1, t.duration)
	if err == nil {
		t.figures("search, one connection, median, ms", got.percentile(50))
	}
	return err
}

// measureFirstHits guards against speed that is bought with wrong answers.
func (t *trial) measureFirstHits(context.Context) error {
	return errors.Join(t.judge("right first hit, %", false), t.judge("right first hit, hard kinds, %", true))
}

func (t *trial) judge(name string, hard bool) error {
	conn, err := dial(t.addr)
	if err != nil {
		return err
	}
	defer conn.Close()
	asked, right := 0, 0
	for i, q := range t.searches {
		if !q.Judged() || q.Hard != hard || asked == judgedQueries {
			continue
		}
		var (
			body   bytes.Buffer
			result struct{ Hits []struct{ ID string } }
		)
		if err := conn.get(t.searchPaths[i], &body); err != nil {
			return err
		}
		if err := json.Unmarshal(body.Bytes(), &result); err != nil {
			return err
		}
		if asked++; len(result.Hits) > 0 && t.file.Answers(q, result.Hits[0].ID) {
			right++
		}
	}
	if asked > 0 {
		t.figures(name, 100*float64(right)/float64(asked))
	}
	return nil
}

func (t *trial) measureCrowd(ctx context.Context) error {
	t.log.Info("loading", "connections", manyConnections)
	got, err := t.search.driveFor(ctx, manyConnections, t.duration)
	if err != nil {
		return err
	}
	name := fmt.Sprintf("%d connections:", manyConnections)
	t.figures(name+" searches a second", got.rate())
	t.figures(name+" 99th percentile, ms", got.percentile(99))
	t.memory(name+" peak heap", t.server.heap.Load())
	return nil
}

func (t *trial) measureBrowse(ctx context.Context) error {
	for _, letter := range []string{"A", "Ž"} {
		page := &load{addr: t.addr, paths: []string{"/api/v1/browse?limit=20&from=" + url.QueryEscape(letter)}}
		got, err := page.driveFor(ctx, 1, t.duration/10)
		if err != nil {
			return err
		}
		t.figures("a page of browse at "+letter+", median, ms", got.percentile(50))
	}
	return nil
}

func (t *trial) measureChanges(ctx context.Context) error {
	t.log.Info("applying changes under load", "changes", t.changes)
	applying, applied := context.WithCancel(ctx)
	outcome := make(chan error, 1)
	go func() {
		defer applied()
		outcome <- t.sendChanges(applying)
	}()
	got, err := t.search.drive(applying, usualConnections)
	applied()
	if err := errors.Join(err, <-outcome); err != nil {
		return err
	}
	name := thousands(t.changes) + " changes under load:"
	t.figures(name+" time to apply, s", got.elapsed.Seconds())
	t.figures(name+" searches a second", got.rate())
	t.figures(name+" 99th percentile, ms", got.percentile(99))
	return nil
}

func (t *trial) sendChanges(ctx context.Context) error {
	file, err := os.Open(t.changesPath)
	if err != nil {
		return err
	}
	defer file.Close()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://"+t.addr+"/api/v1/import?db="+database, file)
	if err != nil {
		return err
	}
	request.Header.Set("Authorization", "Bearer "+t.key)
	reply, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer reply.Body.Close()
	report, err := io.ReadAll(reply.Body)
	if reply.StatusCode != http.StatusOK {
		return fmt.Errorf("the changes got %s: %.500s", reply.Status, report)
	}
	return err
}
