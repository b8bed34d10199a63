package namelist

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/kazalka/kazalka/query"
)

// searchesAtOnce is few enough to leave a server to its readers.
const searchesAtOnce = 4

// Options say where the names are, and what they may match.
type Options struct {
	// Columns hold the parts of each name. Each is a title, a letter, or a
	// number from 1. When there are none, the column is detected.
	Columns []string
	// Header is the number of the row of titles: 0 to detect it, or [NoHeader].
	Header int
	Filter query.Filter
	Search func(context.Context, query.Request) (query.Result, error)
}

// NoHeader says that the first row is a name already.
const NoHeader = -1

// Summary counts the rows that had a name.
type Summary struct {
	Confident, Uncertain, NotFound int
	// Faults are the names that could not be searched for, with their rows.
	Faults []string
	// Layout says in words where the names were taken from.
	Layout string
}

// outcome is the answer for one row. It is zero for a row without a name.
type outcome struct {
	searched bool
	hit      *query.Hit
	fault    error
}

// Rows appends the best match to each row.
func Rows(ctx context.Context, rows [][]string, o Options) (Summary, error) {
	l, err := findLayout(ctx, rows, o)
	if err != nil {
		return Summary{}, err
	}
	outcomes := make([]outcome, len(rows))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(searchesAtOnce)
	for i := l.header + 1; i < len(rows) && ctx.Err() == nil; i++ {
		group.Go(func() (err error) {
			outcomes[i], err = o.lookUp(ctx, l.name(rows[i]))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return Summary{}, err
	}

	summary, columns := Summary{Layout: l.describe(rows)}, width(rows)
	for i := max(l.header, 0); i < len(rows); i++ {
		added := outcomes[i].cells()
		if i == l.header {
			added = []string{"authority_db", "authority_id", "authorized_form", "matched_form", "how", "confident"}
		}
		if !isBlank(rows[i]) {
			rows[i] = slices.Concat(rows[i], make([]string, columns-len(rows[i])), added)
		}
		summary.count(i+1, outcomes[i])
	}
	return summary, nil
}

// lookUp fails only when no other name would fare better.
func (o Options) lookUp(ctx context.Context, name string) (outcome, error) {
	if name == "" {
		return outcome{}, nil
	}
	result, err := o.Search(ctx, query.Request{Text: name, Filter: o.Filter, Limit: 1})
	fault, ofQuery := errors.AsType[*query.Error](err)
	switch {
	case ofQuery && fault.Cause == query.EmptyQuery: // a dash, say, for "none"
		return outcome{}, nil
	case ofQuery && fault.Cause != query.UnknownDatabase && fault.Cause != query.BadParameter:
		return outcome{searched: true, fault: err}, nil
	case err != nil || len(result.Hits) == 0:
		return outcome{searched: true}, err
	}
	return outcome{searched: true, hit: &result.Hits[0]}, nil
}

func (o outcome) cells() []string {
	switch h := o.hit; {
	case h != nil:
		return []string{h.DB, h.ID, h.Heading, h.Match.Text, string(h.Match.How), strconv.FormatBool(h.Confident)}
	case o.fault != nil:
		return []string{"", "", "", "", "error", "false"}
	case o.searched:
		return []string{"", "", "", "", "none", "false"}
	}
	return make([]string, 6)
}

func (s *Summary) count(row int, o outcome) {
	switch {
	case o.fault != nil:
		s.Faults = append(s.Faults, fmt.Sprintf("row %d: %v", row, o.fault))
	case o.hit != nil && o.hit.Confident:
		s.Confident++
	case o.hit != nil:
		s.Uncertain++
	case o.searched:
		s.NotFound++
	}
}

func width(rows [][]string) (columns int) {
	for _, row := range rows {
		columns = max(columns, len(row))
	}
	return columns
}

func cell(row []string, column int) string {
	if column >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[column])
}

func isBlank(row []string) bool { return strings.TrimSpace(strings.Join(row, "")) == "" }
