package check_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/check"
	"github.com/kazalka/kazalka/internal/testenv"
)

func record(t testing.TB, fields string) *comarc.Record {
	t.Helper()
	return testenv.Records(t, strings.ReplaceAll(fields, " | ", "\n"))[0]
}

const (
	general = "100 ## $ba$cslv$gba | "
	header  = "000 ## $x1 | 001 ## $an$bx$ca | "
	person  = header + general + "200 #1 $aBor$bMatej"
	topic   = "000 ## $x1 | 001 ## $an$bx$cj | " + general
)

func TestRecord(t *testing.T) {
	for fields, want := range map[string]string{
		person: "",
		person + " | 010 ## $a000000036862981X | 017 7# $ahttps://orcid.org/0000-0002-8038-722X$2orcid":    "",
		person + " | 101 ## $ascc$ager | 102 ## $asrb$bcs$axxx | 190 00 $a13?? | 400 |1 $5z0$5xxxj$7cb$aB": "",
		header + general + "200 #1 $7cb$aБор | 200 #1 $7ba$aBor":                                           "",
		"000 ## $x1 | 001 ## $ad": "",

		header + general + "400 #1 $aB":                     " unusable",
		header + "200 #1 $aBor":                             "100 missing-field",
		person + " | 152 ## $bsgc":                          "120 missing-field",
		person + " | 299 ## $aB":                            "299 unknown-field",
		person + " | 106 ## $a0 | 106 ## $a0":               "106 repeated-field",
		person + " | 200 #1 $aBor":                          "200 repeated-field",
		person + " | 250 ## $aBor":                          "250 repeated-field",
		person + " | 310 0# $aB":                            "310 misplaced-field",
		person + " | 835 ## $d20011212":                     "835 misplaced-field",
		person + " | 440 #1 $aFrance$aZDA$tT":               "440 indicator, 440 repeated-subfield",
		person + " | 400 #1 $bB":                            "400 missing-subfield",
		person + " | 836 ## $bB":                            "836 missing-subfield",
		person + " | 400 #1 $aA$qB":                         "400 unknown-subfield",
		person + " | 400 #1 $aA$b":                          "400 empty-subfield",
		person + " | 400 #1 $2none$5q$7xx$9sl$aA":           "400 code, 400 code, 400 code, 400 code",
		person + " | 120 ## $am | 102 ## $aSI | 035 ## $a1": "120 code, 102 code, 035 code",
		person + " | 123 ## $de01323$fn0465300":             "123 code",
		person + " | 190 11 $a913$b13":                      "190 date, 190 date",
		person + " | 190 11 $a1993 | 191 11 $a1913":         "191 date",
		person + " | 190 10 $a0106 | 191 10 $a0043":         "",
		person + " | 836 ## $bB$d20010231":                  "836 date",
		person + " | 010 ## $a0000000121035068":             "010 check-digit",
		person + " | 010 ## $a0000 0001 2103 5067":          "010 code",
		person + " | 017 7# $a0000-0002-8038-7220$2orcid":   "017 check-digit",
		person + " | 017 8# $aQ1$2wikidata":                 "017 inconsistent",
		person + " | 400 #0 $aA$bB":                         "400 inconsistent",
		person + " | 102 ## $bcs$asrb":                      "102 inconsistent",
		topic + "200 #1 $aBor":                              "001 inconsistent",
		topic + "250 ## $na$mb2$aA":                         "250 inconsistent",

		"000 ## $x1 | 001 ## $ad$bx$cj | " + general + "250 ## $aA":    "001 missing-subfield",
		"000 ## $x1 | 001 ## $ar$bx$cj$x2 | " + general + "250 ## $aA": "001 missing-subfield",
		"000 ## $x1 | 001 ## $an$by$cj | " + general + "250 ## $aA":    "310 missing-field, 100 inconsistent",

		"001 1 | 010 ## $a0000000121035068 | 216 ## $aA | 999 ## $qB":       "010 check-digit",
		"001 1 | 010 ## $an1 | 024 7# $a12$2isni | 100 1# $aA | 150 ## $aB": "150 repeated-field, 024 check-digit",
	} {
		var got []string
		for _, f := range check.Record(record(t, fields)) {
			got = append(got, f.Tag+" "+f.Rule)
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s:\n got %q\nwant %q", fields, got, want)
		}
	}
}

func TestFile(t *testing.T) {
	var file check.File
	for _, fields := range []string{
		"1 $an | 250 ## $aA | 550 ## $32$5g$aB | 550 ## $39$aX | 450 ## $2lc$3sh 1$aB",
		"2 $an | 250 ## $aB | 550 ## $5g$aC | 550 ## $31$5h$aA",
		"3 $an | 250 ## $aC | 550 ## $31$5g$aA | 550 ## $34$aD | 750 ## $35$aE",
		"4 $ad | 250 ## $aD",
		"5 $ad$x6 | 250 ## $aE",
		"6 $ad$x5 | 250 ## $aF",
		"7 $an | 250 ## $aOld | 550 ## $399$aX",
		"7 $an | 250 ## $ac | 450 ## $aB | 450 ## $aD | 450 ## $aG | 415 ## $aA",
		"8 $an$by | 250 ## $aG",
	} {
		file.Add(record(t, "000 ## $x"+strings.Replace(fields, " ", " | 001 ## ", 1)))
	}
	const want = `record 1: 550: links to record 9, which is not in the file [missing-link]
record 3: 550: links to record 4, which is deleted [dead-link]
record 3: 750: links to record 5, which has been merged or split [dead-link]
record 3: 550: broader terms form a cycle: C > A > B > C [broader-cycle]
record 6: replacements form a cycle: F > E > F [successor-cycle]
record 7: a later record has the same id, and replaces this one [repeated-id]
record 7: 250: "c" is also the authorized form of record 3 [repeated-heading]
record 7: 450: the variant "B" is the authorized form of record 2 [variant-is-heading]
`
	got := ""
	for _, f := range file.Findings() {
		got += fmt.Sprintln(f)
	}
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// ring checks a file of n terms, each narrower than the next and the last than the first.
func ring(t testing.TB, n int) []check.Finding {
	r := record(t, topic+"250 ## $aA | 450 ## $aB | 550 ## $32$5g$aC")
	var file check.File
	for i := range n {
		id := strconv.Itoa(i)
		r.Fields[0].Subfields[0].Value = id
		r.Fields[3].Subfields[0].Value = "Izbrani izraz " + id
		r.Fields[4].Subfields[0].Value = "Neizbrani izraz " + id
		r.Fields[5].Subfields[0].Value = strconv.Itoa((i + 1) % n)
		file.Add(r)
	}
	return file.Findings()
}

func TestALongCycleIsOneShortFinding(t *testing.T) {
	if found := ring(t, 20000); len(found) != 1 || len(found[0].Message) > 300 {
		t.Errorf("got %.400v", found)
	}
}

func BenchmarkFile(b *testing.B) {
	const records = 200000
	b.ReportAllocs()
	for b.Loop() {
		ring(b, records)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*records), "ns/record")
}

func BenchmarkRecord(b *testing.B) {
	r := record(b, person+" | 101 ## $aslv | 340 ## $aPesnik | 400 #1 $5f$aPavšič$bVladimir")
	b.ReportAllocs()
	for b.Loop() {
		check.Record(r)
	}
}
