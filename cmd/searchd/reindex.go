package main

import (
	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
)

func newReindexCommand() *cobra.Command {
	var filing string
	cmd := &cobra.Command{
		Use:   "reindex",
		Short: "Build the search index afresh from the stored records",
		Long: `Build the search index afresh from the stored records.

A running server does the work itself, and answers from the old index until the
new one is ready.`,
		Args: cobra.NoArgs,
	}
	data := dataFlag(cmd)
	filingFlag(cmd, &filing)
	cmd.RunE = func(*cobra.Command, []string) error {
		client, err := data.server(cmd.Context())
		if err != nil {
			return err
		}
		if client == nil {
			return rebuild(data, filing, "indexed")
		}
		databases, err := client.Reindex(cmd.Context(), filing)
		printIndexed(data, databases, "indexed")
		return err
	}
	return cmd
}

func rebuild(data *dataDir, filing, verb string) error {
	ix, err := data.open(index.Options{Rebuild: true, Filing: filing})
	if err != nil {
		return err
	}
	databases := ix.Databases()
	if err := ix.Close(); err != nil {
		return err
	}
	printIndexed(data, databases, verb)
	return nil
}

func printIndexed(data *dataDir, databases []index.Database, verb string) {
	for _, d := range databases {
		printLine(data.cmd.OutOrStdout(), "%s: %s %s", d.Name, count(d.Records, "record"), verb)
	}
}
