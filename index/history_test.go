package index_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

func amend(t *testing.T, ix *index.Index, id, surname string) {
	t.Helper()
	ctx := index.WithAuthor(index.WithAuthor(t.Context(), "ana", "visit"), "", "merge")
	noError(t, ix.Update(ctx, func(tx *index.Tx) error { return tx.Amend("conor", surnamed(id, surname)) }))
}

// reload is a full import, of a file each, and returns its number.
func reload(t *testing.T, ix *index.Index, files ...string) uint64 {
	t.Helper()
	l, err := ix.NewLoader(index.WithAuthor(t.Context(), "cron", ""), "conor", index.LoadOptions{})
	noError(t, err)
	for n, records := range files {
		noError(t, l.BeginFile(fmt.Sprint("file ", n+1)))
		addAll(t, l, records)
	}
	_, err = l.DropMissing(1000)
	noError(t, err)
	_, err = l.Close()
	noError(t, err)
	return l.Import()
}

func describe(t *testing.T, c index.Change) string {
	r, err := c.Record()
	noError(t, err)
	surname := "dropped"
	if !c.Dropped {
		surname = r.Fields[3].First('a')
	}
	return fmt.Sprintf("%d %s=%s by %s in %s", c.Version, c.ID, surname, c.Who, c.What)
}

func TestHistoryAndChanges(t *testing.T) {
	ix := openStore(t)
	reload(t, ix, "1=Bor 2=Kos 3=Zajc")
	if number := reload(t, ix, "1=Bor 2=Kos 3=Zajc"); number != 0 {
		t.Errorf("an unchanged file became import %d", number)
	}
	amend(t, ix, "1", "Pavšič")
	reload(t, ix, "3=Zajec", "2=Kos")
	noError(t, ix.View(func(tx *index.Tx) error {
		history, err := tx.History(index.Key{DB: "conor", ID: "1"})
		noError(t, err)
		var got []string
		for _, c := range history {
			got = append(got, describe(t, c))
		}
		for c, err := range tx.Changes(1) {
			noError(t, err)
			got = append(got, describe(t, c))
		}
		want := []string{
			"6 1=dropped by cron in file 2", "4 1=Pavšič by ana in merge", "1 1=Bor by cron in file 1",
			"2 2=Kos by cron in file 1", "5 3=Zajec by cron in file 1", "6 1=dropped by cron in file 2",
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q", got)
		}
		if when := history[0].When; tx.VersionBefore(history[2].When) != 0 || tx.VersionBefore(when.Add(time.Second)) != 6 || when.After(ix.Settled()) {
			t.Errorf("the times are %v and %v", history[2].When, when)
		}
		if _, err := tx.History(index.Key{DB: "conor", ID: "9"}); !errors.Is(err, index.ErrNotFound) {
			t.Errorf("an unknown id gave %v", err)
		}
		for _, c := range []struct {
			id      string
			version uint64
			stale   bool
		}{{"3", 5, false}, {"3", 3, true}, {"3", 0, true}, {"1", 0, false}, {"1", 4, true}, {"9", 0, false}} {
			if err := tx.Expect(index.Key{DB: "conor", ID: c.id}, c.version); errors.Is(err, index.ErrStale) != c.stale {
				t.Errorf("%+v gave %v", c, err)
			}
		}
		return nil
	}))
}

func TestAnImportIsTakenBackExceptWhereOthersHaveWrittenSince(t *testing.T) {
	ix := openStore(t)
	reload(t, ix, "1=Bor 2=Kos 3=Zajc 4=Cankar 5=Kette")
	amend(t, ix, "2", "Local")
	wrong := reload(t, ix, "1=Wrong 2=Wrong 4=Cankar 5=Wrong 6=Wrong", "1=Worse")
	amend(t, ix, "5", "Mended")

	r, err := ix.UndoImport(index.WithAuthor(t.Context(), "bojan", ""), wrong)
	if err != nil || r.Restored != 3 || r.Removed != 1 || r.Spared != 1 || !slices.Equal(r.SparedIDs, []string{"5"}) {
		t.Errorf("got %+v, %v", r, err)
	}
	wantStored(t, ix, "conor", "1=Bor 2=Local 3=Zajc 4=Cankar 5=Mended")
	if got := loadAll(t, ix, "conor", "2=Kos", index.LoadOptions{}); got.Amended != 1 {
		t.Errorf("the amendment did not come back whole: %+v", got)
	}
	imports, err := ix.Imports(t.Context())
	noError(t, err)
	want := index.Import{
		Number: 2, DB: "conor", When: imports[0].When, Who: "cron", What: "file 1; file 2",
		Added: 1, Replaced: 4, Dropped: 1, Undone: imports[0].Undone, UndoneBy: "bojan",
	}
	if len(imports) != 2 || imports[0] != want || want.Undone.IsZero() {
		t.Errorf("the imports are %+v", imports)
	}
	for number, want := range map[uint64]error{wrong: index.ErrUndone, 0: index.ErrNoImport, 3: index.ErrNoImport} {
		if _, err := ix.UndoImport(t.Context(), number); !errors.Is(err, want) {
			t.Errorf("taking back import %d gave %v", number, err)
		}
	}
}

func TestAnImportEndsWhenItIsTakenBack(t *testing.T) {
	ix := openStore(t)
	l, err := ix.NewLoader(t.Context(), "conor", index.LoadOptions{})
	noError(t, err)
	addAll(t, l, "1=Bor")
	noError(t, l.EndFile())
	_, err = ix.UndoImport(t.Context(), 1)
	noError(t, err)
	addAll(t, l, "2=Kos")
	if _, err := l.Close(); !errors.Is(err, index.ErrUndone) {
		t.Errorf("the load ended with %v", err)
	}
	wantStored(t, ix, "conor", "")
}

func TestTakingImportsBackInTurnPassesEveryEarlierState(t *testing.T) {
	ix, random := openStore(t), rand.New(rand.NewPCG(3, 4))
	state := func() map[string]*comarc.Record {
		records := map[string]*comarc.Record{}
		for s, err := range ix.Records(t.Context(), "") {
			noError(t, err)
			records[s.ID] = s.Record
		}
		return records
	}
	var before []map[string]*comarc.Record
	for range 6 {
		var files [2]strings.Builder
		for n := range 800 {
			if random.IntN(3) > 0 {
				fmt.Fprintf(&files[n/400], "%d=%c ", n%400, 'A'+random.IntN(3))
			}
		}
		before = append(before, state())
		reload(t, ix, files[0].String(), files[1].String())
	}
	for n, want := range slices.Backward(before) {
		if r, err := ix.UndoImport(t.Context(), uint64(n+1)); err != nil || r.Spared > 0 || !reflect.DeepEqual(state(), want) {
			t.Fatalf("taking back import %d gave %+v, %v, and %d of %d records", n+1, r, err, len(state()), len(want))
		}
	}
	_, err := ix.Verify(t.Context())
	noError(t, err)
}

func TestSideTables(t *testing.T) {
	ix := openStore(t)
	noError(t, ix.Update(t.Context(), func(tx *index.Tx) error {
		for _, key := range []string{"a", "b/1", "b/2", "b/3", "c"} {
			noError(t, errors.Join(tx.Table("one").Set(key, []byte(key)), tx.Table("log").Set(key, []byte{})))
		}
		return errors.Join(tx.Table("one").Set("b/3", nil), tx.Table("log").Clear(), tx.Table("log").Set("z", []byte{}))
	}))
	noError(t, ix.View(func(tx *index.Tx) error {
		for _, c := range [][4]string{
			{"one", "", "", "a b/1 b/2 c"}, {"one", "b/", "", "b/1 b/2"}, {"one", "b/", "b/2", "b/2"}, {"one", "b/", "c", ""},
			{"log", "", "", "z"}, {"none", "", "", ""},
		} {
			var keys []string
			for key := range tx.Table(c[0]).Scan(c[1], c[2]) {
				keys = append(keys, key)
			}
			if strings.Join(keys, " ") != c[3] {
				t.Errorf("%q gave %q", c, keys)
			}
		}
		if string(tx.Table("one").Get("c")) != "c" || tx.Table("log").Get("z") == nil || tx.Table("log").Get("a") != nil || tx.Version() != 0 {
			t.Error("the tables do not hold what was set")
		}
		if err := tx.Table("one").Set("a", nil); !errors.Is(err, index.ErrReadOnly) {
			t.Errorf("a write in a view gave %v", err)
		}
		return nil
	}))
	_, err := ix.Verify(t.Context())
	noError(t, err)
}

func BenchmarkRecordByID(b *testing.B) {
	const size = 100_000
	ix, random := openStore(b), rand.New(rand.NewPCG(1, 2))
	_, err := ix.Load(b.Context(), "conor", func(yield func(*comarc.Record, error) bool) {
		for id := 0; id < size && yield(surnamed(strconv.Itoa(id), fmt.Sprintf("%x, %x", random.Uint64(), random.Uint64())), nil); {
			id++
		}
	})
	noError(b, err)
	for b.Loop() {
		_, err := ix.Record(index.Key{DB: "conor", ID: strconv.Itoa(random.IntN(size))})
		noError(b, err)
	}
}
