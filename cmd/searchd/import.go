package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
)

// maxShownRefusals keeps a file of the wrong kind from flooding the terminal.
const maxShownRefusals = 50

type importCommand struct {
	cmd                 *cobra.Command
	data                *dataDir
	options             ingest.Options
	refusedPath, filing string
	asJSON              bool

	refused *ingest.RefusedFile
	// Of the import in progress: how many refusals have come, and those shown.
	refusals int
	shown    []ingest.Refusal
}

// importFunc imports here or through a server.
type importFunc func(context.Context, iter.Seq2[ingest.File, error], ingest.Options) (ingest.Report, error)

func newImportCommand() *cobra.Command {
	c := new(importCommand)
	c.cmd = &cobra.Command{
		Use:   "import FILE...",
		Short: "Load or update records, also while serving",
		Long: `Load or update authority records: COMARC/A, UNIMARC/A or MARC 21, in XML,
ISO 2709, JSON, Aleph sequential or line text; plain, compressed (gzip, bzip2,
zstd) or in a zip or tar archive. Format and encoding are detected; - is
standard input.

A SKOS thesaurus may be in Turtle, N-Triples or RDF/XML. Each concept becomes a
record whose id is its URI.

A record replaces the one that has its id in the database. Without --db, each
file goes to a database of its own, named after it. A broken record is reported
and the others load; the exit status is then 1. An import that was interrupted
is completed by running it again.`,
		Example: `  searchd import --db conor conor.xml
  searchd import --db conor --keep-last --refused repair.xml changes.xml.gz
  searchd import --db conor --full conor.xml`,
		Args: cobra.MinimumNArgs(1),
		RunE: c.run,
	}
	c.data = dataFlag(c.cmd)
	flags := c.cmd.Flags()
	flags.StringVar(&c.options.DB, "db", "", "load into the database of this `name`")
	flags.BoolVar(&c.options.Full, "full", false, "drop the database's records that are in none of the files")
	flags.IntVar(&c.options.MaxDrop, "max-drop", 0, "let --full drop up to this `number` (default a tenth of the database, or 100)")
	flags.BoolVar(&c.options.KeepLast, "keep-last", false, "of records with one id in a file, take the last instead of refusing it")
	flags.StringVar(&c.refusedPath, "refused", "", "write refused records to this `file`, for repair")
	flags.BoolVar(&c.asJSON, "json", false, "print the report as JSON, a line for each database")
	readingFlags(c.cmd, &c.options.Options)
	languageFlag(c.cmd, &c.options.Options)
	filingFlag(c.cmd, &c.filing)
	return c.cmd
}

func (c *importCommand) run(cmd *cobra.Command, paths []string) (err error) {
	if err := c.options.Validate(); err != nil {
		return usageError{err}
	}
	if err := checkInputs(cmd, paths); err != nil {
		return err
	}
	letHeapGrow(usualGrowth)
	if c.refusedPath != "" {
		if slices.ContainsFunc(paths, func(path string) bool { return sameFile(path, c.refusedPath) }) {
			return usagef("--refused would overwrite %s, which is being imported", c.refusedPath)
		}
		if c.refused, err = ingest.CreateRefusedFile(c.refusedPath); err != nil {
			return err
		}
		defer func() { err = c.closeRefused(err) }()
	}
	c.options.Refuse = c.refuse

	client, err := c.data.server(cmd.Context())
	switch {
	case err != nil:
		return err
	case client != nil && c.filing != "":
		return usagef("--filing cannot change a running server's order; restart it with that flag")
	case client != nil:
		return c.importAll(client.Import, paths)
	}
	ix, err := c.data.open(index.Options{Create: true, Filing: c.filing})
	if err != nil {
		return err
	}
	err = c.importAll(func(ctx context.Context, files iter.Seq2[ingest.File, error], o ingest.Options) (ingest.Report, error) {
		return ingest.Import(ctx, ix, files, o)
	}, paths)
	if closeErr := ix.Close(); closeErr != nil && (err == nil || errors.Is(err, errReported)) {
		return closeErr
	}
	return err
}

func (c *importCommand) importAll(load importFunc, paths []string) (failure error) {
	filesPerDatabase := len(paths)
	if c.options.DB == "" {
		filesPerDatabase = 1
	}
	for group := range slices.Chunk(paths, filesPerDatabase) {
		c.refusals, c.shown = 0, nil
		report, err := load(c.cmd.Context(), recordFiles(c.cmd, group), c.options)
		c.printWarnings(report)
		if len(report.Files) > 0 {
			err = errors.Join(err, c.printSummary(report))
		}
		if err != nil {
			return fmt.Errorf("the import is unfinished: %w", err)
		}
		if !report.Complete {
			failure = errReported
		}
	}
	return failure
}

func (c *importCommand) refuse(r ingest.Refusal) {
	if c.refused != nil {
		c.refused.Add(r)
	}
	if c.refusals++; c.refusals <= maxShownRefusals {
		warn(c.cmd, "refused: %s", r)
		r.Source = nil
		c.shown = append(c.shown, r)
	}
}

func (c *importCommand) closeRefused(failure error) error {
	paths, err := c.refused.Close()
	if err != nil {
		return errors.Join(fmt.Errorf("writing the refused records: %w", err), ignoreReported(failure))
	}
	if len(paths) > 0 {
		warn(c.cmd, "The refused records are in %s.", strings.Join(paths, " and "))
	}
	return failure
}

func ignoreReported(err error) error {
	if errors.Is(err, errReported) {
		return nil
	}
	return err
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
