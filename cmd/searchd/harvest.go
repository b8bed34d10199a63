package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/harvest"
)

// sourceKeyVariable is not SEARCHD_KEY, which must never reach another server.
const sourceKeyVariable = "SEARCHD_SOURCE_KEY"

type harvestCommand struct {
	cmd    *cobra.Command
	data   *dataDir
	source harvest.Source
}

func newHarvestCommand() *cobra.Command {
	c := new(harvestCommand)
	c.cmd = &cobra.Command{
		Use:   "harvest --db NAME URL",
		Short: "Fetch records from an OAI-PMH server, also while serving",
		Long: `Fetch MARC records from an OAI-PMH server. Later runs fetch only the changes, and
one that was cut off goes on where it stopped. A broken record is reported and the
others load; the exit status is then 1.

Another Kazalka sends cataloguers' notes if ` + sourceKeyVariable + ` holds a key of its own.`,
		Example: `  searchd harvest --db conor https://authorities.example.org/oai
  searchd harvest --db persons --set authorities:person --from 2026-01-01 https://example.org/oai`,
		Args: cobra.ExactArgs(1),
		RunE: c.run,
	}
	c.data = dataFlag(c.cmd)
	flags := c.cmd.Flags()
	flags.StringVar(&c.source.DB, "db", "", "load into the database of this `name`")
	flags.StringVar(&c.source.Set, "set", "", "fetch this `set` (default the one named as the database, or else everything)")
	flags.StringVar(&c.source.Prefix, "prefix", "", "ask for this `metadataPrefix` (default the best MARC format on offer)")
	flags.StringVar(&c.source.From, "from", "", "fetch the changes since this `date`, and not since the last harvest")
	return c.cmd
}

func (c *harvestCommand) run(cmd *cobra.Command, args []string) (err error) {
	c.source.URL, c.source.Key = args[0], os.Getenv(sourceKeyVariable)
	if c.source.DB == "" {
		return usagef("--db must name the database that takes the records")
	}
	if err := errors.Join(index.CheckName(c.source.DB), c.source.Validate()); err != nil {
		return usageError{err}
	}
	client, err := c.data.server(cmd.Context())
	if err != nil {
		return err
	}
	if client != nil {
		return c.harvestInto(client)
	}
	ix, err := c.data.open(index.Options{Create: true})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, ix.Close()) }()
	return c.harvestInto(harvest.Local{Index: ix})
}

func (c *harvestCommand) harvestInto(store harvest.Store) error {
	ctx, stop := interruptible(c.cmd.Context())
	defer stop()
	bar := newBar(c.cmd.ErrOrStderr(), "harvesting", -1)
	s, err := harvest.Harvester{
		Source: c.source, Store: store,
		Progress: func(s harvest.Summary) { _ = bar.Set(s.Items()) },
		Wait: func(ctx context.Context, pause time.Duration, cause error) error {
			warn(c.cmd, "%v; trying again in %v", cause, pause)
			return harvest.Sleep(ctx, pause, cause)
		},
	}.Run(ctx)
	_ = bar.Finish()
	for _, refusal := range s.Refusals {
		warn(c.cmd, "refused: %s", refusal)
	}
	if err == nil || s.Items() > 0 {
		printLine(c.cmd.OutOrStdout(), "database %s: %d added, %d replaced, %d deleted, %d unchanged, %d refused",
			c.source.DB, s.Added, s.Replaced, s.Deleted, s.Unchanged, s.Refused)
	}
	switch {
	case err != nil && s.Items() > 0:
		return fmt.Errorf("%w; the next harvest goes on from here", err)
	case err == nil && s.Refused > 0:
		return errReported
	}
	return err
}
