package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/url"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/internal/remote"
	"github.com/kazalka/kazalka/web"
)

const defaultAddr = "127.0.0.1:8080"

type serveCommand struct {
	data                *dataDir
	config              web.Config
	follower            follower
	addr, z3950, filing string
	logFormat, logLevel string
	demo, noSharedKey   bool
}

func newServeCommand() *cobra.Command {
	c := &serveCommand{logFormat: "text", logLevel: "info"}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the search pages, the API and the library protocols",
		Long: `Serve the search pages, the API and the library protocols.

Changes need a cataloguer's own key, from 'searchd user add', or the shared one:
SEARCHD_KEY in the environment, or else the one that the first start writes to
the file "key" in the data directory.`,
		Args: cobra.NoArgs,
		RunE: c.run,
	}
	c.data = dataFlag(cmd)
	flags := cmd.Flags()
	flags.StringVar(&c.addr, "addr", defaultAddr, "listen on this `host:port`")
	flags.StringVar(&c.z3950, "z3950", "", "also serve Z39.50, on this `host:port`")
	flags.BoolVar(&c.demo, "demo", false, "serve sample records, from a temporary directory unless --data is given")
	flags.BoolVar(&c.config.ReadOnly, "read-only", false, "refuse every change")
	c.follower.addFlags(cmd)
	flags.StringVar(&c.config.AdminEmail, "admin-email", "", "the `address` that OAI-PMH gives harvesters to write to")
	flags.StringVar(&c.config.BaseURL, "base-url", "", "the public `URL` that records' addresses begin with")
	flags.StringVar(&c.config.CatalogueURL, "catalogue-url", "", "the `template` of a link from a record to your catalogue")
	flags.IntVar(&c.config.MaxRequests, "max-requests", web.DefaultMaxRequests, "answer 503 beyond this `number` of requests at once")
	flags.BoolVar(&c.noSharedKey, "no-shared-key", false, "let cataloguers in only as themselves")
	flags.StringVar(&c.config.TrustedProxy, "trusted-proxy", "", "the `addresses` or networks of your proxy, separated by commas")
	flags.StringVar(&c.config.UserHeader, "user-header", "", "the `header` in which the trusted proxy names the user whom it has signed in")
	choiceFlag(cmd, &c.config.Language, "lang", "the pages' language, unless a reader or their browser picks another", locale.Tags()...)
	filingFlag(cmd, &c.filing)
	choiceFlag(cmd, &c.logFormat, "log-format", "how to log", "text", "json")
	choiceFlag(cmd, &c.logLevel, "log-level", "the least that is logged", "debug", "info", "warn", "error")
	return cmd
}

// filingFlag gives a command the --filing flag.
func filingFlag(cmd *cobra.Command, filing *string) {
	cmd.Flags().Func("filing", "the `locale` of the alphabetical order, such as sr or bg; remembered, and at first sl", func(value string) error {
		*filing = value
		_, err := analyzer.NewFiling(value)
		return err
	})
}

func (c *serveCommand) run(cmd *cobra.Command, _ []string) (err error) {
	if _, _, err := net.SplitHostPort(c.addr); err != nil {
		return usagef("--addr needs a host and a port, such as 127.0.0.1:8080 or :8080")
	}
	if err := c.follower.check(); err != nil {
		return err
	}
	c.config.ReadOnly = c.config.ReadOnly || c.follower.isOn()
	c.config.Logger = c.newLogger(cmd.ErrOrStderr())
	if c.demo {
		remove, err := prepareDemo(c.data)
		if err != nil {
			return err
		}
		defer remove()
	}
	c.config.Index, err = c.data.open(index.Options{Create: true, Serving: true, ReadOnly: c.sharesDirectory(), Filing: c.filing, Logger: c.config.Logger})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, c.config.Index.Close()) }()
	if c.config.Key, err = c.key(); err != nil {
		return err
	}
	if !c.sharesDirectory() {
		key, withdraw, err := remote.MakeOperatorKey(c.data.path)
		if err != nil {
			c.config.Logger.Warn("other commands will need a key to work through this server", "error", err)
		}
		c.config.OperatorKey = key
		defer withdraw()
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	return c.serve(ctx, cmd.OutOrStdout())
}

func (c *serveCommand) serve(ctx context.Context, stdout io.Writer) error {
	server, err := web.New(c.config)
	if err != nil {
		return usageError{err}
	}
	stopZ3950, err := c.startZ3950(ctx)
	if err != nil {
		return err
	}
	defer stopZ3950()
	listener, err := net.Listen("tcp", c.addr)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	log, address := c.config.Logger, remote.LocalURL(listener.Addr())
	withdraw, err := remote.Announce(c.data.path, remote.Server{URL: address, PID: os.Getpid(), ReadOnly: c.sharesDirectory()})
	if err == nil {
		defer withdraw()
	} else if !c.sharesDirectory() {
		log.Warn("other commands will not find this server", "error", err)
	}

	records := recordsIn(c.config.Index)
	if records >= largeFile {
		letHeapGrow(usualGrowth)
		spareAThread()
	}
	if records == 0 && !c.follower.isOn() {
		log.Warn("there are no records yet; 'searchd import' loads them into this running server")
	}
	log.Info("serving", "url", address, "data", c.data.path, "records", records, "readOnly", c.config.ReadOnly, "version", version())
	if c.demo {
		c.welcome(stdout, cmp.Or(strings.TrimRight(c.config.BaseURL, "/"), address))
	}
	defer log.Info("stopped")
	stopFollowing := c.startFollowing(ctx)
	defer stopFollowing()
	return server.Serve(ctx, listener)
}

// sharesDirectory reports whether the server writes nothing, not even as a follower.
func (c *serveCommand) sharesDirectory() bool { return c.config.ReadOnly && !c.follower.isOn() }

// key finds the shared key, or makes one. A read-only copy can do without.
func (c *serveCommand) key() (string, error) {
	if c.noSharedKey {
		return "", nil
	}
	key, err := remote.Key(c.data.path)
	if err != nil || key != "" || c.config.ReadOnly {
		return key, err
	}
	if key, err = remote.MakeKey(c.data.path); err == nil && !c.demo {
		c.config.Logger.Info("made the cataloguers' key", "file", remote.KeyPath(c.data.path))
	}
	return key, err
}

// welcome shows the way into the demo. It prints no key but the demo's own.
func (c *serveCommand) welcome(w io.Writer, base string) {
	fmt.Fprintf(w, "\nKazalka is serving sample records. Stop it with Ctrl-C.\n\n  Search:   %s/?q=pavsic+vladimir\n", base)
	if c.config.Key != "" && os.Getenv(remote.KeyVariable) == "" {
		fmt.Fprintf(w, "  Sign in:  %s/signin?key=%s\n", base, url.QueryEscape(c.config.Key))
	}
	fmt.Fprintln(w)
}

func (c *serveCommand) newLogger(w io.Writer) *slog.Logger {
	var level slog.Level
	_ = level.UnmarshalText([]byte(c.logLevel)) // the flag takes only levels
	options := &slog.HandlerOptions{Level: level}
	if c.logFormat == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}
