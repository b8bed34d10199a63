package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/sheet"
)

func twins() string {
	return lineRecord("=1+1", "$aKosovel$bSrečko$f1904-1926") + lineRecord("2", "$aКосовел$bСречко$f1904-1926")
}

func TestDuplicatesAreListed(t *testing.T) {
	dir := loaded(t, twins()+poets())

	var pair duplicates.Pair
	out := searchd(t, "duplicates", "--data", dir, "--format", "jsonl", "--lang", "en").want(exitDone, "4 records scanned, 1 pair found")
	must(t, json.Unmarshal([]byte(out.stdout), &pair))
	if pair.A.ID != "=1+1" || pair.B.DB != "conor" || pair.Verdict != duplicates.Same || !strings.Contains(pair.Evidence[0].Text, "another script") {
		t.Errorf("got %+v", pair)
	}

	out = searchd(t, "duplicates", "--data", dir, "--separator", "semicolon").want(exitDone)
	table, err := sheet.Read(strings.NewReader(out.stdout), sheet.Options{})
	must(t, err)
	if table.Dialect != sheet.Excel(';') || len(table.Rows) != 2 || table.Rows[1][5] != "'=1+1" || !strings.Contains(table.Rows[1][10], "drugi pisavi") {
		t.Errorf("got %+v", table)
	}

	piped(t, poets(), "import", "--data", dir, "--db", "sgc", "-").want(exitDone)
	searchd(t, "duplicates", "--data", dir, "--db", "conor", "--against", "sgc", "--limit", "1").want(exitDone, "2 pairs found", ",sgc,")
	searchd(t, "duplicates", "--data", dir, "--against", "sgc").want(exitUsage, "--db")
	searchd(t, "duplicates", "--data", dir, "--db", "nope").want(exitFailed, "conor, sgc")
}

func TestMergesGoToTheMasterFileAndConflictsAreReported(t *testing.T) {
	dir := loaded(t, twins())
	ix, err := index.Open(dir, index.Options{})
	must(t, err)
	ledger, stays, goes := duplicates.NewLedger(ix), index.Key{DB: "conor", ID: "2"}, index.Key{DB: "conor", ID: "=1+1"}
	preview, err := ledger.Preview(stays, goes)
	must(t, err)
	_, err = ledger.Merge(t.Context(), stays, goes, preview.Token, duplicates.Signature{By: "mk"})
	must(t, err)
	must(t, ix.Close())

	piped(t, twins(), "import", "--data", dir, "--db", "conor", "-").want(exitDone)
	searchd(t, "duplicates", "merges", "--data", dir).want(exitDone, "conor,'=1+1,2,", "up to decision 1")
	searchd(t, "duplicates", "merges", "--data", dir, "--format", "text").want(exitDone, "835", "836", "2 records written")
	searchd(t, "duplicates", "merges", "--data", dir, "--since", "1").want(exitDone, "0 merges written")

	newer := lineRecord("=1+1", "$aKosovel$bSrečko$f1904-1926", "300 ## $aPesnik.")
	piped(t, newer, "import", "--data", dir, "--db", "conor", "-").want(exitDone, "conflict")
	searchd(t, "duplicates", "merges", "--data", dir).want(exitFailed, "conflict: newer data", "decision 1")
	searchd(t, "duplicates", "log", "--data", dir).want(exitDone, ",merge,conflict,", ",mk,")
}
