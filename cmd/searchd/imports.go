package main

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
)

func newImportsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "imports",
		Short: "List the imports of the last year, or take one back",
		Long:  "List the imports of the last year that changed something, newest first.",
		Example: `  searchd imports
  searchd imports undo 12`,
		Args: cobra.NoArgs,
	}
	data := dataFlag(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print a line of JSON for each")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return data.withKeeper(index.Options{ReadOnly: true, RecordsOnly: true}, func(k keeper) error {
			imports, err := k.Imports(cmd.Context())
			if err == nil && len(imports) == 0 {
				warn(cmd, "The history has no imports.")
			}
			for _, im := range imports {
				if *asJSON {
					err = cmp.Or(err, printJSON(cmd.OutOrStdout(), im))
				} else {
					printImport(cmd.OutOrStdout(), im)
				}
			}
			return err
		})
	}
	cmd.AddCommand(newUndoImportCommand())
	return cmd
}

func printImport(w io.Writer, im index.Import) {
	signed := func(when time.Time, who string) string {
		return when.Local().Format("2006-01-02 15:04") + " by " + cmp.Or(who, "someone unnamed")
	}
	line := fmt.Sprintf("%d  %s  %s: %d added, %d replaced, %d dropped  (%s)",
		im.Number, signed(im.When, im.Who), im.DB, im.Added, im.Replaced, im.Dropped, im.What)
	if !im.Undone.IsZero() {
		line += "  taken back " + signed(im.Undone, im.UndoneBy)
	}
	printLine(w, "%s", line)
}

func newUndoImportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "undo NUMBER",
		Short: "Take an import back as a whole, also while serving",
		Long: `Take an import back as a whole. What it added goes, and what it replaced or
dropped returns, with cataloguers' local changes. A record that has been changed
again since stays as it is, and is listed; the exit status is then 1.`,
		Args: cobra.ExactArgs(1),
	}
	data := dataFlag(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print the report as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		number, err := strconv.ParseUint(args[0], 10, 64)
		if err != nil {
			return usagef("%q is not the number of an import; 'searchd imports' lists them", args[0])
		}
		var r index.Reversal
		err = data.withKeeper(index.Options{}, func(k keeper) (err error) {
			r, err = k.UndoImport(cmd.Context(), number)
			return err
		})
		if err != nil {
			return err
		}
		for _, id := range r.SparedIDs {
			warn(cmd, "left as it is: id %s has been changed since", id)
		}
		if *asJSON {
			err = printJSON(cmd.OutOrStdout(), r)
		} else {
			printLine(cmd.OutOrStdout(), "import %d into %s taken back: %d restored, %d removed, %d left as changed since",
				number, r.Import.DB, r.Restored, r.Removed, r.Spared)
		}
		if err == nil && r.Spared > 0 {
			return errReported
		}
		return err
	}
	return cmd
}
