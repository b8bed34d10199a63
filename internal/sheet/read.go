package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// Dialect is the way that a file spells its rows.
type Dialect struct {
	// Encoding is an IANA name in lower case, such as "utf-8" or "windows-1250".
	Encoding string
	// BOM is a byte-order mark, without which Excel does not recognize Unicode.
	BOM       bool
	Separator rune
	// SepLine is Excel's "sep=;" above the first row.
	SepLine bool
	Newline string
}

// Excel is what Excel calls "CSV UTF-8". It expects commas where the decimal
// mark is a point, and semicolons where it is a comma.
func Excel(separator rune) Dialect {
	return Dialect{Encoding: utf8Name, BOM: true, Separator: separator, Newline: "\r\n"}
}

// Sheet is the content of a file.
type Sheet struct {
	// Rows holds every row, empty ones too, so that Rows[n] is the row that a
	// spreadsheet numbers n+1. Each has at least one cell; lengths may differ.
	Rows    [][]string
	Dialect Dialect
	// Notices say in plain words what was guessed or changed.
	Notices []string

	book *workbook
}

// Options settle what a file does not say. The zero value detects everything.
type Options struct {
	Encoding  string
	Separator rune
	// Sheet names one of a workbook's sheets. Without it, the one that was left
	// open is read, unless Prefer is true only of another.
	Sheet  string
	Prefer func(rows [][]string) bool
}

// ErrEmpty is returned for a file without any text.
var ErrEmpty = errors.New("the file is empty")

// Read reads a whole CSV or TSV file, or one sheet of an .xlsx workbook.
func Read(r io.Reader, o Options) (*Sheet, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	s := &Sheet{}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return s, s.readWorkbook(data, o)
	}
	text, err := s.decode(data, o.Encoding)
	if err != nil {
		return nil, err
	}
	s.Dialect.Newline = newlineOf(text)
	text, declared := cutSepLine(text)
	if strings.TrimSpace(text) == "" {
		return nil, ErrEmpty
	}
	s.Dialect.SepLine = declared != 0
	switch {
	case o.Separator != 0:
		s.Dialect.Separator = o.Separator
	case declared != 0:
		s.Dialect.Separator = declared
	default:
		s.detectSeparator(text)
	}
	if s.Rows, err = split(text, s.Dialect.Separator); err != nil {
		return nil, err
	}
	return s, nil
}

// ParseSeparator reads a separator as a user names it: the character itself,
// or "comma", "semicolon" or "tab". The empty name gives 0.
func ParseSeparator(name string) (rune, error) {
	switch strings.ToLower(name) {
	case "":
		return 0, nil
	case ",", "comma":
		return ',', nil
	case ";", "semicolon":
		return ';', nil
	case "\t", `\t`, "tab":
		return '\t', nil
	case "|":
		return '|', nil
	}
	return 0, fmt.Errorf("unknown separator %q: use comma, semicolon, tab or |", name)
}

func newlineOf(text string) string {
	// A break inside a cell is a bare line feed even where rows end otherwise.
	switch {
	case strings.Contains(text, "\r\n"):
		return "\r\n"
	case strings.Contains(text, "\r"):
		return "\r"
	}
	return "\n"
}

func cutSepLine(text string) (rest string, separator rune) {
	line, rest := cutLine(text)
	line = strings.Trim(line, `"`)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") || utf8.RuneCountInString(line) != 5 {
		return text, 0
	}
	separator, _ = utf8.DecodeRuneInString(line[4:])
	return rest, separator
}

func cutLine(text string) (line, rest string) {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return text, ""
	}
	if strings.HasPrefix(text[end:], "\r\n") {
		return text[:end], text[end+2:]
	}
	return text[:end], text[end+1:]
}

// detectSeparator takes the first separator that divides most rows. The comma
// comes last because headings are full of them.
func (s *Sheet) detectSeparator(text string) {
	for _, separator := range "\t;|" {
		if rows, err := split(text, separator); err == nil && mostlyDivided(rows) {
			s.Dialect.Separator = separator
			return
		}
	}
	s.Dialect.Separator = ','
	rows, err := split(text, ',')
	if err != nil || !commasArePunctuation(rows) {
		return
	}
	// Where Excel separates by semicolons, it does not quote "Bor, Matej".
	s.Dialect.Separator = ';'
	s.notice("read as one column, because its commas look like those in names; name the separator if they divide columns")
}

func mostlyDivided(rows [][]string) bool {
	divided, filled := 0, 0
	for _, row := range rows {
		if len(row) > 1 {
			divided++
		}
		if len(row) > 1 || strings.TrimSpace(row[0]) != "" {
			filled++
		}
	}
	return 2*divided > filled
}

// commasArePunctuation reports whether nearly every comma is followed by a
// space, and none was quoted to tell it from a separator.
func commasArePunctuation(rows [][]string) bool {
	spaced, bare := 0, 0
	for _, row := range rows {
		for i, cell := range row {
			switch {
			case strings.Contains(cell, ","):
				return false
			case i == 0:
			case strings.HasPrefix(cell, " "):
				spaced++
			default:
				bare++
			}
		}
	}
	return spaced > 4*bare
}

// split divides text into rows and cells:
//
//	row  = cell { separator cell } ( CRLF | LF | CR | end )
//	cell = [ { space } '"' { any but '"' | '""' } '"' ] { any but separator, CR, LF }
//
// Unlike encoding/csv it keeps empty rows, which hold a column's alignment, and
// accepts stray quotes without letting an open one swallow the file.
func split(text string, separator rune) ([][]string, error) {
	var rows [][]string
	var row []string
	stops := string(separator) + "\r\n"
	for text != "" || row != nil {
		quoted, rest, ok := cutQuoted(text)
		if !ok {
			return nil, fmt.Errorf("row %d: a cell opens with a quotation mark that is never closed", len(rows)+1)
		}
		end := strings.IndexAny(rest, stops)
		if end < 0 {
			end = len(rest)
		}
		row = append(row, quoted+rest[:end])
		if text, ok = strings.CutPrefix(rest[end:], string(separator)); !ok {
			_, text = cutLine(text)
			rows, row = append(rows, row), nil
		}
	}
	return rows, nil
}

func cutQuoted(text string) (quoted, rest string, ok bool) {
	rest, opened := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if !opened {
		return "", text, true
	}
	var cell strings.Builder
	for {
		var part string
		if part, rest, ok = strings.Cut(rest, `"`); !ok {
			return "", "", false
		}
		cell.WriteString(part)
		if rest, ok = strings.CutPrefix(rest, `"`); !ok {
			return cell.String(), rest, true
		}
		cell.WriteByte('"')
	}
}

func (s *Sheet) notice(format string, args ...any) {
	s.Notices = append(s.Notices, fmt.Sprintf(format, args...))
}
