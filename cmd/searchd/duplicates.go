package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"sync"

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
		for item, err := range table.Items {
			if err == nil {
				err = printJSON(out, item)
			}
			if err != nil {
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
	choiceFlag(cmd, &lang, "lang", "the language of the evidence", languages()...)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		switch {
		case options.Limit < 0:
			return usagef("--limit cannot be negative")
		case options.Against != "" && (options.DB == "" || options.DB == options.Against):
			return usagef("--against needs --db to name another database")
		}
		return data.read(index.Options{RecordsOnly: true}, func(ctx context.Context, ix *index.Index) error {
			report, err := writeScan(ctx, cmd, ix, options, list, lang)
			if err == nil {
				warn(cmd, "%s scanned, %s found", count(report.Records, "record"), count(report.Found, "pair"))
			}
			return err
		})
	}
	cmd.AddCommand(newMergesCommand(), newLogCommand())
	return cmd
}

// writeScan writes each pair as the scan gives it.
func writeScan(ctx context.Context, cmd *cobra.Command, ix *index.Index, o duplicates.ScanOptions, list *listing, lang comarc.Lang) (report duplicates.Report, err error) {
	if err := errors.Join(requireDatabase(ix, o.DB), requireDatabase(ix, o.Against)); err != nil {
		return report, err
	}
	if recordsIn(ix) >= largeFile {
		letHeapGrow(scanGrowth)
	}
	const steps = 1000
	bar, erase := newBar(cmd.ErrOrStderr(), "scanning", steps), sync.OnceFunc(func() { eraseBar(cmd) })
	defer erase()
	o.Progress = func(share float64) { _ = bar.Set(int(share * steps)) }
	pairs := func(yield func(duplicates.Pair, error) bool) {
		o.Each = func(pair duplicates.Pair) error {
			if erase(); !yield(pair, nil) {
				return errEnough
			}
			return nil
		}
		var err error
		if report, err = duplicates.Scan(ctx, ix, o); err != nil && !errors.Is(err, errEnough) {
			yield(duplicates.Pair{}, err)
		}
	}
	err = writeTable(cmd, list, dupreport.Pairs(pairs, lang))
	return report, err
}

var errEnough = errors.New("no more pairs are wanted")
