package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
)

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify",
		Short: "Check the data directory for damage, also while serving",
		Long: `Read all of the record store and the search index, and test their checksums and
totals. The exit status is 1 if anything is damaged, stale or missing, and the
message says what.`,
		Args: cobra.NoArgs,
	}
	data := dataFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		var census index.Census
		here := false
		err := data.withKeeper(index.Options{ReadOnly: true, RecordsOnly: true}, func(k keeper) (err error) {
			_, here = k.(*index.Index)
			census, err = k.Verify(cmd.Context())
			return err
		})
		if err == nil && here { // a server verifies its index too
			err = verifyIndex(data)
		}
		if err == nil {
			printLine(cmd.OutOrStdout(), "No damage found: %s in %s.", count(census.Records, "record"), count(census.Versions, "version"))
		}
		return err
	}
	return cmd
}

func verifyIndex(data *dataDir) error {
	if _, err := os.Stat(filepath.Join(data.path, "index")); err != nil {
		return nil // opening would build one
	}
	ix, err := data.open(index.Options{ReadOnly: true})
	if err != nil {
		return err
	}
	defer ix.Close()
	if err := ix.VerifyIndex(); err != nil {
		return fmt.Errorf("the records are sound, but the search index is not: %s; run 'searchd reindex'", err.Error())
	}
	return nil
}
