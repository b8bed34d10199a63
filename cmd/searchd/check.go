package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc/check"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/internal/ingest"
)

type checkCommand struct {
	cmd      *cobra.Command
	options  codec.Options
	together bool

	records, findings int
}

func newCheckCommand() *cobra.Command {
	c := new(checkCommand)
	c.cmd = &cobra.Command{
		Use:   "check FILE...",
		Short: "List what files break of the format's rules",
		Long: `List what files break of the format's rules, without importing them: in each
record, and in the file as a whole (links that lead nowhere, cycles of broader
terms, clashing headings). The exit status is 1 if there is anything to list.`,
		Args: cobra.MinimumNArgs(1),
		RunE: c.run,
	}
	c.cmd.Flags().BoolVar(&c.together, "together", false, "the files are parts of one authority file, and may link to each other")
	readingFlags(c.cmd, &c.options)
	languageFlag(c.cmd, &c.options)
	return c.cmd
}

func (c *checkCommand) run(cmd *cobra.Command, paths []string) error {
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
	warn(cmd, "%s checked, %s", count(c.records, "record"), count(c.findings, "finding"))
	if c.findings > 0 {
		return errReported
	}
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
	for _, finding := range whole.Findings() {
		c.found("%s: %s", name, finding)
	}
}

func (c *checkCommand) found(format string, args ...any) {
	c.findings++
	eraseBar(c.cmd)
	printLine(c.cmd.OutOrStdout(), format, args...)
}
