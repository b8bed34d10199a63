package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/query"
)

func importSample(t *testing.T, dir, path string) (report ingest.Report) {
	t.Helper()
	got := searchd(t, "import", "--data", dir, "--db", "sample", "--json", path)
	if err := json.Unmarshal([]byte(got.stdout), &report); err != nil || report.Complete != (got.status == exitDone) {
		t.Fatalf("status %d, %v: %s", got.status, err, got.stderr)
	}
	return report
}

func TestRealAuthorityFiles(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]struct {
		added   int
		refusal string
	}{
		"idref-abes-sample.xml":        {added: 859},
		"bnf-linked-entities.xml":      {added: 191},
		"koha-unimarc-auth.mrc":        {added: 1000},
		"folio-5k-authority.mrc":       {added: 5000},
		"folio-di-5000.mrc":            {added: 5000},
		"evergreen-auth-1066.mrc":      {added: 1066},
		"gnd-dump.mrc.gz":              {added: 7, refusal: "bibliographic"},
		"gnd-oai-listrecords.xml":      {added: 1},
		"folio-auth-marc-in-json.json": {added: 1},
		"MARC8_auth_record.mrc":        {refusal: "East Asian"},
		"UTF8_auth_record.mrc":         {added: 1},
		"MIXED_auth_records.mrc":       {added: 1, refusal: "East Asian"},
		"MRK_auth_record.mrk8":         {added: 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			report := importSample(t, dir, testenv.Shared(t, "samples", "authorities", name))
			if report.Added != want.added || report.Files[0].Error != "" || report.Refused != min(len(want.refusal), 1) ||
				report.Refused > 0 && !strings.Contains(report.Refusals[0].Cause, want.refusal) {
				t.Fatalf("got %+v", report)
			}
			exports := map[codec.Format]string{}
			for _, format := range []codec.Format{codec.XML, codec.ISO2709, codec.Text, codec.JSON} {
				exports[format] = searchd(t, "export", "--data", dir, "--format", string(format)).want(exitDone).stdout
			}
			ix, err := index.Open(dir, index.Options{ReadOnly: true})
			must(t, err)
			defer ix.Close()
			for format, export := range exports {
				wantSameFields(t, ix, format, export)
			}
			wantEveryVariantFound(t, ix)
		})
	}
}

// wantSameFields leaves the leader aside, where ISO 2709 has to state lengths.
func wantSameFields(t *testing.T, ix *index.Index, format codec.Format, export string) {
	t.Helper()
	reader, err := codec.NewReader(strings.NewReader(export), codec.Options{})
	must(t, err)
	for stored, err := range ix.Records(t.Context(), "") {
		must(t, err)
		again, err := reader.Read()
		must(t, err)
		if format == codec.ISO2709 {
			again.Leader = stored.Record.Leader
		}
		if !again.Equal(stored.Record) {
			t.Fatalf("%s changed\n%+v into\n%+v", format, stored.Record, again)
		}
	}
}

func wantEveryVariantFound(t *testing.T, ix *index.Index) {
	t.Helper()
	searcher := query.New(ix)
	for stored, err := range ix.Records(t.Context(), "") {
		must(t, err)
		a, err := comarc.Interpret(stored.Record)
		must(t, err)
		for _, p := range a.AccessPoints {
			if p.Role != comarc.Variant || a.Status != comarc.Live {
				continue
			}
			result, err := searcher.Search(t.Context(), query.Request{Text: p.Text})
			if !slices.ContainsFunc(result.Hits, func(h query.Hit) bool { return h.ID == stored.ID }) {
				t.Errorf("%s %q does not find record %s among the first ten of %d: %v", p.Tag, p.Text, stored.ID, result.Total, err)
			}
		}
	}
}

func TestRealBibliographicFilesAreRefusedAsSuch(t *testing.T) {
	t.Parallel()
	folder, dir := testenv.Shared(t, "samples", "containers"), t.TempDir()
	brokenRecords := map[string]int{"three-records-second-bad.xml": 1}
	files, err := os.ReadDir(folder)
	must(t, err)
	for _, file := range files {
		report := importSample(t, dir, filepath.Join(folder, file.Name()))
		others := slices.DeleteFunc(report.Refusals, func(r ingest.Refusal) bool { return strings.Contains(r.Cause, "bibliographic") })
		if f := report.Files[0]; f.Records == 0 || report.Refused != f.Records || f.Error != "" || len(others) != brokenRecords[file.Name()] {
			t.Errorf("%s: %d of %+v refused, these for other reasons: %v", file.Name(), report.Refused, f, others)
		}
	}
}
