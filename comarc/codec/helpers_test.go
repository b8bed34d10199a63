package codec_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/internal/testenv"
)

var formats = []codec.Format{codec.XML, codec.ISO2709, codec.Text, codec.JSON}

// reporter is what testing.T and rapid.T share.
type reporter interface {
	Helper()
	Fatalf(format string, args ...any)
}

// outcome is all that reading a file yields.
type outcome struct {
	records []*comarc.Record
	broken  []*codec.RecordError
	err     error // nil after io.EOF
	reader  *codec.Reader
}

func read(file string) outcome { return readFrom(strings.NewReader(file), codec.Options{}) }

func readFrom(file io.Reader, options codec.Options) (o outcome) {
	if o.reader, o.err = codec.NewReader(file, options); o.err != nil {
		return o
	}
	for {
		record, err := o.reader.Read()
		if broken, ok := errors.AsType[*codec.RecordError](err); ok {
			o.broken = append(o.broken, broken)
			continue
		}
		if err != nil {
			if !errors.Is(err, io.EOF) {
				o.err = err
			}
			return o
		}
		o.records = append(o.records, record)
	}
}

// whole returns the records of a file that must have no fault.
func (o outcome) whole(t reporter) []*comarc.Record {
	t.Helper()
	if o.err != nil || len(o.broken) > 0 {
		t.Fatalf("reading failed: %v %v", o.err, o.broken)
	}
	return o.records
}

func (o outcome) notices() string { return strings.Join(o.reader.Notices(), "\n") }

func write(t reporter, format codec.Format, records ...*comarc.Record) string {
	t.Helper()
	var file strings.Builder
	w, err := codec.NewWriter(&file, format)
	for _, record := range records {
		if err == nil {
			err = w.Write(record)
		}
	}
	if err != nil || w.Close() != nil {
		t.Fatalf("writing %s: %v", format, err)
	}
	return file.String()
}

func sameFields(t reporter, got, want []*comarc.Record) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d records, want %d", len(got), len(want))
	}
	for i := range got {
		if !(&comarc.Record{Fields: got[i].Fields}).Equal(&comarc.Record{Fields: want[i].Fields}) {
			t.Fatalf("record %d:\n got %+q\nwant %+q", i+1, got[i].Fields, want[i].Fields)
		}
	}
}

func sameRecords(t reporter, got, want []*comarc.Record) {
	t.Helper()
	sameFields(t, got, want)
	for i := range got {
		if got[i].Leader != want[i].Leader {
			t.Fatalf("record %d: got leader %q, want %q", i+1, got[i].Leader, want[i].Leader)
		}
	}
}

func wantText(t reporter, got, part string) {
	t.Helper()
	if !strings.Contains(got, part) || part == "" && got != "" {
		t.Fatalf("got %q, want it to say %q", got, part)
	}
}

func dataField(tag, indicators string, codesAndValues ...string) comarc.Field {
	f := comarc.Field{Tag: tag, Ind1: rune(indicators[0]), Ind2: rune(indicators[1])}
	for pair := range slices.Chunk(codesAndValues, 2) {
		f.Subfields = append(f.Subfields, comarc.Subfield{Code: []rune(pair[0])[0], Value: pair[1]})
	}
	return f
}

// people makes a COMARC record for each "Surname, Forename".
func people(names ...string) []*comarc.Record {
	var records []*comarc.Record
	for i, name := range names {
		surname, forename, _ := strings.Cut(name, ", ")
		records = append(records, &comarc.Record{Fields: []comarc.Field{
			dataField("000", "  ", "x", strconv.Itoa(i+1)),
			dataField("001", "  ", "a", "n", "b", "x", "c", "a"),
			dataField("200", " 1", "a", surname, "b", forename),
		}})
	}
	return records
}

func encode(t reporter, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatalf("encoding: %v", err)
	}
	return encoded
}

func compress(text string) string {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	_, _ = io.WriteString(w, text) // a buffer cannot fail
	w.Close()
	return file.String()
}

// yaz runs one of Index Data's programs as an independent reader or writer.
func yaz(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(path, []byte(input), 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command(testenv.Tool(t, program), append(args, path)...).Output()
	if err != nil {
		t.Fatalf("%s %v: %v", program, args, err)
	}
	return string(output)
}
