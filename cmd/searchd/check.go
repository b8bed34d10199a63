package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc/check"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
)

type checkCommand struct {
	cmd      *cobra.Command
	options  codec.Options
	together bool
	data     *dataDir
	db       string

	records, findings, advice int
}

func newCheckCommand() *cobra.Command {
	c := new(checkCommand)
	c.cmd = &cobra.Command{
		Use:   "check FILE... | --db NAME",
		Short: "List what files or a database break of the format's rules",
		Long: `List what files break of the format's rules, without importing them: in each
record, and in the file as a whole (links that lead nowhere, cycles of broader
terms, clashing headings). The exit status is 1 if there is anything to list.

With --db, check the records that are stored in a database.

A thesaurus is also checked for terms that are both broader and related, for one
variant under two terms, and for terms with no links. In a file these are listed,
but leave the exit status as it is.`,
		RunE: c.run,
	}
	c.cmd.Flags().BoolVar(&c.together, "together", false, "the files are parts of one authority file, and may link to each other")
	c.data = dataFlag(c.cmd)
	c.cmd.Flags().StringVar(&c.db, "db", "", "check the stored database of this `name`")
	readingFlags(c.cmd, &c.options)
	languageFlag(c.cmd, &c.options)
	return c.cmd
}

func (c *checkCommand) run(cmd *cobra.Command, paths []string) (err error) {
	switch {
	case (c.db == "") == (len(paths) == 0):
		return usagef("name either files, or a database with --db")
	case c.db != "":
		err = c.data.read(index.Options{RecordsOnly: true}, c.checkDatabase)
	default:
		err = c.checkFiles(cmd, paths)
	}
	if err != nil {
		return err
	}
	warn(cmd, "%s checked, %s", count(c.records, "record"), count(c.findings, "finding"))
	if c.findings > c.advice || c.findings > 0 && c.db != "" {
		return errReported
	}
	return nil
}

func (c *checkCommand) checkDatabase(ctx context.Context, ix *index.Index) error {
	if err := requireDatabase(ix, c.db); err != nil {
		return err
	}
	whole := new(check.File)
	for stored, err := range ix.Records(ctx, c.db) {
		if err != nil {
			return err
		}
		for _, finding := range check.Record(stored.Record) {
			c.found("%s: %s", c.db, finding)
		}
		c.records++
		whole.Add(stored.Record)
	}
	c.checkWhole(c.db, whole)
	return nil
}

func (c *checkCommand) checkFiles(cmd *cobra.Command, paths []string) error {
	if err := checkInputs(cmd, paths); err != nil {
		return err
	}
	whole := new(check.File)
	for file, err := range recordFiles(cmd, paths) {
		if err != nil {
			return err
		}
		for member, err := range file.Members() {
			if err == nil {
				err = c.checkRecords(member, whole)
			}
			if err != nil {
				c.found("%s: %v", member.Name, err)
			}
		}
		if !c.together {
			c.checkWhole(file.Name, whole)
			whole = new(check.File)
		}
	}
	c.checkWhole("all files", whole)
	return nil
}

func (c *checkCommand) checkRecords(file ingest.File, whole *check.File) error {
	reader, err := codec.NewReader(file, c.options)
	if err != nil {
		return err
	}
	defer func() {
		for _, notice := range reader.Notices() {
			warn(c.cmd, "note: %s: %s", file.Name, notice)
		}
	}()
	for ; ; c.records++ {
		r, err := reader.Read()
		if broken, ok := errors.AsType[*codec.RecordError](err); ok {
			c.found("%s: %s: %v", file.Name, broken.Position, broken.Err)
			continue
		} else if err == io.EOF { //nolint:errorlint // a wrapped EOF is a cut-off file
			return nil
		} else if err != nil {
			return err
		}
		for _, finding := range check.Record(r) {
			c.found("%s: %s: %s", file.Name, reader.Position(), finding)
		}
		whole.Add(r)
	}
}

func (c *checkCommand) checkWhole(name string, whole *check.File) {
	advice := whole.Advice()
	c.advice += len(advice)
	for _, finding := range append(whole.Findings(), advice...) {
		c.found("%s: %s", name, finding)
	}
}

func (c *checkCommand) found(format string, args ...any) {
	c.findings++
	eraseBar(c.cmd)
	printLine(c.cmd.OutOrStdout(), format, args...)
}
