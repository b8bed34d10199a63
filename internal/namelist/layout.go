package namelist

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/query"
)

const (
	// headerDepth is how far down the titles may be, below a caption and notes.
	headerDepth = 20
	// sampleSize is how many different cells of a column are tried as names.
	sampleSize = 25
)

// ErrColumn means that the column of names has to be named, or named right.
var ErrColumn = errors.New("cannot tell which column holds the names")

// layout is where a sheet has its names. Rows and columns count from 0.
type layout struct {
	// header is the row of titles, or -1.
	header  int
	columns []int
}

func (l layout) name(row []string) string {
	var parts []string
	for _, column := range l.columns {
		if text := cell(row, column); text != "" {
			parts = append(parts, yearOrText(text))
		}
	}
	return strings.Join(parts, ", ")
}

func (l layout) describe(rows [][]string) string {
	var columns []string
	for _, column := range l.columns {
		name := "column " + letters(column)
		if l.header >= 0 {
			name += fmt.Sprintf(" (%s)", cell(rows[l.header], column))
		}
		columns = append(columns, name)
	}
	if l.header < 0 {
		return strings.Join(columns, " and ") + ", with no header row"
	}
	return fmt.Sprintf("%s, below row %d", strings.Join(columns, " and "), l.header+1)
}

func findLayout(ctx context.Context, rows [][]string, o Options) (layout, error) {
	l := layout{header: max(o.Header-1, -1)}
	if o.Header > len(rows) {
		return l, fmt.Errorf("%w: the header cannot be row %d of %d", ErrColumn, o.Header, len(rows))
	} else if o.Header == 0 {
		l.header = findHeader(rows, o.Columns)
	}
	var header []string
	if l.header >= 0 {
		header = rows[l.header]
	}
	for _, name := range o.Columns {
		column := findColumn(header, name)
		if column < 0 || column >= width(rows) {
			return l, fmt.Errorf("%w: there is no column %q; there are %s", ErrColumn, name, listColumns(header, width(rows)))
		}
		l.columns = append(l.columns, column)
	}
	if l.columns != nil {
		return l, nil
	}
	choices := titledNames(header)
	if choices == nil {
		choices = textColumns(rows[l.header+1:])
	}
	if len(choices) == 1 {
		return layout{l.header, choices[0]}, nil
	}
	best := 0
	for _, columns := range choices {
		found, err := o.sample(ctx, rows, layout{l.header, columns})
		if err != nil {
			return l, err
		}
		if found > best {
			l.columns, best = columns, found
		}
	}
	if l.columns == nil {
		return l, fmt.Errorf("%w among %s", ErrColumn, listColumns(header, width(rows)))
	}
	return l, nil
}

// HasTitles reports whether a sheet has a column of names by its title, which
// tells it from a workbook's other sheets.
func (o Options) HasTitles(rows [][]string) bool {
	header := findHeader(rows, o.Columns)
	if header >= 0 && len(o.Columns) > 0 && findTitle(rows[header], o.Columns[0]) >= 0 {
		return true
	}
	return header >= 0 && titledNames(rows[header]) != nil
}

// findHeader returns the row that has a title which was asked for or is known.
// Failing that, a row of words above a column of numbers is a header.
func findHeader(rows [][]string, wanted []string) int {
	top := rows[:min(len(rows), headerDepth)]
	if len(wanted) > 0 {
		if i := slices.IndexFunc(top, func(row []string) bool { return findTitle(row, wanted[0]) >= 0 }); i >= 0 {
			return i
		}
	}
	// A caption has one cell, so the table starts at the first row with more.
	start := max(0, slices.IndexFunc(top, func(row []string) bool { return filled(row) > 1 }))
	for i, row := range top {
		if titledNames(row) != nil && (i >= start || filled(row) == width(rows)) {
			return i
		}
	}
	if start+1 >= len(rows) || slices.ContainsFunc(rows[start], hasDigit) {
		return -1
	}
	for column := range rows[start] {
		if hasLetter(cell(rows[start], column)) && isNumeric(rows[start+1:], column) {
			return start
		}
	}
	return -1
}

// findColumn takes a title before a number or a spreadsheet's letters.
func findColumn(header []string, name string) int {
	if column := findTitle(header, name); column >= 0 {
		return column
	}
	if number, err := strconv.Atoi(name); err == nil {
		return number - 1
	}
	const lastLettered = 26 + 26*26
	for column := range lastLettered {
		if strings.EqualFold(name, letters(column)) {
			return column
		}
	}
	return -1
}

// findTitle ignores a number or a lone letter, which are as likely to be data.
func findTitle(row []string, title string) int {
	folded := analyzer.Fold(title)
	if len(folded) < 2 || !hasLetter(folded) {
		return -1
	}
	return slices.IndexFunc(row, func(text string) bool { return analyzer.Fold(text) == folded })
}

// sample counts how many of the first different names are access points.
func (o Options) sample(ctx context.Context, rows [][]string, l layout) (found int, err error) {
	var tried []string
	for _, row := range rows[l.header+1:] {
		name := l.name(row)
		if !hasLetter(name) || slices.Contains(tried, name) {
			continue
		}
		result, err := o.lookUp(ctx, name)
		if err != nil {
			return 0, err
		}
		if h := result.hit; h != nil && !h.Match.Near && h.Match.Role != query.Note && h.Match.Role != query.Identifier {
			found++
		}
		if tried = append(tried, name); len(tried) == sampleSize {
			break
		}
	}
	return found, nil
}

func textColumns(rows [][]string) (choices [][]int) {
	for column := range width(rows) {
		if slices.ContainsFunc(rows, func(row []string) bool { return hasLetter(cell(row, column)) }) {
			choices = append(choices, []int{column})
		}
	}
	return choices
}

// isNumeric reports whether a column has cells, and digits in each.
func isNumeric(rows [][]string, column int) (numeric bool) {
	for _, row := range rows {
		if text := cell(row, column); text != "" {
			if numeric = hasDigit(text); !numeric {
				return false
			}
		}
	}
	return numeric
}

func listColumns(header []string, columns int) string {
	list := make([]string, columns)
	for column := range list {
		if list[column] = letters(column); cell(header, column) != "" {
			list[column] += fmt.Sprintf(" (%s)", cell(header, column))
		}
	}
	return strings.Join(list, ", ")
}

// letters names a column as a spreadsheet does: A to Z, then AA.
func letters(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return letters(column/26-1) + letters(column%26)
}

func filled(row []string) (cells int) {
	for column := range row {
		if cell(row, column) != "" {
			cells++
		}
	}
	return cells
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }
func hasDigit(text string) bool  { return strings.ContainsFunc(text, unicode.IsDigit) }
