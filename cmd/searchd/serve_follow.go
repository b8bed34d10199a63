package main

import (
	"context"
	"net/url"
	"os"
	"path"
	"time"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/harvest"
)

// follower keeps a server's databases the same as another's.
type follower struct {
	source   harvest.Source
	interval time.Duration
}

func (f *follower) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.source.URL, "follow", "", "be a read-only copy of the Kazalka at this `URL`")
	cmd.Flags().DurationVar(&f.interval, "follow-interval", time.Minute, "ask it for changes after this `time`")
}

func (f *follower) isOn() bool { return f.source.URL != "" }

// check also completes the other server's address to that of its OAI-PMH.
func (f *follower) check() error {
	if !f.isOn() {
		return nil
	}
	address, err := url.Parse(f.source.URL)
	if err != nil || f.source.Validate() != nil {
		return usagef("--follow needs an address such as https://authorities.example.org")
	}
	if f.interval <= 0 {
		return usagef("--follow-interval needs a time such as 30s or 5m")
	}
	if path.Base(address.Path) != "oai" {
		address = address.JoinPath("oai")
	}
	f.source.URL, f.source.Key = address.String(), os.Getenv(sourceKeyVariable)
	return nil
}

// startFollowing follows, if that was asked for, until stop is called.
func (c *serveCommand) startFollowing(ctx context.Context) (stop func()) {
	return inBackground(index.WithAuthor(ctx, "follower", ""), func(ctx context.Context) {
		if f := c.follower; f.isOn() {
			harvest.Harvester{Source: f.source, Store: harvest.Local{Index: c.config.Index}}.Follow(ctx, f.interval, c.config.Logger)
		}
	})
}
