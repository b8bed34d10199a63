package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/remote"
)

// dataDir is the data directory that a command works on.
type dataDir struct {
	path string
	cmd  *cobra.Command
}

// dataFlag gives a command the --data flag.
func dataFlag(cmd *cobra.Command) *dataDir {
	d := &dataDir{cmd: cmd}
	cmd.Flags().StringVar(&d.path, "data", cmp.Or(os.Getenv("SEARCHD_DATA"), "data"), "the data `directory`; SEARCHD_DATA sets the default")
	return d
}

// open opens the directory in this process.
func (d *dataDir) open(o index.Options) (*index.Index, error) {
	if d.path == "" {
		return nil, usagef("--data needs a directory")
	}
	if o.Logger == nil {
		o.Logger = slog.New(slog.NewTextHandler(d.cmd.ErrOrStderr(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	}
	o.Progress = indexingProgress(d.cmd.ErrOrStderr())
	ix, err := index.Open(d.path, o)
	if errors.Is(err, index.ErrLocked) {
		if s, running := remote.Find(d.path); running {
			return nil, fmt.Errorf("a server is running on %s (process %d, %s); stop it first", d.path, s.PID, s.URL)
		}
	}
	return ix, err
}

// server returns a client of the server that has the directory to itself, or
// nil. A read-only server shares it with other readers.
func (d *dataDir) server(ctx context.Context) (*remote.Client, error) {
	if s, running := remote.Find(d.path); running && !s.ReadOnly {
		return remote.Dial(ctx, d.path, s)
	}
	return nil, nil
}

// read calls fn with the directory open for reading. While a server holds it,
// fn gets a temporary copy.
func (d *dataDir) read(o index.Options, fn func(context.Context, *index.Index) error) error {
	ctx, source := d.cmd.Context(), d
	o.ReadOnly = true
	client, err := d.server(ctx)
	if err != nil {
		return err
	}
	if client != nil {
		var stop context.CancelFunc
		ctx, stop = interruptible(ctx)
		defer stop()
		source = &dataDir{cmd: d.cmd}
		if source.path, err = os.MkdirTemp("", "searchd-copy-"); err != nil {
			return err
		}
		defer os.RemoveAll(source.path)
		if err := client.Copy(ctx, source.path); err != nil {
			return err
		}
	}
	ix, err := source.open(o)
	if err != nil {
		return err
	}
	defer ix.Close()
	if client != nil && o.RecordsOnly {
		os.RemoveAll(source.path) // the open file lives on, and a broken pipe leaves nothing behind
	}
	return fn(ctx, ix)
}

// requireDatabase fails unless db is empty or names a database.
func requireDatabase(ix *index.Index, db string) error {
	if db == "" || ix.HasDatabase(db) {
		return nil
	}
	var names []string
	for _, d := range ix.Databases() {
		names = append(names, d.Name)
	}
	return fmt.Errorf("there is no database %q; there are: %s", db, cmp.Or(strings.Join(names, ", "), "none"))
}

// advise adds to an error what the operator can do about it.
func advise(err error) error {
	var advice string
	switch {
	case errors.Is(err, index.ErrLocked):
		advice = "wait for that import or other command to end, then try again"
	case errors.Is(err, index.ErrNoData):
		advice = "run 'searchd import', or name another directory with --data"
	case errors.Is(err, index.ErrNewerFormat):
		advice = "upgrade searchd"
	case errors.Is(err, index.ErrDamaged):
		advice = "move the directory aside, and run 'searchd restore' with the last backup"
	case errors.Is(err, syscall.ENOSPC):
		advice = "free some space, then run the command again"
	default:
		return err
	}
	return fmt.Errorf("%w; %s", err, advice)
}
