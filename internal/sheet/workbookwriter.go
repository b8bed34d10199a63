package sheet

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// RowWriter writes a CSV file or a workbook. The file is whole after Flush.
type RowWriter interface {
	Write(row []string) error
	Flush() error
}

// IsWorkbookName reports whether a file of this name is expected to be a workbook.
func IsWorkbookName(path string) bool {
	ext := strings.ToLower(filepath.Ext(path))
	return ext == ".xlsx" || ext == ".xlsm"
}

// WorkbookWriter writes a new workbook of one sheet, whose first row has the titles.
type WorkbookWriter struct {
	out         io.Writer
	file        *excelize.File
	stream      *excelize.StreamWriter
	rows        int
	title, text int // styles
}

// NewWorkbookWriter starts a workbook. Call [WorkbookWriter.Flush] after the last row.
func NewWorkbookWriter(w io.Writer) (*WorkbookWriter, error) {
	file := excelize.NewFile()
	title, titleErr := file.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	text, textErr := file.NewStyle(&excelize.Style{NumFmt: textFormat})
	stream, err := file.NewStreamWriter(file.GetSheetName(0))
	return &WorkbookWriter{out: w, file: file, stream: stream, title: title, text: text}, errors.Join(titleErr, textErr, err)
}

// Write writes one row. A plain whole number is stored as one, so that it sorts;
// all else is text, and never a formula.
func (w *WorkbookWriter) Write(row []string) error {
	style := w.text
	switch w.rows {
	case excelize.TotalRows:
		return errors.Join(fmt.Errorf("a workbook holds at most %d rows: write CSV instead", excelize.TotalRows), w.file.Close())
	case 0:
		if err := w.layOut(row); err != nil {
			return err
		}
		style = w.title
	}
	cells := make([]any, len(row))
	for i, text := range row {
		if n, err := strconv.ParseInt(text, 10, 32); err == nil && strconv.FormatInt(n, 10) == text {
			cells[i] = n
		} else {
			cells[i] = excelize.Cell{StyleID: style, Value: text}
		}
	}
	w.rows++
	return w.stream.SetRow(cellName(w.rows-1, 0), cells)
}

// layOut keeps the titles in view, and widens the columns that hold headings or sentences.
func (w *WorkbookWriter) layOut(titles []string) error {
	for i, title := range titles {
		width := min(len(title)+4, excelize.MaxColumnWidth)
		for _, long := range [...]string{"heading", "form", "candidate", "title", "evidence", "reason"} {
			if strings.Contains(title, long) {
				width = 40
			}
		}
		if err := w.stream.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}
	return w.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

// Flush ends the workbook and writes it.
func (w *WorkbookWriter) Flush() error {
	err := w.stream.Flush()
	if err == nil {
		err = w.file.Write(w.out)
	}
	return errors.Join(err, w.file.Close())
}
