package main

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
)

// renewProfile writes a profile for Go's profile-guided optimization: of an
// import, and of searches and suggestions for as long as the usual load lasts.
func renewProfile(ctx context.Context, s settings, log *slog.Logger) error {
	dir, err := os.MkdirTemp(s.dir, "kazalka-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	product, err := newSearchd(ctx, dir, s.searchd)
	if err != nil {
		return err
	}
	w, err := newWorkload(s, s.sizes[0], dir)
	if err != nil {
		return err
	}
	importing, serving := filepath.Join(dir, "import.pprof"), filepath.Join(dir, "serve.pprof")
	t := trial{engine: product, workload: w, log: log, figures: func(string, float64) {}}
	t.env = []string{"SEARCHD_PROFILE=" + importing}
	if err := t.measureImport(ctx); err != nil {
		return err
	}
	t.env = []string{"SEARCHD_PROFILE=" + serving}
	if _, err := t.startServer(ctx); err != nil {
		return err
	}
	err = t.measureQueries(ctx)
	if t.server.end(); err != nil {
		return err
	}
	return execute(ctx, "go", "tool", "pprof", "-proto", "-output", s.profile, importing, serving)
}
