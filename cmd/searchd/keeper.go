package main

import (
	"context"
	"errors"

	"github.com/kazalka/kazalka/index"
)

// keeper is what holds a data directory: this process, or a running server.
type keeper interface {
	Verify(context.Context) (index.Census, error)
	Imports(context.Context) ([]index.Import, error)
	UndoImport(ctx context.Context, number uint64) (index.Reversal, error)
}

// withKeeper calls fn with the server, or else with the directory opened here.
func (d *dataDir) withKeeper(o index.Options, fn func(keeper) error) error {
	client, err := d.server(d.cmd.Context())
	if err != nil {
		return err
	}
	if client != nil {
		return fn(client)
	}
	ix, err := d.open(o)
	if err != nil {
		return err
	}
	return errors.Join(fn(ix), ix.Close())
}
