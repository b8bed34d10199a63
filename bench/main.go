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
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/kazalka/kazalka/bench/internal/national"
)

type settings struct {
	sizes                         []int
	changes, queries              int
	seed                          uint64
	duration                      time.Duration
	searchd, lucene, dir, profile string
	scan                          bool
}

func main() {
	s := settings{sizes: []int{1_000_000}}
	flag.Func("size", "records in the file (default 1000000); further `sizes`, after commas, get a column each, without Lucene or duplicates", s.setSizes)
	flag.StringVar(&s.profile, "pgo", "", "measure nothing, and write a CPU profile to this `file`, such as cmd/searchd/default.pgo")
	flag.IntVar(&s.changes, "changes", 50_000, "records in the nightly file, at most the size")
	flag.IntVar(&s.queries, "queries", 200_000, "searches, and suggestions, to go round")
	flag.Uint64Var(&s.seed, "seed", 1, "seed of the file and the queries")
	flag.DurationVar(&s.duration, "duration", 15*time.Second, "length of each load, and of its warm-up")
	flag.StringVar(&s.searchd, "searchd", "", "binary to measure (default: build this checkout's)")
	flag.StringVar(&s.lucene, "lucene", "/usr/share/java", "folder of Lucene 8's jars; empty for no comparison")
	flag.StringVar(&s.dir, "dir", "", "where to put the work folder, about 2 KB a record (default: the temporary folder)")
	flag.BoolVar(&s.scan, "duplicates", true, "also scan the file for duplicates")
	flag.Parse()
	if flag.NArg() > 0 || min(s.changes, s.queries) < 1 || s.duration <= 0 {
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

func (s *settings) setSizes(list string) error {
	s.sizes = nil
	for text := range strings.SplitSeq(list, ",") {
		size, err := strconv.Atoi(text)
		if err != nil || size < 1 {
			return fmt.Errorf("%q is not a number of records", text)
		}
		s.sizes = append(s.sizes, size)
	}
	return nil
}

func run(ctx context.Context, s settings, out io.Writer, log *slog.Logger) error {
	if s.profile != "" {
		return renewProfile(ctx, s, log)
	}
	var results table
	for _, size := range s.sizes {
		if err := measure(ctx, s, size, &results, log); err != nil {
			return err
		}
		s.lucene, s.scan = "", false
	}
	fmt.Fprintf(out, "Seed %d; %d connections for %v; %d cores, %s/%s, %s.\n\n",
		s.seed, usualConnections, s.duration, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	return results.print(out)
}

// measure adds the columns of one size.
func measure(ctx context.Context, s settings, size int, results *table, log *slog.Logger) error {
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

	log.Info("inventing the file", "records", size)
	w, err := newWorkload(s, size, dir)
	if err != nil {
		return err
	}
	for _, e := range engines {
		t := trial{engine: e, workload: w, log: log.With("engine", e.name), figures: results.column(e.name + ", " + sizeName(size))}
		if err := t.run(ctx); err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
	}
	if len(engines) > 1 {
		results.addRatio()
	}
	return nil
}

// workload is the same for every engine.
type workload struct {
	settings
	size                     int
	file                     *national.File
	recordsPath, changesPath string
	searches                 []national.Query
	searchPaths, prefixPaths []string
}

func newWorkload(s settings, size int, dir string) (*workload, error) {
	s.changes = min(s.changes, size)
	w := &workload{
		settings: s, size: size, file: national.New(size, s.seed),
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
