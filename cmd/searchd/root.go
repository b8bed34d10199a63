package main

import (
	"runtime/debug"

	"github.com/spf13/cobra"
)

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "searchd",
		Short: "Kazalka: search for library authority records",
		Example: `  searchd serve --demo
  searchd import --db conor conor.xml
  searchd search pavsic vladimir`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.PrintErrln(cmd.UsageString())
			return usagef("name a command")
		},
	}
	root.AddCommand(
		newServeCommand(),
		newImportCommand(),
		newHarvestCommand(),
		newSearchCommand(),
		newTermsCommand(),
		newMatchCommand(),
		newLinkCommand(),
		newExportCommand(),
		newCheckCommand(),
		newDuplicatesCommand(),
		newUserCommand(),
		newImportsCommand(),
		newVerifyCommand(),
		newBackupCommand(),
		newRestoreCommand(),
		newReindexCommand(),
	)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
