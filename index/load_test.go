package index_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

func surnamed(id, surname string) *comarc.Record {
	field := func(tag string, subfields ...comarc.Subfield) comarc.Field {
		return comarc.Field{Tag: tag, Ind1: ' ', Ind2: ' ', Subfields: subfields}
	}
	type sub = comarc.Subfield
	return &comarc.Record{Fields: []comarc.Field{
		field("000", sub{Code: 'x', Value: id}),
		field("001", sub{Code: 'a', Value: "n"}, sub{Code: 'b', Value: "x"}, sub{Code: 'c', Value: "a"}),
		field("100", sub{Code: 'b', Value: "a"}, sub{Code: 'c', Value: "slv"}, sub{Code: 'g', Value: "ba"}),
		field("200", sub{Code: 'a', Value: surname}),
		field("810", sub{Code: 'a', Value: "Slovenska biografija, 2013"}),
	}}
}

func openStore(t testing.TB) *index.Index {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true, RecordsOnly: true})
	noError(t, err)
	t.Cleanup(func() { ix.Close() })
	return ix
}

func noError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// addAll adds records written as "id=surname id=surname".
func addAll(t *testing.T, l *index.Loader, records string) {
	t.Helper()
	for record := range strings.FieldsSeq(records) {
		id, surname, _ := strings.Cut(record, "=")
		noError(t, l.Add(surnamed(id, surname), nil))
	}
}

func loadAll(t *testing.T, ix *index.Index, db, records string, o index.LoadOptions) index.Summary {
	t.Helper()
	l, err := ix.NewLoader(t.Context(), db, o)
	noError(t, err)
	addAll(t, l, records)
	summary, err := l.Close()
	noError(t, err)
	return summary
}

// wantStored compares a database with records written as for addAll.
func wantStored(t *testing.T, ix *index.Index, db, want string) {
	t.Helper()
	var got []string
	for s, err := range ix.Records(t.Context(), db) {
		noError(t, err)
		got = append(got, s.ID+"="+s.Record.Fields[3].First('a'))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("%s holds %v, want %s", db, got, want)
	}
}

func TestLoadReplacesWithinOneDatabase(t *testing.T) {
	ix := openStore(t)
	loadAll(t, ix, "conor", "1=Bor 2=Kos", index.LoadOptions{})
	loadAll(t, ix, "sgc", "1=Lipe", index.LoadOptions{})
	before, _ := ix.Record(index.Key{DB: "conor", ID: "2"})
	got := loadAll(t, ix, "conor", "3=Zajc 2=Kos 1=Pavšič", index.LoadOptions{})
	if want := (index.Summary{Added: 1, Replaced: 1, Unchanged: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if after, _ := ix.Record(before.Key); after.Version != before.Version {
		t.Error("an unchanged record got a new version")
	}
	wantStored(t, ix, "conor", "1=Pavšič 2=Kos 3=Zajc")
	wantStored(t, ix, "sgc", "1=Lipe")
	if got, want := ix.Databases(), []index.Database{{"conor", 3}, {"sgc", 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRepeatedIDs(t *testing.T) {
	for keepLast, want := range map[bool]string{false: "1=Bor", true: "1=Kos"} {
		ix := openStore(t)
		var kinds []index.NoticeKind
		loadAll(t, ix, "conor", "1=Bor 1=Bor 1=Kos", index.LoadOptions{
			KeepLast: keepLast, Notice: func(n index.Notice) { kinds = append(kinds, n.Kind) },
		})
		wantStored(t, ix, "conor", want)
		if !slices.Equal(kinds, []index.NoticeKind{index.RepeatedRecord, index.RepeatedID}) {
			t.Errorf("got notices %v", kinds)
		}
	}
}

func TestAmendments(t *testing.T) {
	for name, c := range map[string]struct {
		amendments, arrives, want string
		summary                   index.Summary
		stillAmended              bool
	}{
		"the same export again":  {"Local", "Received", "Local", index.Summary{Amended: 1}, true},
		"amended twice":          {"Local Again", "Received", "Again", index.Summary{Amended: 1}, true},
		"adopted by the master":  {"Local", "Local", "Local", index.Summary{Unchanged: 1}, false},
		"newer data":             {"Local", "Newer", "Newer", index.Summary{Replaced: 1, Conflicts: 1}, false},
		"undone, and newer data": {"Local Received", "Newer", "Newer", index.Summary{Replaced: 1}, false},
	} {
		t.Run(name, func(t *testing.T) {
			ix := openStore(t)
			loadAll(t, ix, "conor", "1=Received", index.LoadOptions{})
			for surname := range strings.FieldsSeq(c.amendments) {
				noError(t, ix.Update(t.Context(), func(tx *index.Tx) error { return tx.Amend("conor", surnamed("1", surname)) }))
			}
			if got := loadAll(t, ix, "conor", "1="+c.arrives, index.LoadOptions{}); got != c.summary {
				t.Errorf("got %+v, want %+v", got, c.summary)
			}
			wantStored(t, ix, "conor", "1="+c.want)
			if s, _ := ix.Record(index.Key{DB: "conor", ID: "1"}); s.Amended != c.stillAmended {
				t.Errorf("amended: %v", s.Amended)
			}
		})
	}
}

func TestDropMissingSparesOtherFilesDatabasesAndWriters(t *testing.T) {
	ix := openStore(t)
	loadAll(t, ix, "conor", "1=Bor 2=Kos 3=Zajc", index.LoadOptions{})
	loadAll(t, ix, "sgc", "2=Lipe", index.LoadOptions{})
	l, err := ix.NewLoader(t.Context(), "conor", index.LoadOptions{})
	noError(t, err)
	addAll(t, l, "1=Bor")
	noError(t, l.EndFile())
	noError(t, ix.Update(t.Context(), func(tx *index.Tx) error { return tx.Put("conor", surnamed("4", "Meanwhile")) }))
	addAll(t, l, "3=Zajc")
	for _, limit := range []int{0, 1} {
		if missing, err := l.DropMissing(limit); missing != 1 || err != nil {
			t.Errorf("with limit %d: %d missing, %v", limit, missing, err)
		}
	}
	if summary, err := l.Close(); err != nil || summary.Dropped != 1 {
		t.Errorf("got %+v, %v", summary, err)
	}
	wantStored(t, ix, "", "1=Bor 3=Zajc 2=Lipe 4=Meanwhile")
	if got := loadAll(t, ix, "conor", "2=Kos", index.LoadOptions{}); got.Added != 1 {
		t.Errorf("a dropped record came back as %+v", got)
	}
}

func TestReplacingMoreThanOneTransactionHolds(t *testing.T) {
	const size = 9000
	ix := openStore(t)
	var summary index.Summary
	for _, surname := range []string{"Bor", "Kos"} {
		var records strings.Builder
		for id := range size {
			fmt.Fprintf(&records, "%d=%s ", id, surname)
		}
		summary = loadAll(t, ix, "conor", records.String(), index.LoadOptions{})
		wantStored(t, ix, "conor", strings.TrimSpace(records.String()))
	}
	if summary != (index.Summary{Replaced: size}) {
		t.Errorf("got %+v", summary)
	}
}

func TestCancelledLoadCountsOnlyWhatIsStored(t *testing.T) {
	ix := openStore(t)
	ctx, cancel := context.WithCancel(t.Context())
	l, err := ix.NewLoader(ctx, "conor", index.LoadOptions{})
	noError(t, err)
	addAll(t, l, "1=Bor")
	noError(t, l.EndFile())
	addAll(t, l, "2=Kos")
	cancel()
	if summary, err := l.Close(); !errors.Is(err, context.Canceled) || summary.Added != 1 {
		t.Errorf("got %+v, %v", summary, err)
	}
	wantStored(t, ix, "conor", "1=Bor")
}

func TestUpdateIsAllOrNothing(t *testing.T) {
	ix := openStore(t)
	err := ix.Update(t.Context(), func(tx *index.Tx) error {
		noError(t, tx.Put("conor", surnamed("1", "Bor")))
		noError(t, tx.SetDecision("pair", []byte("distinct")))
		return tx.Put("no/such name", surnamed("2", "Kos"))
	})
	if !errors.Is(err, index.ErrInvalid) {
		t.Fatalf("got %v", err)
	}
	noError(t, ix.View(func(tx *index.Tx) error {
		if _, err := tx.Record(index.Key{DB: "conor", ID: "1"}); !errors.Is(err, index.ErrNotFound) || tx.Decision("pair") != nil {
			t.Errorf("the failed update left its mark: %v, %q", err, tx.Decision("pair"))
		}
		return nil
	}))
	if len(ix.Databases()) > 0 {
		t.Errorf("the failed update made %v", ix.Databases())
	}
}

func TestDatabasesAreLimited(t *testing.T) {
	ix := openStore(t)
	noError(t, ix.Update(t.Context(), func(tx *index.Tx) (err error) {
		for n := range 1000 {
			err = errors.Join(err, tx.Put(strconv.Itoa(n), surnamed("1", "Bor")))
		}
		if err := tx.Put("more", surnamed("1", "Bor")); !errors.Is(err, index.ErrInvalid) {
			t.Errorf("a write to one more gave %v", err)
		}
		return err
	}))
	if _, err := ix.NewLoader(t.Context(), "more", index.LoadOptions{}); !errors.Is(err, index.ErrInvalid) {
		t.Errorf("a load into one more gave %v", err)
	}
	loadAll(t, ix, "999", "2=Kos", index.LoadOptions{})
}

func TestDecisionsCanBeRemovedWhileListed(t *testing.T) {
	noError(t, openStore(t).Update(t.Context(), func(tx *index.Tx) error {
		for _, key := range []string{"a", "pair/1", "pair/12", "pair/2", "z"} {
			noError(t, tx.SetDecision(key, []byte(key)))
		}
		var listed []string
		for key, value := range tx.Decisions("pair/") {
			listed = append(listed, string(value))
			noError(t, tx.SetDecision(key, nil))
		}
		if !slices.Equal(listed, []string{"pair/1", "pair/12", "pair/2"}) || tx.Decision("pair/1") != nil {
			t.Errorf("listed %v", listed)
		}
		return nil
	}))
}

// Run with -benchtime 1000000x for a million records.
func BenchmarkStoreShuffled(b *testing.B) {
	ix, ids := openStore(b), rand.New(rand.NewPCG(1, 2)).Perm(b.N)
	r := surnamed("", "Novak Kovačič")
	b.ResetTimer()
	_, err := ix.Load(b.Context(), "conor", func(yield func(*comarc.Record, error) bool) {
		for _, id := range ids {
			if r.Fields[0].Subfields[0].Value = strconv.Itoa(id); !yield(r, nil) {
				return
			}
		}
	})
	noError(b, err)
}
