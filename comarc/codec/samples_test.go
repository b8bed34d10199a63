package codec_test

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/internal/testenv"
)

// samples are public files from libraries and from other programs' test suites.
var samples = []struct {
	path    string
	records int
	refused string // why one more record is
	yaz     string // the encoding in which yaz-marcdump reads the same fields; "" where it cannot
}{
	{"authorities/idref-abes-sample.xml", 859, "", "utf-8"},
	{"authorities/bnf-linked-entities.xml", 191, "", "utf-8"},
	{"authorities/koha-unimarc-auth.mrc", 1000, "", "utf-8"},
	{"authorities/folio-5k-authority.mrc", 5000, "", "utf-8"},
	{"authorities/folio-di-5000.mrc", 5000, "", "utf-8"},
	{"authorities/evergreen-auth-1066.mrc", 1066, "", "utf-8"},
	{"authorities/gnd-dump.mrc.gz", 8, "", ""},
	{"authorities/gnd-oai-listrecords.xml", 1, "", ""},
	{"authorities/folio-auth-marc-in-json.json", 1, "", "utf-8"},
	{"authorities/MARC8_auth_record.mrc", 0, "East Asian", ""},
	{"authorities/UTF8_auth_record.mrc", 1, "", "utf-8"},
	{"authorities/MIXED_auth_records.mrc", 1, "East Asian", ""},
	{"authorities/MRK_auth_record.mrk8", 1, "", ""},
	{"containers/serbian-bib-zapisi.txt", 4, "", ""},
	{"containers/marc3.marc", 1, "", ""},
	{"containers/marc3.xml", 1, "", "utf-8"},
	{"containers/marc3.json", 1, "", "utf-8"},
	{"containers/marc5.marc", 1, "", ""},
	{"containers/marc5.xml", 1, "", "utf-8"},
	{"containers/marc5.json", 1, "", "utf-8"},
	{"containers/marc6.marc", 1, "", "marc-8"},
	{"containers/marc6.xml", 1, "", "utf-8"},
	{"containers/marc6.json", 1, "", "utf-8"},
	{"containers/marc8.marc", 1, "", "marc-8"},
	{"containers/marc8.xml", 1, "", "utf-8"},
	{"containers/marc8.json", 1, "", "utf-8"},
	{"containers/brkrtest.mrc", 8, "", "marc-8"},
	{"containers/brkrtest_UTF8.mrc", 8, "", "utf-8"},
	{"containers/cyrillic_capital_e.mrc", 2, "", "marc-8"},
	{"containers/unordered-directory-entries.mrc", 1, "", "utf-8"},
	{"containers/cruel-cruel-indicatorless-summerland.xml", 1, "", "utf-8"},
	{"containers/1251.dat", 6, "", "windows-1251"},
	{"containers/testunimarc.dat", 1, "", "utf-8"},
	{"containers/utf8_without_leader_flag.dat", 1, "", "utf-8"},
	{"containers/no-leading-zero.xml", 1, "", "utf-8"},
	{"containers/three-records-second-bad.xml", 2, "subfield code", ""},
	{"containers/cyrillic.marc", 1, "", "marc-8"},
	{"containers/cameleof.usmarc", 10, "", ""},
	{"containers/filler.usmarc", 3, "", ""},
	{"containers/batch-ns.xml", 10, "", "utf-8"},
	{"containers/dollar_subfields.mrc", 2, "", "utf-8"},
	{"containers/broken.xml", 10, "", "utf-8"},
	{"containers/zdb-oai-marc.xml-marcxchange.xml", 50, "", "utf-8"},
	{"containers/000-line-seperated.mrc", 20, "", ""},
	{"containers/sru-loc.xml", 10, "", ""},
	{"containers/wronglen.mrc", 1, "", ""},
}

func sample(t *testing.T, path string) string {
	t.Helper()
	file, err := os.ReadFile(testenv.Shared(t, "samples", path))
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func TestSamplesLoadAndSurviveRoundTrips(t *testing.T) {
	for _, s := range samples {
		t.Run(s.path, func(t *testing.T) {
			t.Parallel()
			got := read(sample(t, s.path))
			if got.err != nil || len(got.records) != s.records || len(got.broken) > 1 {
				t.Fatalf("got %d records, %v and %v; want %d records", len(got.records), got.broken, got.err, s.records)
			}
			var refused string
			for _, broken := range got.broken {
				refused = broken.Error()
			}
			wantText(t, refused, s.refused)
			for _, format := range formats {
				back := read(write(t, format, got.records...)).whole(t)
				if format == codec.ISO2709 {
					sameFields(t, back, got.records)
				} else {
					sameRecords(t, back, got.records)
				}
			}
		})
	}
}

func TestSamplesReadAsYAZReadsThem(t *testing.T) {
	inputs := map[codec.Format]string{codec.XML: "marcxml", codec.ISO2709: "marc", codec.JSON: "json"}
	for _, s := range samples {
		if s.yaz == "" {
			continue
		}
		t.Run(s.path, func(t *testing.T) {
			t.Parallel()
			file := sample(t, s.path)
			got := read(file)
			theirs := yaz(t, file, "yaz-marcdump", "-i", inputs[got.reader.Format()], "-f", s.yaz, "-t", "utf-8", "-o", "marcxml")
			want := read(theirs).whole(t)
			if s.yaz == "marc-8" {
				compose(want)
			}
			sameFields(t, got.records, want)
		})
	}
}

func compose(records []*comarc.Record) {
	for _, record := range records {
		for _, f := range record.Fields {
			for i := range f.Subfields {
				f.Subfields[i].Value = norm.NFC.String(f.Subfields[i].Value)
			}
		}
	}
}

func TestMarcEditSampleEqualsItsBinaryTwin(t *testing.T) {
	got := read(sample(t, "authorities/MRK_auth_record.mrk8")).whole(t)
	want := read(sample(t, "authorities/UTF8_auth_record.mrc")).whole(t)
	const shared = 38 // later fields differ in their direction marks
	got[0].Fields, want[0].Fields = got[0].Fields[:shared], want[0].Fields[:shared]
	sameRecords(t, got, want)
}

func TestYAZReadsWhatIsWritten(t *testing.T) {
	want := testenv.Records(t, strings.Join([]string{
		"LDR 00000nx##a2200000###450#", "001 17", "200 #1 $aPavšič $bVladimir", "400 #1 $aБор & <Bor> $b\"Матеј\"\n"}, "\n"))
	for format, input := range map[codec.Format]string{codec.XML: "marcxml", codec.ISO2709: "marc", codec.JSON: "json"} {
		lines := yaz(t, write(t, format, want...), "yaz-marcdump", "-i", input, "-o", "line")
		sameFields(t, read(lines).whole(t), want)
	}
}
