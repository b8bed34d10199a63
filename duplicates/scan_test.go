package duplicates_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

func TestGroupsNeverBridgeAConflict(t *testing.T) {
	ix := open(t,
		"a = 200 #1 $aRavnikar$bEdvard$f1907-1993",
		"bridge = 200 #1 $aRavnikar$bEdvard$f1907-$r77",
		"c = 200 #1 $aRavnikar$bEdvard$f1907-1944$r77",
		"x = 200 #1 $aPlečnik$bJože$f1872-1957", "y = 200 #1 $aPlecnik$bJoze$f1872-", "z = 200 #1 $aПлечник$bЈоже$f1872-1957")
	members := map[int][]duplicates.Pair{}
	for _, p := range scan(t, ix, duplicates.ScanOptions{}).Pairs {
		members[p.Group] = append(members[p.Group], p)
		if p.A.ID == "a" && p.Verdict == duplicates.Same {
			t.Errorf("%s+%s is called the same, though the bridge belongs elsewhere", p.A.ID, p.B.ID)
		}
	}
	if got := []string{ids(members[1]), ids(members[2])}; !slices.Contains(got, "bridge+c") || !slices.Contains(got, "x+y x+z y+z") {
		t.Errorf("the groups are %q", got)
	}
}

func TestGroupsKeepApartWhatACataloguerDid(t *testing.T) {
	const heading = " = 200 #1 $aPlečnik$bJože$f1872-1957"
	ix := open(t, "1"+heading, "2"+heading, "3"+heading)
	decide(t, duplicates.NewLedger(ix), duplicates.MarkDifferent, "1", "3")
	pairs := scan(t, ix, duplicates.ScanOptions{}).Pairs
	if ids(pairs) != "1+2 2+3" || pairs[0].Group != 0 && pairs[0].Group == pairs[1].Group {
		t.Errorf("got %+v", pairs)
	}
	for _, p := range pairs {
		if p.Verdict == duplicates.Same {
			t.Errorf("%s+%s is called the same, though record 2 may be either", p.A.ID, p.B.ID)
		}
	}
}

func TestRarityAndRivalsLowerTheScore(t *testing.T) {
	lines := []string{
		"rare = 200 #1 $aŽmavc$bAna", "rare-2 = 200 #1 $aŽmavc$bAna",
		"common = 200 #1 $aNovak$bAna", "common-2 = 200 #1 $aNovak$bAna",
		"torn = 200 #1 $aŠtrukelj$bAna", "torn-2 = 200 #1 $aŠtrukelj$bAna$f1950-", "torn-3 = 200 #1 $aŠtrukelj$bAna$f1970-",
	}
	for n := range 100 {
		lines = append(lines, fmt.Sprintf("n%d = 200 #1 $aNovak$bPeter$f%d-", n, 1900+n))
	}
	scores := map[string]float64{}
	for _, p := range scan(t, open(t, lines...), duplicates.ScanOptions{}).Pairs {
		scores[p.A.ID] = p.Score
	}
	if len(scores) != 3 || scores["rare"] < 0.9 || scores["common"] > 0.7 || scores["torn"] > 0.5 {
		t.Errorf("scores: %v", scores)
	}
}

func TestThousandsOfNovaksStayLinear(t *testing.T) {
	const count = 3000
	forenames := strings.Fields("Ana Marija Janez Franc Irena")
	lines := []string{"x = 200 #1 $aNovak$bJanez$f1801-1870"}
	for n := range count {
		dates := []string{"", fmt.Sprintf("$f%d-", 1900+n%97)}[n%2]
		lines = append(lines, fmt.Sprintf("%d = 200 #1 $aNovak$b%s%s", n, forenames[n%len(forenames)], dates))
	}
	lines = append(lines, "y = 200 #1 $aНовак$bЈанез$f1801-1870")
	report := scan(t, open(t, lines...), duplicates.ScanOptions{})
	if report.Comparisons > 30*count || report.Found > 2*count {
		t.Errorf("%d comparisons and %d pairs for %d records", report.Comparisons, report.Found, count)
	}
	if best := ids(report.Pairs[:1]); best != "x+y" {
		t.Errorf("the best pair is %s", best)
	}
}

func TestScanWithinAndAcrossDatabases(t *testing.T) {
	ix := open(t, "1 = 200 #1 $aPlečnik$bJože$f1872-1957", "2 = 200 #1 $aKosovel$bSrečko", "3 = 200 #1 $aKosovel$bSrecko")
	load(t, ix, "sgc", parse(t, "1 = 200 #1 $aPlečnik$bJože$f1872-1957"))
	load(t, ix, "dead", parse(t, "1 = 001 ## $ad$bx$ca | 200 #1 $aPlečnik$bJože"))
	wantListed(t, ix, "2+3")
	if pairs := scan(t, ix, duplicates.ScanOptions{DB: db, Against: "dead"}).Pairs; len(pairs) != 0 {
		t.Errorf("against a database without live records: %s", ids(pairs))
	}
	across := duplicates.ScanOptions{DB: "sgc", Against: db}
	pairs := scan(t, ix, across).Pairs
	if ids(pairs) != "1+1" || pairs[0].A.DB != "sgc" || pairs[0].B.DB != db {
		t.Fatalf("across: %+v", pairs)
	}
	_, err := duplicates.NewLedger(ix).Decide(t.Context(), duplicates.MarkSame, pairs[0].A.Key(), pairs[0].B.Key(), duplicates.Signature{})
	must(t, err)
	if pairs := scan(t, ix, across).Pairs; len(pairs) != 0 {
		t.Errorf("a pair marked the same is listed again: %s", ids(pairs))
	}
	for _, o := range []duplicates.ScanOptions{{DB: "none"}, {Against: db}, {DB: db, Against: db}} {
		if _, err := duplicates.Scan(t.Context(), ix, o); !errors.Is(err, duplicates.ErrInvalid) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}

func TestScanIsRepeatableAndFindsPlantedCopies(t *testing.T) {
	ix := openDir(t, t.TempDir(), index.Options{Create: true, RecordsOnly: true})
	records, planted := inventedFile(3000)
	load(t, ix, db, records)
	var shares []float64
	report := scan(t, ix, duplicates.ScanOptions{Workers: 1, Progress: func(share float64) { shares = append(shares, share) }})
	if !slices.IsSorted(shares) || shares[len(shares)-1] < 0.999 {
		t.Errorf("progress: %v", shares)
	}
	if found := countPlanted(report); found < planted*9/10 {
		t.Errorf("found %d of %d copies", found, planted)
	}
	limited := scan(t, ix, duplicates.ScanOptions{Workers: 4, Limit: 10})
	if limited.Found != report.Found || !reflect.DeepEqual(limited.Pairs, report.Pairs[:10]) {
		t.Errorf("a limited scan on more cores gives %s, not %s", ids(limited.Pairs), ids(report.Pairs[:10]))
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := duplicates.Scan(ctx, ix, duplicates.ScanOptions{Progress: func(share float64) {
		if share > 0.4 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled scan gave %v", err)
	}
}

func TestAnyHeadingsCanBeScanned(t *testing.T) {
	ix := openDir(t, t.TempDir(), index.Options{Create: true, RecordsOnly: true})
	word := rapid.SampledFrom(append(strings.Fields("Kos Кос K. von ml. Jr. II 21st OŠ d.o.o. (x) , - ’ 李 ß ǅ Ltd the 1900-1950 ?"), strings.Repeat("a b ", 40)))
	subfield := rapid.Custom(func(t *rapid.T) comarc.Subfield {
		return comarc.Subfield{
			Code:  rapid.SampledFrom([]rune("aabbcdfgx")).Draw(t, "code"),
			Value: strings.Join(rapid.SliceOfN(word, 1, 3).Draw(t, "words"), " "),
		}
	})
	rapid.Check(t, func(rt *rapid.T) {
		kind := rapid.SampledFrom([]string{"00", "10", "15", "50"}).Draw(rt, "kind")
		var records []*comarc.Record
		for n := range 6 {
			r := parse(t, fmt.Sprint(n, " = 100 ## $ba"))[0]
			for _, block := range []string{"2", "4"} {
				r.Fields = append(r.Fields, comarc.Field{Tag: block + kind, Ind1: ' ', Ind2: ' ', Subfields: rapid.SliceOfN(subfield, 1, 3).Draw(rt, "subfields")})
			}
			if _, err := comarc.Identify(r); err == nil {
				records = append(records, r)
			}
		}
		load(t, ix, db, records)
		for _, p := range scan(t, ix, duplicates.ScanOptions{}).Pairs {
			if !(p.Score >= 0 && p.Score <= 1) || len(p.Evidence) == 0 {
				rt.Fatalf("got %+v", p)
			}
		}
	})
}
