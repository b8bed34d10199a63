package sheet

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
)

// Writer writes rows one at a time.
type Writer struct {
	out     *bufio.Writer
	dialect Dialect
	encoder *encoding.Encoder
}

// NewWriter starts a file. Call [Writer.Flush] after the last row.
func NewWriter(w io.Writer, d Dialect) (*Writer, error) {
	enc, _, err := lookup(d.Encoding)
	if err != nil {
		return nil, err
	}
	writer := &Writer{out: bufio.NewWriter(w), dialect: d, encoder: enc.NewEncoder()}
	var start string
	if d.BOM {
		start = "\ufeff"
	}
	if d.SepLine {
		start += "sep=" + string(d.Separator) + d.Newline
	}
	return writer, writer.put(start)
}

// Write writes one row. A cell that begins like a formula gets an apostrophe
// before it, so that it stays text.
func (w *Writer) Write(row []string) error {
	var line strings.Builder
	for i, cell := range row {
		if i > 0 {
			line.WriteRune(w.dialect.Separator)
		}
		if isFormula(cell) {
			cell = "'" + cell
		}
		// Every separator is quoted, as the reader's Excel may expect another.
		if strings.ContainsAny(cell, "\",;\t\r\n") || strings.ContainsRune(cell, w.dialect.Separator) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		line.WriteString(cell)
	}
	return w.put(line.String() + w.dialect.Newline)
}

// Flush writes what is buffered.
func (w *Writer) Flush() error { return w.out.Flush() }

func (w *Writer) put(text string) error {
	encoded, err := w.encoder.String(text)
	if err != nil {
		return fmt.Errorf("%q cannot be written in %s: %w", strings.TrimSpace(text), w.dialect.Encoding, err)
	}
	_, err = w.out.WriteString(encoded)
	return err
}

var signedNumber = regexp.MustCompile(`^[-+]?[0-9.,]*$`)

func isFormula(cell string) bool {
	cell = strings.TrimLeftFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	return strings.IndexAny(cell, "=+-@＝＋－＠") == 0 && !signedNumber.MatchString(cell)
}

// Write writes the rows in the sheet's dialect. If they hold a letter that its
// code page lacks, it writes UTF-8 instead and adds a notice.
func (s *Sheet) Write(w io.Writer) error {
	if s.writeRows(io.Discard) != nil {
		s.notice("written as UTF-8, because %s lacks some of the letters", s.Dialect.Encoding)
		// Excel ignores the byte-order mark of a file that has a sep= line.
		s.Dialect.Encoding, s.Dialect.BOM, s.Dialect.SepLine = utf8Name, true, false
	}
	return s.writeRows(w)
}

func (s *Sheet) writeRows(w io.Writer) error {
	writer, err := NewWriter(w, s.Dialect)
	if err != nil {
		return err
	}
	return s.writeTo(writer)
}

// IsWorkbook reports whether the sheet was read from a workbook.
func (s *Sheet) IsWorkbook() bool { return s.book != nil }

// WriteWorkbook writes the workbook that the sheet was read from, with the cells
// that have been appended to its rows and all else as it was. For a sheet that
// was text it writes a new one.
func (s *Sheet) WriteWorkbook(w io.Writer) error {
	if s.book != nil {
		return s.book.write(w, s.Rows)
	}
	writer, err := NewWorkbookWriter(w)
	if err != nil {
		return err
	}
	return s.writeTo(writer)
}

func (s *Sheet) writeTo(writer RowWriter) error {
	for _, row := range s.Rows {
		if err := writer.Write(row); err != nil {
			return err
		}
	}
	return writer.Flush()
}
