package ingest_test

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
)

func person(id, surname string) string {
	return fmt.Sprintf("000 ## $x%s\n001 ## $an$bx$ca\n100 ## $ba$cslv$gba\n200 #1 $a%s$bAna\n\n", id, surname)
}

func people(n int) string {
	var text strings.Builder
	for id := range n {
		text.WriteString(person(fmt.Sprint(id+1), "Kos"))
	}
	return text.String()
}

const (
	headless = "000 ## $x90\n001 ## $an$bx$ca\n\n"
	nameless = "001 ## $an$bx$ca\n200 #1 $aBrez\n\n"
	xmlBor   = `<record><datafield tag="000"><subfield code="x">1</subfield></datafield>` +
		`<datafield tag="001"><subfield code="a">n</subfield><subfield code="b">x</subfield></datafield>` +
		`<datafield tag="200" ind2="1"><subfield code="a">Bor</subfield></datafield></record>`
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T) *index.Index {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true, RecordsOnly: true})
	must(t, err)
	t.Cleanup(func() { ix.Close() })
	return ix
}

func file(path, text string) ingest.File {
	return ingest.File{Reader: strings.NewReader(text), Name: filepath.Base(path), Origin: path}
}

func all(files ...ingest.File) iter.Seq2[ingest.File, error] {
	return func(yield func(ingest.File, error) bool) {
		for _, f := range files {
			if !yield(f, nil) {
				return
			}
		}
	}
}

func load(t *testing.T, ix *index.Index, o ingest.Options, files ...ingest.File) ingest.Report {
	t.Helper()
	report, err := ingest.Import(t.Context(), ix, all(files...), o)
	must(t, err)
	return report
}

func TestRefusalsNameFilePlaceAndCause(t *testing.T) {
	text := person("1", "Bor") + headless + nameless + "not a field\n\n" + person("1", "Kos") + person("2", "Zajc") + person("2", "Zajc")
	report := load(t, open(t), ingest.Options{DB: "conor"}, file("night.txt", text))
	if report.Complete || report.Added != 2 || report.Refused != 4 || report.Files[0].Records != 7 {
		t.Fatalf("got %+v", report)
	}
	for i, want := range []struct{ place, cause string }{
		{"record 2, line 6", "heading"}, {"record 3, line 9", "id"}, {"record 4, line 12", "not a field"}, {"record 5, line 14", "repeated id"},
	} {
		if got := report.Refusals[i]; got.File != "night.txt" || got.Position != want.place || !strings.Contains(got.Cause, want.cause) {
			t.Errorf("got %s, want %v", got, want)
		}
	}
	if len(report.Warnings) != 1 || report.Warnings[0].Rule != "repeated-id" {
		t.Errorf("the exact copy gave %+v", report.Warnings)
	}
}

func TestBreachesAreSummarizedNotRefused(t *testing.T) {
	report := load(t, open(t), ingest.Options{DB: "conor"}, file("a.txt", strings.ReplaceAll(people(300), "200 #1", "200 #7")))
	if !report.Complete || report.Added != 300 || len(report.Warnings) == 0 {
		t.Fatalf("got %+v", report)
	}
	if w := report.Warnings[0]; w.Count != 300 || len(w.Examples) != 3 {
		t.Errorf("got %+v", w)
	}
}

func TestALaterFileUpdatesAnEarlierOne(t *testing.T) {
	report := load(t, open(t), ingest.Options{DB: "conor", Full: true}, file("full.txt", people(2)), file("night.txt", person("1", "Bor")))
	if !report.Complete || report.Summary != (index.Summary{Added: 2, Replaced: 1}) {
		t.Errorf("got %+v", report)
	}
}

func TestFullReloadDropsOnlyWhenSafe(t *testing.T) {
	const stored = 200
	brokenOff := ingest.File{Reader: io.MultiReader(strings.NewReader(people(199)), iotest.ErrReader(io.ErrUnexpectedEOF))}
	for name, c := range map[string]struct {
		file             ingest.File
		maxDrop, dropped int
		reason           string
	}{
		"whole":               {file: file("a", people(198)), dropped: 2},
		"cut inside XML":      {file: file("a", "<collection>"+xmlBor), maxDrop: stored, reason: "not read to its end"},
		"connection lost":     {file: brokenOff, reason: "not read to its end"},
		"cut inside a line":   {file: file("a", strings.TrimSuffix(people(199), "a\n\n")), reason: "only a part"},
		"cut between records": {file: file("a", people(50)), reason: "150 of 200"},
		"a deliberate cull":   {file: file("a", people(50)), maxDrop: 150, dropped: 150},
		"a refused record":    {file: file("a", people(199)+nameless), reason: "refused"},
		"empty":               {file: file("a", ""), maxDrop: stored, reason: "no records"},
	} {
		t.Run(name, func(t *testing.T) {
			ix := open(t)
			load(t, ix, ingest.Options{DB: "conor"}, file("a", people(stored)))
			report := load(t, ix, ingest.Options{DB: "conor", Full: true, MaxDrop: c.maxDrop}, c.file)
			if report.Complete != (c.reason == "") || !strings.Contains(report.NotDropped, c.reason) || report.Dropped != c.dropped {
				t.Errorf("got %+v", report)
			}
			if left := ix.Databases()[0].Records; left != stored-c.dropped {
				t.Errorf("%d records are left", left)
			}
		})
	}
}

func TestAChosenNameNeverReplacesAnotherFilesRecords(t *testing.T) {
	ix := open(t)
	for _, step := range []struct {
		path, surname, db string
		summary           index.Summary
		refused           int
	}{
		{"/names/Splošni izvoz.xml.gz", "Bor", "splosni-izvoz", index.Summary{Added: 1}, 0},
		{"/subjects/Splošni izvoz.xml", "Lipe", "splosni-izvoz-2", index.Summary{Added: 1}, 0},
		{"/subjects/Splošni izvoz.xml", "Lipe", "splosni-izvoz-2", index.Summary{Unchanged: 1}, 0},
		{"/names/Splošni izvoz.xml.gz", "Bor$f1913-1993", "splosni-izvoz", index.Summary{Replaced: 1}, 0},
		{"/names/Splošni izvoz.xml.gz", "Saved over", "splosni-izvoz", index.Summary{}, 1},
		{"", "Piped", "records", index.Summary{Added: 1}, 0},
		{"", "Piped again", "records-2", index.Summary{Added: 1}, 0},
	} {
		got := load(t, ix, ingest.Options{}, file(step.path, person("1", step.surname)))
		if got.DB != step.db || got.Summary != step.summary || got.Refused != step.refused {
			t.Errorf("%+v: got %+v", step, got)
		}
	}
}

func TestRefusedRecordsCanBeRepairedAndImported(t *testing.T) {
	ix, path := open(t), filepath.Join(t.TempDir(), "repair")
	refused, err := ingest.CreateRefusedFile(path)
	must(t, err)
	faulty := strings.Replace(xmlBor, `tag="200"`, `tag="2000"`, 1) + strings.NewReplacer(`tag="200"`, `tag="400"`, ">1<", ">2<").Replace(xmlBor)
	load(t, ix, ingest.Options{DB: "conor", Refuse: refused.Add}, file("a.xml", "<collection>"+faulty+"</collection>"), file("b.txt", nameless))
	paths, err := refused.Close()
	if err != nil || !slices.Equal(paths, []string{path, path + ".text"}) {
		t.Fatalf("got %v, %v", paths, err)
	}
	xml, _ := os.ReadFile(paths[0])
	text, _ := os.ReadFile(paths[1])
	repaired := strings.NewReplacer(`"2000"`, `"200"`, `"400"`, `"200"`).Replace(string(xml))
	report := load(t, ix, ingest.Options{DB: "conor"}, file("a", repaired), file("b", "000 ## $x3\n"+string(text)))
	if !report.Complete || report.Added != 3 {
		t.Errorf("got %+v", report)
	}
}

func TestAnImportTravelsOverHTTP(t *testing.T) {
	sent := ingest.Options{DB: "conor", Options: codec.Options{Format: codec.Text, Encoding: "utf-8"}, Full: true, MaxDrop: 7, KeepLast: true}
	if got, err := ingest.ParseOptions(sent.Query()); err != nil || !reflect.DeepEqual(got, sent) {
		t.Errorf("got %+v, %v", got, err)
	}
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	must(t, ingest.WriteFiles(parts, all(file(`/x/"č".txt`, people(3)), file("/x/b.txt", person("4", "Bor")))))
	// However the body is cut, the import must not pass for complete.
	for size := body.Len() - len("-\r\n"); size >= 0; size -= 13 {
		request := httptest.NewRequest(http.MethodPost, "/", bytes.NewReader(body.Bytes()[:size]))
		request.Header.Set("Content-Type", parts.FormDataContentType())
		if report, _ := ingest.Import(t.Context(), open(t), ingest.RequestFiles(request), sent); report.Complete {
			t.Errorf("%d of %d bytes gave %+v", size, body.Len(), report)
		}
	}
	request := httptest.NewRequest(http.MethodPost, "/", &body)
	request.Header.Set("Content-Type", parts.FormDataContentType())
	report, err := ingest.Import(t.Context(), open(t), ingest.RequestFiles(request), sent)
	if err != nil || !report.Complete || report.Added != 4 || report.Files[0].Name != `"č".txt` {
		t.Errorf("got %+v, %v", report, err)
	}
}
