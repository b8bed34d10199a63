package main

import (
	"context"
	"fmt"
	"net"
	"sync"

	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950"
	"github.com/kazalka/kazalka/query"
)

// startZ3950 serves Z39.50, if it was asked for, until stop is called.
func (c *serveCommand) startZ3950(ctx context.Context) (stop func(), err error) {
	if c.z3950 == "" {
		return func() {}, nil
	}
	if _, _, err := net.SplitHostPort(c.z3950); err != nil {
		return nil, usagef("--z3950 needs a host and a port, such as 127.0.0.1:2100 or :210")
	}
	listener, err := net.Listen("tcp", c.z3950)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --z3950", err)
	}
	ix, log := c.config.Index, c.config.Logger
	server := z3950.Server{Service: retrieval.Service{Index: ix, Searcher: query.New(ix)}, Version: version(), Logger: log}
	log.Info("serving Z39.50", "address", listener.Addr())
	return inBackground(ctx, func(ctx context.Context) { server.Serve(ctx, listener) }), nil
}

// inBackground runs work until ctx ends or stop is called, which waits for it.
func inBackground(ctx context.Context, work func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() { work(ctx) })
	return func() {
		cancel()
		running.Wait()
	}
}
