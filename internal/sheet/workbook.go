package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/kazalka/kazalka/internal/archive"
)

// maxCells bounds a sheet's memory. The empty cells before a filled one count.
const maxCells = 20_000_000

// textFormat is the built-in number format "@", under which Excel leaves a
// cell as text even when it is edited.
const textFormat = 49

// workbook is the .xlsx file that a [Sheet] came from.
type workbook struct {
	*excelize.File
	sheet string
	// lengths are those of the rows as they were read.
	lengths []int
}

func (s *Sheet) readWorkbook(data []byte, o Options) error {
	limit := archive.Allowance(int64(len(data)))
	// With equal limits no part is unpacked to a temporary file, so there is nothing to close.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return fmt.Errorf("the workbook cannot be read: %w", err)
	}
	names, err := sheetsToTry(file, o.Sheet)
	if err != nil {
		return err
	}
	filled := 0
	for _, name := range names {
		book := &workbook{File: file, sheet: name}
		rows, err := book.rows()
		if err != nil {
			return fmt.Errorf("sheet %q: %w", name, err)
		}
		if len(rows) == 0 {
			continue
		}
		filled++
		if s.book == nil || o.Prefer != nil && !o.Prefer(s.Rows) && o.Prefer(rows) {
			s.book, s.Rows = book, rows
		}
	}
	if filled == 0 {
		return ErrEmpty
	} else if filled > 1 {
		s.notice("the workbook has several sheets; %q was read", s.book.sheet)
	}
	s.Dialect = Excel(',')
	return nil
}

// sheetsToTry lists the visible sheets, first the one that was open when the file was saved.
func sheetsToTry(file *excelize.File, wanted string) ([]string, error) {
	all := file.GetSheetList()
	if len(all) == 0 {
		return nil, errors.New("this is an archive or a document, not an Excel workbook: save the sheet as .xlsx or CSV UTF-8")
	}
	if wanted != "" {
		if i := slices.IndexFunc(all, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 {
			return all[i : i+1], nil
		}
		return nil, fmt.Errorf("there is no sheet %q; there are %q", wanted, all)
	}
	active := file.GetSheetName(file.GetActiveSheetIndex())
	others := slices.DeleteFunc(all, func(name string) bool { return name == active })
	return slices.DeleteFunc(append([]string{active}, others...), func(name string) bool {
		visible, _ := file.GetSheetVisible(name)
		return !visible
	}), nil
}

// rows reads the sheet as text. A number or a date is spelled in one way, whatever its format.
func (b *workbook) rows() ([][]string, error) {
	rows, err := b.cells(excelize.Options{})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	stored, err := b.cells(excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, err
	}
	for r, row := range rows[:min(len(rows), len(stored))] {
		for c, shown := range row[:min(len(row), len(stored[r]))] {
			if shown != stored[r][c] {
				row[c] = b.spell(cellName(r, c), shown, stored[r][c])
			}
		}
	}
	if err := b.padMerged(rows); err != nil {
		return nil, err
	}
	for r, row := range rows {
		if b.lengths = append(b.lengths, len(row)); len(row) == 0 {
			rows[r] = []string{""}
		}
	}
	return rows, nil
}

func (b *workbook) cells(o excelize.Options) (rows [][]string, err error) {
	reader, err := b.Rows(b.sheet)
	if err != nil {
		return nil, err
	}
	cells, end := 0, 0
	for reader.Next() {
		row, err := reader.Columns(o)
		if cells += 1 + len(row); err == nil && cells > maxCells {
			err = fmt.Errorf("%w of %d cells", archive.ErrLimit, maxCells)
		}
		if err != nil {
			return nil, errors.Join(err, reader.Close())
		}
		if rows = append(rows, row); len(row) > 0 {
			end = len(rows)
		}
	}
	return rows[:end], errors.Join(reader.Error(), reader.Close())
}

// padMerged lengthens rows over their merged cells, so that nothing is added
// inside one. Captions above the table may be wider than it, and are left.
func (b *workbook) padMerged(rows [][]string) error {
	merged, err := b.GetMergeCells(b.sheet, true)
	if err != nil {
		return err
	}
	ends := map[int]int{}
	for _, m := range merged {
		_, first, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		end, _, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		ends[first-1] = max(ends[first-1], end)
	}
	inTable := false
	for r, row := range rows {
		if inTable = inTable || len(row) > 1 || len(row) == 1 && ends[r] == 0; inTable && ends[r] > len(row) {
			rows[r] = append(row, make([]string, ends[r]-len(row))...)
		}
	}
	return nil
}

// spell gives a date as 1962-07-31, and a whole number without separators or decimals.
func (b *workbook) spell(cell, shown, stored string) string {
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		if date, _, _ := strings.Cut(stored, "T"); len(date) == len(time.DateOnly) && b.isDate(cell) {
			return date
		}
		return shown
	}
	if b.isDate(cell) {
		properties, _ := b.GetWorkbookProps()
		if date, err := excelize.ExcelDateToTime(number, properties.Date1904 != nil && *properties.Date1904); err == nil {
			return date.Format(time.DateOnly)
		}
	}
	// Leading zeros are shown for a reason, and TRUE is stored as 1.
	if number == float64(int64(number)) && strings.ContainsAny(shown, "., \u00a0") {
		return strconv.FormatInt(int64(number), 10)
	}
	return shown
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^]]*]|\\.`)

func (b *workbook) isDate(cell string) bool {
	id, _ := b.GetCellStyle(b.sheet, cell)
	style, err := b.GetStyle(id)
	if err != nil {
		return false
	}
	if style.CustomNumFmt != nil {
		return strings.ContainsAny(formatLiterals.ReplaceAllString(*style.CustomNumFmt, ""), "yYdD")
	}
	n := style.NumFmt
	return 14 <= n && n <= 17 || n == 22 || 27 <= n && n <= 36 || 50 <= n && n <= 58
}

// write adds the cells that were appended to the rows. Those of the first such
// row, which has the titles, look like the cell before them.
func (b *workbook) write(w io.Writer, rows [][]string) error {
	text, err := b.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return err
	}
	isFirst := true
	for r, length := range b.lengths {
		if len(rows[r]) <= max(length, 1) {
			continue
		}
		style := text
		if isFirst {
			style, _ = b.GetCellStyle(b.sheet, cellName(r, max(length-1, 0)))
			isFirst = false
		}
		for c := length; c < len(rows[r]); c++ {
			if rows[r][c] == "" {
				continue
			}
			cell := cellName(r, c)
			if err := errors.Join(b.SetCellStr(b.sheet, cell, rows[r][c]), b.SetCellStyle(b.sheet, cell, cell, style)); err != nil {
				return fmt.Errorf("row %d: %w", r+1, err)
			}
		}
	}
	return b.Write(w)
}

// cellName counts from 0. Beyond the last cell it is "", which excelize refuses.
func cellName(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1)
	return name
}
