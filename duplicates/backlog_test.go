package duplicates_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

// waiting spells a backlog's open pairs as [ids] does.
func waiting(t testing.TB, b *duplicates.Backlog, f duplicates.Filter) string {
	t.Helper()
	open, _, err := b.List(f)
	must(t, err)
	var names []string
	for _, w := range open {
		names = append(names, w.A.ID+"+"+w.B.ID)
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestTheBacklogLastsAndFollowsChanges(t *testing.T) {
	dir := t.TempDir()
	ix := openDir(t, dir, index.Options{Create: true})
	load(t, ix, db, parse(t,
		"1 = 200 #1 $aMerkù$bPavle$f1927-2014", "2 = 200 #1 $aMerku$bPavle$f1927-",
		"3 = 210 02 $aZdravstveni dom$cKranj", "4 = 210 02 $aZD$cKranj", "5 = 250 ## $aŠolske knjižnice",
	))
	must(t, duplicates.NewBacklog(ix, false).Scan(t.Context(), duplicates.ScanOptions{}))
	must(t, ix.Close())

	ix = openDir(t, dir, index.Options{})
	b := duplicates.NewBacklog(ix, false)
	for want, filter := range map[string]duplicates.Filter{
		"1+2 3+4": {Since: time.Now().Add(-time.Hour)}, "3+4": {Entity: comarc.Corporate}, "1+2": {Verdict: duplicates.Same}, "": {Since: time.Now().Add(time.Hour)},
	} {
		if got := waiting(t, b, filter); got != want {
			t.Errorf("%+v lists %q, want %q", filter, got, want)
		}
	}

	load(t, ix, db, parse(t, "2 = 200 #1 $aMerku$bPavle$f1961-", "6 = 250 ## $aŠolska knjižnica"))
	if behind, err := b.Behind(); behind != 2 || err != nil {
		t.Errorf("%d changes behind, want 2; %v", behind, err)
	}
	must(t, b.Refresh(t.Context(), 0))
	decide(t, duplicates.NewLedger(ix), duplicates.MarkDifferent, "3", "4")
	if got := waiting(t, duplicates.NewBacklog(ix, false), duplicates.Filter{}); got != "5+6" {
		t.Errorf("after the changes the backlog has %q", got)
	}
}

func TestARefreshFindsTheCopiesThatAScanDoes(t *testing.T) {
	records, _ := inventedFile(5000)
	isCopy := func(r *comarc.Record) bool { return strings.HasSuffix(r.Fields[0].First('x'), "c") }
	ix := openDir(t, t.TempDir(), index.Options{Create: true})
	load(t, ix, db, slices.DeleteFunc(slices.Clone(records), isCopy))
	b := duplicates.NewBacklog(ix, false)
	must(t, b.Scan(t.Context(), duplicates.ScanOptions{}))
	load(t, ix, db, records)
	must(t, b.Refresh(t.Context(), 0))

	refreshed, report := strings.Fields(waiting(t, b, duplicates.Filter{})), scan(t, ix, duplicates.ScanOptions{})
	for _, p := range report.Pairs {
		if p.B.ID == p.A.ID+"c" && !slices.Contains(refreshed, p.A.ID+"+"+p.B.ID) {
			t.Errorf("the refresh has missed %s and %s", p.A.Heading, p.B.Heading)
		}
	}
	if countPlanted(report) < 50 {
		t.Errorf("the scan finds only %d copies", countPlanted(report))
	}
}
