package comarc_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/internal/testenv"
)

// readSample returns the records of a real file that are not broken.
func readSample(t *testing.T, path string) []*comarc.Record {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader, err := codec.NewReader(file, codec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var records []*comarc.Record
	for {
		r, err := reader.Read()
		var broken *codec.RecordError
		switch {
		case err == nil:
			records = append(records, r)
		case errors.As(err, &broken):
		case errors.Is(err, io.EOF), len(records) > 0:
			return records
		default:
			t.Fatalf("%s: %v", path, err)
		}
	}
}

func TestRealAuthorityFiles(t *testing.T) {
	doubled := regexp.MustCompile(`[,;:] ?[,;:] |-- --|[,;:]$`)
	for name, want := range map[string]struct {
		format  comarc.Format
		records int
	}{
		"idref-abes-sample.xml":   {comarc.UNIMARC, 859},
		"bnf-linked-entities.xml": {comarc.UNIMARC, 191},
		"koha-unimarc-auth.mrc":   {comarc.UNIMARC, 1000},
		"folio-5k-authority.mrc":  {comarc.MARC21, 5000},
		"folio-di-5000.mrc":       {comarc.MARC21, 5000},
		"evergreen-auth-1066.mrc": {comarc.MARC21, 1066},
		"gnd-dump.mrc.gz":         {comarc.MARC21, 7},
		"gnd-oai-listrecords.xml": {comarc.MARC21, 1},
	} {
		usable := 0
		for _, r := range readSample(t, testenv.Shared(t, "samples", "authorities", name)) {
			a, err := comarc.Interpret(r)
			if err != nil {
				continue
			}
			usable++
			expect(t, name+" "+a.ID, a.Format, want.format)
			if usable <= 300 {
				holdsForAnyRecord(t, r)
			}
			if a.Format != comarc.MARC21 {
				saysTheSameInMARC21(t, r)
			}
			for _, p := range a.AccessPoints {
				if doubled.MatchString(p.Text) {
					t.Errorf("%s %s: stray punctuation in %q", name, a.ID, p.Text)
				}
			}
		}
		expect(t, name, usable, want.records)
	}
}

// The BnF states each record's id and address, so its file checks our check characters.
func TestBnFAddresses(t *testing.T) {
	for _, r := range readSample(t, testenv.Shared(t, "samples", "authorities", "bnf-linked-entities.xml")) {
		id := interpret(t, r).Identifiers[0]
		expect(t, "id", id.Value, r.ID())
		expect(t, "address", id.URL(), strings.Replace(r.Fields[1].Value, "http:", "https:", 1))
	}
}

func TestRealBibliographicFiles(t *testing.T) {
	folder := testenv.Shared(t, "samples", "containers")
	files, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		for i, r := range readSample(t, filepath.Join(folder, file.Name())) {
			if _, err := comarc.Identify(r); !errors.Is(err, comarc.ErrBibliographic) {
				t.Errorf("%s, record %d: %v", file.Name(), i+1, err)
			}
		}
	}
}
