package main

import (
	"bufio"
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/dupreport"
	"github.com/kazalka/kazalka/internal/sheet"
)

const (
	csvFormat   = "csv"
	jsonlFormat = "jsonl"
)

// listing is how a list of pairs, ids or decisions is printed.
type listing struct {
	format, separator, output string
}

func listingFlags(cmd *cobra.Command, formats ...string) *listing {
	l := &listing{format: formats[0], separator: "comma"}
	choiceFlag(cmd, &l.format, "format", "the format to write", formats...)
	choiceFlag(cmd, &l.separator, "separator", "what divides CSV columns (Excel expects semicolons where the decimal mark is a comma)",
		"comma", "semicolon", "tab")
	outputFlag(cmd, &l.output)
	return l
}

// writeTable writes a table as CSV or as JSON lines.
func writeTable[T any](cmd *cobra.Command, l *listing, table dupreport.Table[T]) error {
	return writeOutput(cmd, l.output, func(w io.Writer) error {
		if l.format == csvFormat {
			separator, err := sheet.ParseSeparator(l.separator)
			if err != nil {
				return err
			}
			return table.WriteCSV(w, separator)
		}
		out := bufio.NewWriter(w)
		for item := range table.Items {
			if err := printJSON(out, item); err != nil {
				return err
			}
		}
		return out.Flush()
	})
}

func newDuplicatesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "duplicates",
		Short: "List records that may describe the same entity, also while serving",
		Long: `List pairs of records that may describe the same entity, best first, each with its
score, verdict and evidence. The verdict "same" is safe to merge on sight; "review"
needs a look. Pairs that cataloguers have marked different are left out.

Each database is scanned by itself, unless --against names a second one.`,
		Example: `  searchd duplicates --db conor --separator semicolon -o duplicates.csv
  searchd duplicates --db conor --against sgc --format jsonl --lang en`,
		Args: cobra.NoArgs,
	}
	data, list := dataFlag(cmd), listingFlags(cmd, csvFormat, jsonlFormat)
	var options duplicates.ScanOptions
	lang := comarc.Slovene
	cmd.Flags().StringVar(&options.DB, "db", "", "scan only the database of this `name`")
	cmd.Flags().StringVar(&options.Against, "against", "", "list the pairs between --db and the database of this `name`")
	cmd.Flags().IntVar(&options.Limit, "limit", 0, "list only this `many` of the best pairs")
	choiceFlag(cmd, &lang, "lang", "the language of the evidence", comarc.Slovene, comarc.English)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		switch {
		case options.Limit < 0:
			return usagef("--limit cannot be negative")
		case options.Against != "" && (options.DB == "" || options.DB == options.Against):
			return usagef("--against needs --db to name another database")
		}
		return data.read(index.Options{RecordsOnly: true}, func(ctx context.Context, ix *index.Index) error {
			report, err := scanWithBar(ctx, cmd, ix, options)
			if err == nil {
				err = writeTable(cmd, list, dupreport.Pairs(report.Pairs, lang))
			}
			if err == nil {
				warn(cmd, "%s scanned, %s found", count(report.Records, "record"), count(report.Found, "pair"))
			}
			return err
		})
	}
	cmd.AddCommand(newMergesCommand(), newLogCommand())
	return cmd
}

func scanWithBar(ctx context.Context, cmd *cobra.Command, ix *index.Index, o duplicates.ScanOptions) (duplicates.Report, error) {
	for _, db := range []string{o.DB, o.Against} {
		if err := requireDatabase(ix, db); err != nil {
			return duplicates.Report{}, err
		}
	}
	const steps = 1000
	bar := newBar(cmd.ErrOrStderr(), "scanning", steps)
	defer eraseBar(cmd)
	o.Progress = func(share float64) { _ = bar.Set(int(share * steps)) }
	return duplicates.Scan(ctx, ix, o)
}
