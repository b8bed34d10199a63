package duplicates_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

func wantChanges(t *testing.T, l *duplicates.Ledger, since int, want string) (records []*comarc.Record) {
	t.Helper()
	changes, err := l.Changes(db, since)
	must(t, err)
	got := "records"
	for _, s := range changes.Records {
		got, records = got+" "+s.ID, append(records, s.Record)
	}
	got += "; ids"
	for _, r := range changes.Redirects {
		got += " " + r.Old.ID + ">" + r.New.ID
	}
	got += "; conflicts"
	for _, d := range changes.Conflicts {
		got += fmt.Sprint(" ", d.Number)
	}
	if got != want {
		t.Errorf("since %d: got %q, want %q", since, got, want)
	}
	return records
}

// merged returns a file in which record 2 has been merged into 1.
func merged(t *testing.T) (*index.Index, *duplicates.Ledger, duplicates.Decision) {
	ix := open(t, first, second)
	l := duplicates.NewLedger(ix)
	return ix, l, merge(t, l, "1", "2")
}

func TestImportOfTheOldRecordsKeepsAMerge(t *testing.T) {
	ix, l, _ := merged(t)
	if summary := load(t, ix, db, parse(t, first, second)); summary != (index.Summary{Amended: 2}) {
		t.Errorf("summary: %+v", summary)
	}
	wantListed(t, ix, "")
	wantLog(t, l, "merge:standing")
	wantChanges(t, l, 0, "records 1 2; ids 2>1; conflicts")
	wantChanges(t, l, 1, "records; ids; conflicts")
}

func TestTheMasterFileAdoptsAMerge(t *testing.T) {
	ix, l, d := merged(t)
	exported := wantChanges(t, l, 0, "records 1 2; ids 2>1; conflicts")
	if summary := load(t, ix, db, exported); summary.Conflicts != 0 {
		t.Errorf("summary: %+v", summary)
	}
	wantLog(t, l, "merge:adopted")
	wantChanges(t, l, 0, "records; ids 2>1; conflicts")

	// An undo is then a change that the master file lacks.
	undo(t, l, d)
	load(t, ix, db, exported)
	wantListed(t, ix, "1+2")
	wantChanges(t, l, 0, "records 1 2; ids; conflicts")
}

func TestTheMasterFileAdoptsAMergeInItsOwnWay(t *testing.T) {
	ix, l, _ := merged(t)
	load(t, ix, db, parse(t, first+" | 400 #1 $aKosovel$bSrecko", "2 = 001 ## $ad$bx$ca$x1 | 200 #1 $aKosovel$bSrecko"))
	wantLog(t, l, "merge:adopted")
}

func TestAnUndoIsExportedToWhoeverGotTheMerge(t *testing.T) {
	_, l, d := merged(t)
	undo(t, l, d)
	wantChanges(t, l, 0, "records; ids; conflicts")
	if records := wantChanges(t, l, d.Number, "records 1 2; ids; conflicts"); !slices.EqualFunc(records, parse(t, first, second), (*comarc.Record).Equal) {
		t.Errorf("exported %+v", records)
	}
}

func TestNewerDataWinsAndIsReported(t *testing.T) {
	const note = " | 300 ## $aRojen v Sežani."
	for name, nightly := range map[string][]string{
		"for the survivor":         {first + note, second},
		"for the record that went": {first, second + note},
		"for both":                 {first + note, second + note},
	} {
		t.Run(name, func(t *testing.T) {
			ix, l, d := merged(t)
			if summary := load(t, ix, db, parse(t, nightly...)); summary.Conflicts == 0 {
				t.Errorf("the import reports no conflict: %+v", summary)
			}
			wantLog(t, l, "merge:conflict")
			wantChanges(t, l, 0, "records; ids; conflicts 1")

			// The undo leaves exactly what the master file has.
			undo(t, l, d)
			for _, r := range parse(t, nightly...) {
				if !stored(t, ix, r.ID()).Equal(r) {
					t.Errorf("record %s is %+v", r.ID(), stored(t, ix, r.ID()))
				}
			}
			merge(t, l, "1", "2")
			load(t, ix, db, parse(t, nightly...))
			wantLog(t, l, "merge:undone undo merge:standing")
			wantChanges(t, l, 0, "records 1 2; ids 2>1; conflicts")
		})
	}
}

func TestARevivedRecordIsListedAndCanBeMergedAgain(t *testing.T) {
	ix, l, _ := merged(t)
	load(t, ix, db, parse(t, second+" | 300 ## $aNovo."))
	if q, err := l.Queue(scan(t, ix, duplicates.ScanOptions{}).Pairs); err != nil || ids(q.Open) != "1+2" {
		t.Errorf("the queue has %q, %v", ids(q.Open), err)
	}
	merge(t, l, "1", "2")
	wantLog(t, l, "merge:replaced merge:standing")
	wantChanges(t, l, 0, "records 1 2; ids 2>1; conflicts")
}

func TestADeletedSurvivorIsAConflict(t *testing.T) {
	ix, l, d := merged(t)
	must(t, ix.Update(t.Context(), func(tx *index.Tx) error { return tx.Delete(key("1")) }))
	wantChanges(t, l, 0, "records; ids; conflicts 1")
	undo(t, l, d)
	if !stored(t, ix, "2").Equal(parse(t, second)[0]) {
		t.Error("the record that went is not back")
	}
}
