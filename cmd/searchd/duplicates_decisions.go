package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/dupreport"
)

func newMergesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merges",
		Short: "Write the merges out for the master file",
		Long: `Write the merges out for the system that holds the master file: as a list of old
id and new id (csv, jsonl), or as the changed records that it still lacks (the other
formats). A merge that newer data has overridden is reported and left out; the exit
status is then 1.`,
		Example: `  searchd duplicates merges --db conor -o ids.csv
  searchd duplicates merges --db conor --format xml --since 120 -o changed.xml`,
		Args: cobra.NoArgs,
	}
	data := dataFlag(cmd)
	list := listingFlags(cmd, csvFormat, jsonlFormat, string(codec.XML), string(codec.ISO2709), string(codec.Text), string(codec.JSON))
	db := cmd.Flags().String("db", "", "only the database of this `name`")
	since := cmd.Flags().Uint32("since", 0, "only what was merged or undone after the decision of this `number`")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return data.read(index.Options{RecordsOnly: true}, func(_ context.Context, ix *index.Index) error {
			if err := requireDatabase(ix, *db); err != nil {
				return err
			}
			changes, err := duplicates.NewLedger(ix).Changes(*db, int(*since))
			if err != nil {
				return err
			}
			return writeChanges(cmd, list, changes)
		})
	}
	return cmd
}

func writeChanges(cmd *cobra.Command, list *listing, changes duplicates.Changes) (err error) {
	written := count(len(changes.Redirects), "merge")
	if list.format == csvFormat || list.format == jsonlFormat {
		err = writeTable(cmd, list, dupreport.Redirects(changes.Redirects))
	} else {
		written = count(len(changes.Records), "record")
		err = writeOutput(cmd, list.output, func(w io.Writer) error {
			return dupreport.WriteRecords(w, codec.Format(list.format), changes.Records)
		})
	}
	if err != nil {
		return err
	}
	for _, d := range changes.Conflicts {
		warn(cmd, "conflict: newer data has overridden the merge of %s %s (%s) into %s (%s), decision %d",
			d.B.DB, d.B.ID, d.B.Heading, d.A.ID, d.A.Heading, d.Number)
	}
	warn(cmd, "%s written, up to decision %d", written, changes.Last)
	if n := len(changes.Conflicts); n > 0 {
		return fmt.Errorf("%s left out; settle conflicts at /review/log", count(n, "merge"))
	}
	return nil
}

func newLogCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "log",
		Short: "Write out every decision on duplicates, oldest first",
		Args:  cobra.NoArgs,
	}
	data, list := dataFlag(cmd), listingFlags(cmd, csvFormat, jsonlFormat)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return data.read(index.Options{RecordsOnly: true}, func(_ context.Context, ix *index.Index) error {
			log, err := duplicates.NewLedger(ix).Log(0, 0)
			if err != nil {
				return err
			}
			slices.Reverse(log)
			return writeTable(cmd, list, dupreport.Decisions(log))
		})
	}
	return cmd
}
