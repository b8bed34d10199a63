package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// table has a row for each figure and a column for each trial.
type table struct {
	rows, columns []string
	cells         map[cell]float64
}

type cell struct{ row, column string }

const ratioColumn = "ratio"

// column adds a column, and returns the way to fill it.
func (t *table) column(name string) func(row string, value float64) {
	if t.cells == nil {
		t.cells = map[cell]float64{}
	}
	t.columns = append(t.columns, name)
	return func(row string, value float64) {
		if !slices.Contains(t.rows, row) {
			t.rows = append(t.rows, row)
		}
		t.cells[cell{row, name}] = value
	}
}

// addRatio adds a column that divides the first by the second.
func (t *table) addRatio() {
	ratio := t.column(ratioColumn)
	for _, row := range t.rows {
		if theirs := t.cells[cell{row, t.columns[1]}]; theirs > 0 {
			ratio(row, t.cells[cell{row, t.columns[0]}]/theirs)
		}
	}
}

// print writes Markdown.
func (t *table) print(w io.Writer) error {
	lines := []string{"| | " + strings.Join(t.columns, " | ") + " |", "|---|" + strings.Repeat("---:|", len(t.columns))}
	for _, row := range t.rows {
		line := "| " + row + " |"
		for _, column := range t.columns {
			switch value, ok := t.cells[cell{row, column}]; {
			case ok && column == ratioColumn:
				line += fmt.Sprintf(" %.2f", value)
			case ok:
				line += " " + threeDigits(value)
			}
			line += " |"
		}
		lines = append(lines, line)
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

// threeDigits keeps at least three, and parts the thousands.
func threeDigits(value float64) string {
	if value >= 999.5 {
		return thousands(int(math.Round(value)))
	}
	decimals := 2 - int(math.Floor(math.Log10(max(value, 0.1))))
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

func thousands(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", thousands(n/1000), n%1000)
}

// sizeName is a number of records as a column's heading.
func sizeName(size int) string {
	if size%1_000_000 == 0 {
		return fmt.Sprintf("%d million", size/1_000_000)
	}
	return thousands(size)
}
