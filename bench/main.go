package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"github.com/kazalka/kazalka/bench/internal/national"
)

type settings struct {
	size, changes, queries int
	seed                   uint64
	duration               time.Duration
	searchd, lucene, dir   string
	scan                   bool
}

func main() {
	var s settings
	flag.IntVar(&s.size, "size", 1_000_000, "records in the file")
	flag.IntVar(&s.changes, "changes", 50_000, "records in the nightly file, at most the size")
	flag.IntVar(&s.queries, "queries", 200_000, "searches, and suggestions, to go round")
	flag.Uint64Var(&s.seed, "seed", 1, "seed of the file and the queries")
	flag.DurationVar(&s.duration, "duration", 15*time.Second, "length of each load, and of its warm-up")
	flag.StringVar(&s.searchd, "searchd", "", "binary to measure (default: build this checkout's)")
	flag.StringVar(&s.lucene, "lucene", "/usr/share/java", "folder of Lucene 8's jars; empty for no comparison")
	flag.StringVar(&s.dir, "dir", "", "where to put the work folder, about 2 KB a record (default: the temporary folder)")
	flag.BoolVar(&s.scan, "duplicates", true, "also scan the file for duplicates")
	flag.Parse()
	if flag.NArg() > 0 || min(s.size, s.changes, s.queries) < 1 || s.duration <= 0 {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, s, os.Stdout, slog.Default())
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, s settings, out io.Writer, log *slog.Logger) error {
	dir, err := os.MkdirTemp(s.dir, "kazalka-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	product, err := newSearchd(ctx, dir, s.searchd)
	if err != nil {
		return err
	}
	engines := []engine{product}
	if peer, err := newLucene(ctx, dir, s.lucene); errors.Is(err, errNoLucene) {
		log.Info("no comparison", "cause", err)
	} else if err != nil {
		return err
	} else {
		engines = append(engines, peer)
	}

	log.Info("inventing the file", "records", s.size)
	w, err := newWorkload(s, dir)
	if err != nil {
		return err
	}
	var results table
	for _, e := range engines {
		t := trial{engine: e, workload: w, log: log.With("engine", e.name), figures: results.column(e.name)}
		if err := t.run(ctx); err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
	}
	fmt.Fprintf(out, "%d records, seed %d; %d connections for %v; %d cores, %s/%s, %s\n\n",
		s.size, s.seed, usualConnections, s.duration, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	return results.print(out)
}

// workload is the same for every engine.
type workload struct {
	settings
	file                     *national.File
	recordsPath, changesPath string
	searches                 []national.Query
	searchPaths, prefixPaths []string
}

func newWorkload(s settings, dir string) (*workload, error) {
	s.changes = min(s.changes, s.size)
	w := &workload{
		settings: s, file: national.New(s.size, s.seed),
		recordsPath: filepath.Join(dir, "national.xml"), changesPath: filepath.Join(dir, "changes.xml"),
	}
	w.searches = w.file.Searches(s.queries)
	for _, q := range w.searches {
		w.searchPaths = append(w.searchPaths, queryPath("search", q.Text))
	}
	for _, prefix := range w.file.Prefixes(s.queries) {
		w.prefixPaths = append(w.prefixPaths, queryPath("suggest", prefix))
	}
	return w, errors.Join(
		writeFile(w.recordsPath, w.file.Write),
		writeFile(w.changesPath, func(out io.Writer) error { return w.file.WriteChanges(out, s.changes) }),
	)
}

// writeFile syncs, so that no import pays for writing out its own input.
func writeFile(path string, write func(io.Writer) error) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(f, 1<<20)
	return errors.Join(write(buffered), buffered.Flush(), f.Sync(), f.Close())
}
