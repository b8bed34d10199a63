package sheet_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/kazalka/kazalka/internal/sheet"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func styled(f *excelize.File, cell string, style excelize.Style) error {
	id, err := f.NewStyle(&style)
	return errors.Join(err, f.SetCellStyle("Avtorji", cell, cell, id))
}

// authors has a sheet of notes before one with a caption, formats and a formula.
func authors(t *testing.T) *bytes.Buffer {
	f := excelize.NewFile()
	_, err := f.NewSheet("Avtorji")
	born := time.Date(1962, 1, 1, 0, 0, 0, 0, time.UTC)
	check(t, err, f.SetCellStr("Sheet1", "A1", "Navodila"),
		f.SetCellStr("Avtorji", "A1", "Seznam"), f.MergeCell("Avtorji", "A1", "H1"),
		f.SetSheetRow("Avtorji", "A3", &[]any{"Ime", "Rojen", "Šifra"}), styled(f, "C3", excelize.Style{Font: &excelize.Font{Bold: true}}),
		f.SetSheetRow("Avtorji", "A4", &[]any{"Bartol", born, 17}), styled(f, "B4", excelize.Style{NumFmt: 14}), styled(f, "C4", excelize.Style{CustomNumFmt: new("0000")}),
		f.SetSheetRow("Avtorji", "A5", &[]any{"=Bor", 1913}), styled(f, "B5", excelize.Style{NumFmt: 4}), f.SetCellFormula("Avtorji", "C5", "C4+1"),
		f.SetSheetRow("Avtorji", "A6", &[]any{"Kovič", born}), styled(f, "B6", excelize.Style{CustomNumFmt: new("yyyy")}),
		f.SetColWidth("Avtorji", "A", "A", 33))
	file, err := f.WriteToBuffer()
	check(t, err)
	return file
}

func TestAWorkbookKeepsAllButTheAddedCells(t *testing.T) {
	s, err := sheet.Read(authors(t), sheet.Options{Prefer: func(rows [][]string) bool { return len(rows) > 1 }})
	check(t, err)
	const want = `[["Seznam"] [""] ["Ime" "Rojen" "Šifra"] ["Bartol" "1962-01-01" "0017"] ["=Bor" "1913" ""] ["Kovič" "1962-01-01"]]`
	if got := fmt.Sprintf("%q", s.Rows); got != want || len(s.Notices) != 1 {
		t.Fatalf("got %s, %q", got, s.Notices)
	}
	s.Rows[2], s.Rows[4] = append(s.Rows[2], "id"), append(s.Rows[4], "=1+1")
	var out bytes.Buffer
	check(t, s.WriteWorkbook(&out))
	f, err := excelize.OpenReader(&out)
	check(t, err)
	text := func(value string, err error) string { check(t, err); return value }
	title, _ := f.GetCellStyle("Avtorji", "C3")
	added, _ := f.GetCellStyle("Avtorji", "D3")
	width, _ := f.GetColWidth("Avtorji", "A")
	got := []string{
		text(f.GetCellValue("Sheet1", "A1")), text(f.GetCellValue("Avtorji", "B5")), text(f.GetCellFormula("Avtorji", "C5")),
		text(f.GetCellValue("Avtorji", "D5")), text(f.GetCellFormula("Avtorji", "D5")), text(f.GetCellFormula("Avtorji", "A5")), fmt.Sprint(width, title == added),
	}
	if strings.Join(got, "|") != "Navodila|1,913.00|C4+1|=1+1|||33 true" {
		t.Errorf("got %q", got)
	}
}

func TestASheetIsChosenByName(t *testing.T) {
	if s, err := sheet.Read(authors(t), sheet.Options{Sheet: "avtorji"}); err != nil || s.Rows[0][0] != "Seznam" {
		t.Errorf("got %v, %v", s, err)
	}
	if _, err := sheet.Read(authors(t), sheet.Options{Sheet: "x"}); err == nil || !strings.Contains(err.Error(), `"Avtorji"`) {
		t.Errorf("got %v", err)
	}
}

func TestANewWorkbookReadsBack(t *testing.T) {
	rows := [][]string{{"heading", "id"}, {"=cmd|' /C calc'!A0", "007"}, {" Čop\n<b>", "17"}, {"_x0041_", "1e5"}}
	var out bytes.Buffer
	check(t, (&sheet.Sheet{Rows: rows}).WriteWorkbook(&out))
	s, err := sheet.Read(&out, sheet.Options{})
	check(t, err)
	if fmt.Sprintf("%q", s.Rows) != fmt.Sprintf("%q", rows) {
		t.Errorf("got %q", s.Rows)
	}
}
