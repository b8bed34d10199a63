package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/link"
	"github.com/kazalka/kazalka/internal/remote"
	"github.com/kazalka/kazalka/internal/sheet"
)

type linkCommand struct {
	cmd            *cobra.Command
	data           *dataDir
	options        link.Options
	output, report string
	choices        []string
	separator      rune
	countUses      bool
}

func newLinkCommand() *cobra.Command {
	c := new(linkCommand)
	c.cmd = &cobra.Command{
		Use:   "link --output FILE FILE",
		Short: "Link a catalogue's headings to the authority records",
		Long: `Link the headings of bibliographic records (COMARC/B, UNIMARC or MARC 21) to the
authority records. FILE is in any form that import reads; - is standard input.
The output is in the same form, and differs only in the headings.

A heading that matches confidently gets the record's id in $3 ($0 in MARC 21)
and its authorized form. A link to a merged record moves to the survivor.

--report lists the headings that were left. Fill in the column "choice" with a
candidate's letter, any record's id, or - for none, and pass it back as --choices.`,
		Example: `  searchd link --output linked.mrc --report left.xlsx books.mrc
  searchd link --output linked.mrc --choices left.xlsx --uses books.mrc`,
		Args: cobra.ExactArgs(1),
		RunE: c.run,
	}
	c.data = dataFlag(c.cmd)
	flags := c.cmd.Flags()
	flags.StringVar(&c.options.DB, "db", "", "link only to the database of this `name`")
	flags.StringVarP(&c.output, "output", "o", "", "write the records to this `file`, which appears only when whole; - is standard output")
	flags.StringVar(&c.report, "report", "", "list the headings that were left in this `file`: .csv, .tsv or .xlsx")
	flags.StringArrayVar(&c.choices, "choices", nil, "follow the choices in this filled-in `report`; repeat it for several")
	flags.BoolVar(&c.countUses, "uses", false, "store how many of the books use each authority record, in the place of earlier counts")
	flags.BoolVar(&c.options.Relink, "relink", false, "also replace a link that leads nowhere, or to a stranger")
	flags.Func("separator", "the `character` between the cells of a CSV report: comma (default), semicolon or tab", func(name string) (err error) {
		c.separator, err = sheet.ParseSeparator(name)
		return err
	})
	readingFlags(c.cmd, &c.options.Options)
	return c.cmd
}

func (c *linkCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.checkPaths(args[0]); err != nil {
		return err
	}
	if !c.countUses { // which rebuilds the index
		letHeapGrow(linkGrowth)
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	if s, running := remote.Find(c.data.path); running {
		if s.ReadOnly && c.countUses {
			return errors.New("a read-only server is running on the data directory, so --uses cannot store the counts")
		}
		client, err := remote.Dial(ctx, c.data.path, s)
		if err != nil {
			return err
		}
		return c.link(ctx, client, args[0])
	}
	ix, err := c.data.open(index.Options{ReadOnly: !c.countUses})
	if err != nil {
		return err
	}
	err = c.link(ctx, link.Local(ix), args[0])
	if closeErr := ix.Close(); closeErr != nil && ignoreReported(err) == nil {
		return closeErr
	}
	return err
}

func (c *linkCommand) checkPaths(input string) error {
	if c.output == "" && c.report == "" && !c.countUses {
		return usagef("name the file to write with --output")
	}
	inputs := append([]string{input}, c.choices...)
	isSame := func(a, b string) bool {
		absA, _ := filepath.Abs(a)
		absB, _ := filepath.Abs(b)
		return absA == absB || sameFile(a, b)
	}
	if c.output != "" && c.report != "" && isSame(c.output, c.report) {
		return usagef("--output and --report name the same file")
	}
	for flag, path := range map[string]string{"--output": c.output, "--report": c.report} {
		if path != stdio && (slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, path) }) || isStandardInput(c.cmd, path)) {
			return usagef("%s would overwrite %s, which is being read; name another file", flag, path)
		}
	}
	return checkInputs(c.cmd, inputs)
}

// isStandardInput reports whether a regular file has been redirected to the command.
func isStandardInput(cmd *cobra.Command, path string) bool {
	stdin, ok := cmd.InOrStdin().(*os.File)
	if !ok {
		return false
	}
	a, errA := stdin.Stat()
	b, errB := os.Stat(path)
	return errA == nil && errB == nil && b.Mode().IsRegular() && os.SameFile(a, b)
}

func (c *linkCommand) link(ctx context.Context, from link.Authorities, input string) (err error) {
	if c.options.Choices, err = c.readChoices(ctx, from); err != nil {
		return err
	}
	if c.report != "" {
		c.options.Report = link.NewReport()
		defer c.options.Report.Close()
	}
	if c.countUses {
		c.options.Uses = new(link.Uses)
	}
	var summary link.Summary
	var headings int
	// Both files are begun before the work, so that a path that cannot be written fails at once.
	err = c.write(c.output, func(records io.Writer) error {
		return c.write(c.report, func(report io.Writer) (err error) {
			if summary, err = c.linkFile(ctx, records, from, input); err == nil && c.report != "" {
				headings, err = c.writeReport(report)
			}
			return err
		})
	})
	if err != nil {
		return err
	}
	c.printSummary(summary, headings)
	if c.countUses {
		uses := c.options.Uses.List()
		if err := from.ReplaceUses(ctx, c.options.DB, uses); err != nil {
			return fmt.Errorf("the counts were not stored: %w", err)
		}
		c.print("Stored the uses of %s.", count(len(uses), "authority record"))
	}
	if summary.Unread > 0 {
		return errReported
	}
	return nil
}

func (c *linkCommand) write(path string, write func(io.Writer) error) error {
	if path == "" {
		return write(io.Discard)
	}
	return writeOutput(c.cmd, path, write)
}

func (c *linkCommand) linkFile(ctx context.Context, w io.Writer, from link.Authorities, input string) (summary link.Summary, failure error) {
	for file, err := range recordFiles(c.cmd, []string{input}) {
		if err == nil {
			c.options.Warn = func(text string) { warn(c.cmd, "note: %s: %s", file.Name, text) }
			summary, err = link.Run(ctx, w, file.Reader, from, c.options)
		}
		if err != nil {
			failure = fmt.Errorf("%s: %w", file.Name, err)
		}
	}
	return summary, failure
}

func (c *linkCommand) readChoices(ctx context.Context, from link.Authorities) (*link.Choices, error) {
	choices, err := link.NewChoices(ctx, from, c.options.DB)
	if err != nil {
		return nil, err
	}
	for _, path := range c.choices {
		file, err := openInput(c.cmd, path)
		if err != nil {
			return nil, err
		}
		filled, err := sheet.Read(file, sheet.Options{Prefer: link.IsReport})
		if file.Close(); err == nil {
			for _, notice := range filled.Notices {
				warn(c.cmd, "note: %s: %s", path, notice)
			}
			err = choices.Add(ctx, filled.Rows)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return choices, nil
}

func (c *linkCommand) writeReport(w io.Writer) (headings int, err error) {
	var rows sheet.RowWriter
	switch {
	case sheet.IsWorkbookName(c.report):
		rows, err = sheet.NewWorkbookWriter(w)
	case filepath.Ext(c.report) == ".tsv":
		rows, err = sheet.NewWriter(w, sheet.Excel('\t'))
	default:
		rows, err = sheet.NewWriter(w, sheet.Excel(cmp.Or(c.separator, ',')))
	}
	if err != nil {
		return 0, err
	}
	return c.options.Report.Write(rows)
}

func (c *linkCommand) printSummary(s link.Summary, headings int) {
	c.print("%s, %d changed.", count(s.Records, "record"), s.Changed)
	c.print("%s: %d linked (%d with the form replaced), %d moved to another record, %d brought up to date, %d right already, %d left.",
		count(s.Linked+s.Moved+s.Updated+s.Kept+s.Left, "heading"), s.Linked, s.Replaced, s.Moved, s.Updated, s.Kept, s.Left)
	if s.Redeclared > 0 {
		c.print("%s in Unicode declared a legacy character set in 100 $a, which is corrected.", count(s.Redeclared, "record"))
	}
	if len(c.choices) > 0 {
		c.print("%s made %s.", count(c.options.Choices.Len(), "choice"), count(s.Chosen, "link"))
	}
	if unmet := c.options.Choices.Unmet(); len(unmet) > 0 {
		warn(c.cmd, "note: %s matched no heading that was left, such as that for %.60q", count(len(unmet), "choice"), unmet[0])
	}
	if c.report != "" {
		c.print("The report lists %s.", count(headings, "distinct heading"))
	}
	if s.Unread > 0 {
		warn(c.cmd, "error: records or files copied without being linked: %d", s.Unread)
	}
}

// print keeps the summary out of records or a report that go to standard output.
func (c *linkCommand) print(format string, args ...any) {
	if c.output == stdio || c.report == stdio {
		warn(c.cmd, format, args...)
	} else {
		printLine(c.cmd.OutOrStdout(), format, args...)
	}
}
