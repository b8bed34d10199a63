package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/rdf"
)

// skos is no file format of MARC records, so it has a path of its own.
const skos codec.Format = "skos"

type exportCommand struct {
	cmd        *cobra.Command
	data       *dataDir
	db, output string
	baseURL    string
	format     codec.Format
	as         comarc.Format
	public     bool

	written, skipped int
}

func newExportCommand() *cobra.Command {
	c := &exportCommand{format: codec.XML}
	c.cmd = &cobra.Command{
		Use:   "export",
		Short: "Write records out, also while serving",
		Long: `Write records out as they are stored, in UTF-8: deleted and merged ones too, and
with cataloguers' notes unless --public is given. A record that the format cannot
hold is reported and left out, never cut; the exit status is then 1.

SKOS is written as Turtle, and holds only what is public.`,
		Example: `  searchd export --db conor --format xml -o conor.xml
  searchd export --db conor --format iso2709 --as unimarc --public > conor.mrc`,
		Args: cobra.NoArgs,
		RunE: c.run,
	}
	c.data = dataFlag(c.cmd)
	flags := c.cmd.Flags()
	flags.StringVar(&c.db, "db", "", "export only the database of this `name`")
	choiceFlag(c.cmd, &c.format, "format", "the format to write", codec.XML, codec.ISO2709, codec.Text, codec.JSON, skos)
	choiceFlag(c.cmd, &c.as, "as", "convert records to this format", comarc.UNIMARC, comarc.MARC21)
	flags.BoolVar(&c.public, "public", false, "leave out cataloguers' notes")
	flags.StringVar(&c.baseURL, "base-url", "http://"+defaultAddr, "for SKOS, the public `URL` that records' addresses begin with")
	outputFlag(c.cmd, &c.output)
	return c.cmd
}

func (c *exportCommand) run(cmd *cobra.Command, _ []string) error {
	write := c.writeRecords
	if c.format == skos {
		if base, err := url.Parse(c.baseURL); err != nil || base.Host == "" || strings.ContainsAny(c.baseURL, ` "<>?#`) {
			return usagef("--base-url needs an address such as https://authorities.example.org")
		} else if c.as != "" {
			return usagef("--as converts MARC records, and does not apply to SKOS")
		}
		write = c.writeSKOS
	}
	err := c.data.read(index.Options{RecordsOnly: c.format != skos}, func(ctx context.Context, ix *index.Index) error {
		if err := requireDatabase(ix, c.db); err != nil {
			return err
		}
		if n := len(ix.Databases()); c.db == "" && n > 1 && c.format != skos {
			warn(cmd, "warning: %d databases go into one file, where their ids may clash; --db picks one", n)
		}
		return writeOutput(cmd, c.output, func(w io.Writer) error { return write(ctx, ix, w) })
	})
	switch {
	case err != nil:
		return err
	case c.skipped > 0:
		return fmt.Errorf("%s exported, %d left out", count(c.written, "record"), c.skipped)
	}
	warn(cmd, "%s exported", count(c.written, "record"))
	return nil
}

func (c *exportCommand) writeSKOS(ctx context.Context, ix *index.Index, w io.Writer) (err error) {
	c.written, err = rdf.Export(ctx, w, ix, c.db, rdf.Base(strings.TrimRight(c.baseURL, "/")))
	return err
}

func (c *exportCommand) writeRecords(ctx context.Context, ix *index.Index, w io.Writer) error {
	out := &watchedWriter{Writer: w}
	writer, err := codec.NewWriter(out, c.format)
	if err != nil {
		return err
	}
	for s, err := range ix.Records(ctx, c.db) {
		if err != nil {
			return err
		}
		r, err := c.convert(s.Record)
		if err == nil {
			err = writer.Write(r)
		}
		switch {
		case out.err != nil:
			return out.err
		case err != nil:
			c.skipped++
			warn(c.cmd, "left out: %s %s: %v", s.DB, s.ID, err)
		default:
			c.written++
		}
	}
	return writer.Close()
}

func (c *exportCommand) convert(r *comarc.Record) (*comarc.Record, error) {
	if c.public {
		r = r.Public()
	}
	switch c.as {
	case comarc.UNIMARC:
		return comarc.ToUNIMARC(r)
	case comarc.MARC21:
		return comarc.ToMARC21(r)
	}
	return r, nil
}

// watchedWriter tells a failure of the output from the fault of one record.
type watchedWriter struct {
	io.Writer
	err error
}

func (w *watchedWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	w.err = errors.Join(w.err, err)
	return n, err
}
