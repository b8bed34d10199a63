package duplicates_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

var benchRecords = flag.Int("records", 100_000, "the size of the largest file that is benchmarked")

// inventor makes up names with the long tail of a national file.
type inventor struct {
	*rand.Rand
	surnames, forenames *rand.Zipf
}

// word spells a number in syllables.
func word(n uint64, endings ...string) string {
	syllables := strings.Fields("ko no ma le vi ru pe ža bre gor sta dol či hra zu ja tr mli fa še can bi kra su go")
	text, ending := "", endings[n%uint64(len(endings))]
	for n = n/uint64(len(endings)) + 30; n > 0; n /= uint64(len(syllables)) {
		text += syllables[n%uint64(len(syllables))]
	}
	return strings.ToUpper(string([]rune(text)[:1])) + string([]rune(text)[1:]) + ending
}

func (v inventor) surname() string {
	return word(v.surnames.Uint64(), "k", "vič", "r", "nc", "lj", "n", "šek", "")
}
func (v inventor) forename() string { return word(v.forenames.Uint64()*7, "", "n", "na") }

func field(tag string, codesAndValues ...string) comarc.Field {
	f := comarc.Field{Tag: tag, Ind1: ' ', Ind2: ' '}
	for i := 0; i < len(codesAndValues); i += 2 {
		f.Subfields = append(f.Subfields, comarc.Subfield{Code: rune(codesAndValues[i][0]), Value: codesAndValues[i+1]})
	}
	return f
}

// inventedFile returns people and bodies, and the number of copies among them.
// A copy is a dated person without diacritics, whose id is the original's and "c".
func inventedFile(size int) (records []*comarc.Record, copies int) {
	random := rand.New(rand.NewPCG(1, 2))
	v := inventor{random, rand.NewZipf(random, 1.1, 60, 400_000), rand.NewZipf(random, 1.5, 20, 8000)}
	plain := strings.NewReplacer("č", "c", "š", "s", "ž", "z")
	add := func(id string, fields ...comarc.Field) {
		source := field("810", "a", fmt.Sprint(v.surname(), ", ", 1950+v.IntN(75)))
		head := []comarc.Field{field("000", "x", id), field("001", "a", "n", "b", "x")}
		records = append(records, &comarc.Record{Fields: append(append(head, fields...), source)})
	}
	for len(records) < size {
		id, surname, forename, dates := fmt.Sprint(len(records)), v.surname(), v.forename(), fmt.Sprint(1850+v.IntN(150), "-")
		switch share := v.IntN(100); {
		case share < 12:
			add(id, field("210", "a", "Društvo "+surname+" za "+v.surname(), "c", v.forename()))
		case share < 14:
			add(id, field("200", "a", surname, "b", forename, "f", dates))
			add(id+"c", field("200", "a", plain.Replace(surname), "b", forename, "f", dates))
			copies++
		case share < 50:
			add(id, field("200", "a", surname, "b", forename))
		default:
			add(id, field("200", "a", surname, "b", forename, "f", dates),
				field("400", "a", v.surname(), "b", forename), field("400", "a", surname+" "+v.surname(), "b", forename))
		}
	}
	return records, copies
}

func countPlanted(report duplicates.Report) (found int) {
	for _, p := range report.Pairs {
		if p.B.ID == p.A.ID+"c" {
			found++
		}
	}
	return found
}

// BenchmarkScan shows how the scan grows, and how it compares with storing and
// indexing the same records.
func BenchmarkScan(b *testing.B) {
	for _, size := range []int{*benchRecords / 4, *benchRecords / 2, *benchRecords} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			ix := openDir(b, b.TempDir(), index.Options{Create: true})
			records, planted := inventedFile(size)
			start := time.Now()
			load(b, ix, db, records)
			loading := time.Since(start)
			var report duplicates.Report
			for b.Loop() {
				report = scan(b, ix, duplicates.ScanOptions{})
			}
			each := b.Elapsed().Seconds() / float64(b.N)
			b.ReportMetric(each*1e6/float64(size), "µs/record")
			b.ReportMetric(each/loading.Seconds(), "×load")
			b.ReportMetric(float64(report.Comparisons)/float64(size), "comparisons/record")
			b.ReportMetric(float64(report.Found)/float64(size), "pairs/record")
			b.ReportMetric(100*float64(countPlanted(report))/float64(planted), "%found")
		})
	}
}

// BenchmarkRefresh adds a hundredth to a scanned file, and sets the examination
// of those records beside the scan.
func BenchmarkRefresh(b *testing.B) {
	ix := openDir(b, b.TempDir(), index.Options{Create: true})
	records, _ := inventedFile(*benchRecords)
	changed := len(records) / 100
	load(b, ix, db, records[changed:])
	backlog, start := duplicates.NewBacklog(ix, false), time.Now()
	must(b, backlog.Scan(b.Context(), duplicates.ScanOptions{}))
	scanning := time.Since(start)
	for b.Loop() {
		b.StopTimer()
		for _, r := range records[:changed] {
			r.Fields[len(r.Fields)-1].Subfields[0].Value += "."
		}
		load(b, ix, db, records[:changed])
		b.StartTimer()
		must(b, backlog.Refresh(b.Context(), 0))
	}
	b.ReportMetric(scanning.Seconds(), "s/scan")
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/scanning.Seconds(), "×scan")
}

// BenchmarkCheck sets the check beside a search for the same misspelled names.
func BenchmarkCheck(b *testing.B) {
	ix := openDir(b, b.TempDir(), index.Options{Create: true})
	records, _ := inventedFile(*benchRecords)
	load(b, ix, db, records)
	var names []string
	for _, r := range records {
		if heading := r.Fields[2]; heading.Tag == "200" {
			names = append(names, heading.First('a')+"h, "+heading.First('b'))
		}
	}
	searcher := query.New(ix)
	b.Run("search", func(b *testing.B) {
		for n := 0; b.Loop(); n++ {
			_, err := searcher.Search(b.Context(), query.Request{Text: names[n%len(names)]})
			must(b, err)
		}
	})
	b.Run("check", func(b *testing.B) {
		for n := 0; b.Loop(); n++ {
			_, err := duplicates.Check(b.Context(), ix, searcher, duplicates.CheckRequest{Name: names[n%len(names)], Dates: "1950-"})
			must(b, err)
		}
	})
}
