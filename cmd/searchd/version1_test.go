package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

func TestAVersion1DirectoryStillOpens(t *testing.T) {
	t.Parallel()
	dir, fixture := t.TempDir(), filepath.Join("..", "..", "testdata", "version-1")
	must(t, os.CopyFS(dir, os.DirFS(fixture)))

	for text, id := range map[string]string{"pavsic": "17", "lipe": "17", "Кович Каетан": "18", "Чайковский": `RU\SAMPLE\22`} {
		wantFirst(t, dir, text, id)
	}
	searchd(t, "export", "--data", dir).want(exitDone, "7 records exported")
	// The ids lead to their records, byte for byte, and the merge outlasts them.
	searchd(t, "import", "--data", dir, "--db", "conor", fixture+".txt").want(exitDone, "0 added, 4 unchanged, 2 kept as amended")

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
