package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// table has a row for each figure and a column for each engine.
type table struct {
	rows, columns []string
	cells         map[cell]float64
}

type cell struct{ row, column string }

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

// print writes Markdown. Two columns are followed by their ratio.
func (t *table) print(w io.Writer) error {
	head := slices.Clone(t.columns)
	if len(head) == 2 {
		head = append(head, "ratio")
	}
	lines := []string{"| | " + strings.Join(head, " | ") + " |", "|---|" + strings.Repeat("---:|", len(head))}
	for _, row := range t.rows {
		texts := make([]string, len(head))
		var values []float64
		for i, column := range t.columns {
			if value, ok := t.cells[cell{row, column}]; ok {
				texts[i], values = threeDigits(value), append(values, value)
			}
		}
		if len(values) == 2 {
			texts[2] = fmt.Sprintf("%.2f", values[0]/values[1])
		}
		lines = append(lines, "| "+row+" | "+strings.Join(texts, " | ")+" |")
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

func threeDigits(value float64) string {
	decimals := 2 - int(math.Floor(math.Log10(max(value, 0.1))))
	return strconv.FormatFloat(value, 'f', max(decimals, 0), 64)
}
