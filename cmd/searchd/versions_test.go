package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

var testdata = filepath.Join("..", "..", "testdata")

func copyOfFixture(t *testing.T, name string) string {
	t.Helper()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join(testdata, name))))
	return dir
}

func TestAVersion1DirectoryStillOpens(t *testing.T) {
	t.Parallel()
	wantVersion1Content(t, copyOfFixture(t, "version-1"), "7 records exported")
}

func TestAVersion2DirectoryStillOpens(t *testing.T) {
	t.Parallel()
	dir := copyOfFixture(t, "version-2")
	ix, err := index.Open(dir, index.Options{})
	must(t, err)
	must(t, ix.View(func(tx *index.Tx) error {
		if use := tx.Use(index.Key{DB: "conor", ID: "17"}); use.Count != 3 || len(use.Titles) != 1 {
			t.Errorf("the uses are %+v", use)
		}
		history, err := tx.History(index.Key{DB: "conor", ID: "23"})
		if len(history) != 3 || history[0].Who != "ana" {
			t.Errorf("the history is %+v", history)
		}
		return err
	}))
	if open, _, err := duplicates.NewBacklog(ix, true).List(duplicates.Filter{}); err != nil || len(open) != 1 || open[0].B.ID != "23" {
		t.Errorf("the queue is %+v, %v", open, err)
	}
	must(t, ix.Close())
	searchd(t, "user", "list", "--data", dir).want(exitDone, "ana", "admin")
	searchd(t, "verify", "--data", dir).want(exitDone)
	wantVersion1Content(t, dir, "8 records exported")
}

func wantVersion1Content(t *testing.T, dir, exported string) {
	t.Helper()
	for text, id := range map[string]string{"pavsic": "17", "lipe": "17", "Кович Каетан": "18", "Чайковский": `RU\SAMPLE\22`} {
		wantFirst(t, dir, text, id)
	}
	searchd(t, "export", "--data", dir).want(exitDone, exported)
	// The ids lead to their records, byte for byte, and the merge outlasts them.
	searchd(t, "import", "--data", dir, "--db", "conor", filepath.Join(testdata, "version-1.txt")).want(exitDone, "0 added, 4 unchanged, 2 kept as amended")

	ix, err := index.Open(dir, index.Options{})
	must(t, err)
	defer ix.Close()
	if ix.Filing() != "hr" {
		t.Errorf("the filing order is %q", ix.Filing())
	}
	ledger := duplicates.NewLedger(ix)
	log, err := ledger.Log(0, 0)
	if err != nil || len(log) != 2 || log[0].Action != duplicates.MarkDifferent || log[0].Note != "Oče in sin." {
		t.Fatalf("the decisions are %+v, %v", log, err)
	}
	_, err = ledger.Undo(t.Context(), log[1].Number, duplicates.Signature{})
	must(t, err)
	if s, err := ix.Record(index.Key{DB: "conor", ID: "19"}); err != nil || s.Amended {
		t.Errorf("undoing the merge left %+v, %v", s, err)
	}
}
