package dupreport

import (
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/sheet"
)

// Table is a list whose items are JSON objects or rows of a spreadsheet.
type Table[T any] struct {
	Items   iter.Seq2[T, error]
	columns string
	row     func(T) []string
}

// WriteCSV writes the table as Excel opens it.
func (t Table[T]) WriteCSV(w io.Writer, separator rune) error {
	out, err := sheet.NewWriter(w, sheet.Excel(separator))
	if err != nil {
		return err
	}
	if err := out.Write(strings.Fields(t.columns)); err != nil {
		return err
	}
	for item, err := range t.Items {
		if err == nil {
			err = out.Write(t.row(item))
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

// Pairs lists pairs with their evidence in a language. A spreadsheet gets the
// score as a whole percentage, since a decimal point is a date in some locales.
func Pairs(pairs iter.Seq2[duplicates.Pair, error], lang comarc.Lang) Table[duplicates.Pair] {
	return Table[duplicates.Pair]{
		Items: func(yield func(duplicates.Pair, error) bool) {
			for p, err := range pairs {
				if p.Assessment = p.In(lang); !yield(p, err) {
					return
				}
			}
		},
		columns: "score verdict group entity a_db a_id a_heading b_db b_id b_heading evidence_for evidence_against",
		row: func(p duplicates.Pair) []string {
			var pro, contra []string
			for _, e := range p.Evidence {
				if e.Weight < 0 {
					contra = append(contra, e.Text)
				} else {
					pro = append(pro, e.Text)
				}
			}
			return []string{
				strconv.Itoa(int(p.Score * 100)), string(p.Verdict), optional(p.Group), string(p.Entity),
				p.A.DB, p.A.ID, p.A.Heading, p.B.DB, p.B.ID, p.B.Heading, strings.Join(pro, " | "), strings.Join(contra, " | "),
			}
		},
	}
}

// Redirects lists old ids with the new ones.
func Redirects(redirects []duplicates.Redirect) Table[duplicates.Redirect] {
	return Table[duplicates.Redirect]{
		Items:   each(redirects),
		columns: "db old_id new_id old_heading new_heading decision",
		row: func(r duplicates.Redirect) []string {
			return []string{r.Old.DB, r.Old.ID, r.New.ID, r.Old.Heading, r.New.Heading, strconv.Itoa(r.Decision)}
		},
	}
}

// Decisions lists entries of the log.
func Decisions(log []duplicates.Decision) Table[duplicates.Decision] {
	return Table[duplicates.Decision]{
		Items:   each(log),
		columns: "number time action state a_db a_id a_heading b_db b_id b_heading replaces undone_by by note",
		row: func(d duplicates.Decision) []string {
			return []string{
				strconv.Itoa(d.Number), d.Time.Format(time.RFC3339), string(d.Action), string(d.State),
				d.A.DB, d.A.ID, d.A.Heading, d.B.DB, d.B.ID, d.B.Heading, optional(d.Replaces), optional(d.UndoneBy), d.By, d.Note,
			}
		},
	}
}

func each[T any](items []T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for _, item := range items {
			if !yield(item, nil) {
				return
			}
		}
	}
}

func optional(number int) string {
	if number == 0 {
		return ""
	}
	return strconv.Itoa(number)
}

// WriteRecords writes changed records. One that the format cannot hold ends the
// file with an error, as half a merge must not reach the master file.
func WriteRecords(w io.Writer, format codec.Format, records []index.Stored) error {
	out, err := codec.NewWriter(w, format)
	if err != nil {
		return err
	}
	for _, s := range records {
		if err := out.Write(s.Record); err != nil {
			return fmt.Errorf("record %q in %s: %w", s.ID, s.DB, err)
		}
	}
	return out.Close()
}
