package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/internal/namelist"
	"github.com/kazalka/kazalka/internal/sheet"
	"github.com/kazalka/kazalka/query"
)

type matchCommand struct {
	data     *dataDir
	filter   func() query.Filter
	options  namelist.Options
	reading  sheet.Options
	noHeader bool
	output   string
}

func newMatchCommand() *cobra.Command {
	c := new(matchCommand)
	cmd := &cobra.Command{
		Use:   "match FILE",
		Short: "Add the authorized form to each row of a spreadsheet of names",
		Long: `Add the authorized form to each row of a spreadsheet of names.

FILE is an .xlsx workbook, or CSV or TSV as Excel saves it; - is standard input.
The same rows come out, saved the same way, with the best hit's database, id and
authorized form, the form that matched, how it matched, and whether it is safe
to link unseen. An --output that ends in .xlsx, .csv or .tsv converts between
workbook and text.`,
		Example: `  searchd match authors.csv --output matched.csv
  searchd match --column Priimek --column Ime --column Rojstvo --entity person -o matched.xlsx authors.xlsx`,
		Args: cobra.ExactArgs(1),
		RunE: c.run,
	}
	c.data, c.filter = dataFlag(cmd), filterFlags(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&c.options.Columns, "column", nil, "the `title`, letter or number of the column of names; repeat it to join columns")
	flags.StringVar(&c.reading.Sheet, "sheet", "", "the `name` of the workbook's sheet, if detection fails")
	flags.IntVar(&c.options.Header, "header", 0, "the `number` of the row of titles, if detection fails")
	flags.BoolVar(&c.noHeader, "no-header", false, "there is no row of titles")
	cmd.MarkFlagsMutuallyExclusive("header", "no-header")
	flags.StringVar(&c.reading.Encoding, "encoding", "", "the file's `encoding`, such as windows-1250, if detection fails")
	flags.Func("separator", "the `character` between cells, or comma, semicolon or tab, if detection fails", func(name string) (err error) {
		c.reading.Separator, err = sheet.ParseSeparator(name)
		return err
	})
	outputFlag(cmd, &c.output)
	return cmd
}

func (c *matchCommand) run(cmd *cobra.Command, args []string) error {
	if c.options.Header < 0 {
		return usagef("--header counts rows from 1")
	}
	if c.options.Filter = c.filter(); c.noHeader {
		c.options.Header = namelist.NoHeader
	}
	file, err := openInput(cmd, args[0])
	if err != nil {
		return err
	}
	defer file.Close()
	c.reading.Prefer = c.options.HasTitles
	names, err := sheet.Read(file, c.reading)
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}

	var summary namelist.Summary
	err = c.data.search(func(search searchFunc) (err error) {
		c.options.Search = search
		summary, err = namelist.Rows(cmd.Context(), names.Rows, c.options)
		return err
	})
	if errors.Is(err, namelist.ErrColumn) {
		return usagef("%s: %v; choose one with --column", args[0], err)
	} else if err != nil {
		return err
	}
	if err := writeOutput(cmd, c.output, c.writer(cmd, names)); err != nil {
		return err
	}

	for _, notice := range names.Notices {
		warn(cmd, "note: %s", notice)
	}
	for _, fault := range summary.Faults {
		warn(cmd, "error: %s", fault)
	}
	warn(cmd, "Names from %s: %d confident, %d to check, %d not found.", summary.Layout, summary.Confident, summary.Uncertain, summary.NotFound)
	if len(summary.Faults) > 0 {
		return errReported
	}
	return nil
}

// writer keeps the kind of file, unless the output's name or a terminal asks for the other.
func (c *matchCommand) writer(cmd *cobra.Command, names *sheet.Sheet) func(io.Writer) error {
	ext := strings.ToLower(filepath.Ext(c.output))
	switch {
	case sheet.IsWorkbookName(c.output):
		return names.WriteWorkbook
	case !names.IsWorkbook():
	case ext == ".tsv" || c.output == "" && isTerminal(cmd.OutOrStdout()):
		names.Dialect.Separator = '\t'
	case ext != ".csv":
		return names.WriteWorkbook
	}
	return names.Write
}
