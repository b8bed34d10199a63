package index_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/blevesearch/bleve/v2"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
)

func put(t *testing.T, ix *index.Index, records ...*comarc.Record) {
	t.Helper()
	noError(t, ix.Update(t.Context(), func(tx *index.Tx) error {
		for _, r := range records {
			if err := tx.Put("names", r); err != nil {
				return err
			}
		}
		return nil
	}))
}

var surnames = []string{"ahac", "bevk", "cerar", "dular", "erjavec"}

// contents lists all that a reader can see of records named from surnames.
func contents(t *testing.T, ix *index.Index) (lines []string) {
	t.Helper()
	r, err := ix.Reader()
	noError(t, err)
	note := func(what string, record uint32, n int) {
		var point index.Point
		card, _ := r.Card(record)
		card.Point(n, &point)
		lines = append(lines, fmt.Sprint(what, " ", card.ID, " ", point.Text))
	}
	for _, field := range []index.Field{index.PreferredField, index.VariantField} {
		for _, surname := range surnames {
			r.WithAll(field, [][]string{{surname}}, func(s index.Sketch) { note(fmt.Sprint(field, surname), s.Record(), s.Point()) })
		}
	}
	slices.Sort(lines)
	all := r.Sieve("", nil, "")
	r.Filed(nil, false, all, func(f index.Filed) bool { note("filed", f.Record, f.Point); return true })
	for _, order := range []index.Order{index.HeadingOrder, index.DirectOrder} {
		r.Starting("", order, all, func(s index.Start, _ int) bool { note("start", s.Record, s.Point); return true })
	}
	noError(t, r.Close())
	return lines
}

func TestChangesLeaveWhatARebuildWould(t *testing.T) {
	dir := t.TempDir()
	ix, err := index.Open(dir, index.Options{Create: true})
	noError(t, err)
	random := rand.New(rand.NewPCG(5, 6))
	pick := func() string { return surnames[random.IntN(len(surnames))] }
	for round := range 40 {
		var text strings.Builder
		for range 1 + random.IntN(12) {
			status := []string{"$an", "$an", "$an", "$ad", "$ad$x1"}[random.IntN(5)]
			fmt.Fprintf(&text, "000 ## $x%d\n001 ## %s$bx$ca\n200 #1 $a%s$b%s\n", random.IntN(30), status, pick(), pick())
			for range random.IntN(4) {
				fmt.Fprintf(&text, "400 #1 $a%s\n", pick())
			}
			text.WriteString("\n")
		}
		put(t, ix, testenv.Records(t, text.String())...)
		if round%8 >= 6 {
			// Every so often the changes go to the store alone, and are replayed.
			noError(t, ix.Close())
			ix, err = index.Open(dir, index.Options{RecordsOnly: round%8 == 6})
			noError(t, err)
		}
	}
	changed := contents(t, ix)
	noError(t, ix.Close())

	ix, err = index.Open(dir, index.Options{Rebuild: true})
	noError(t, err)
	defer ix.Close()
	if rebuilt := contents(t, ix); !slices.Equal(changed, rebuilt) || len(rebuilt) < 100 {
		t.Errorf("after changes:\n%q\nrebuilt:\n%q", changed, rebuilt)
	}
}

func TestALoadCalledOffWhileIndexingBecomesSearchable(t *testing.T) {
	const records = 110_000 // enough for several indexers
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true, Progress: func(int, int) { cancel() }})
	noError(t, err)
	defer ix.Close()
	_, err = ix.Load(ctx, "names", func(yield func(*comarc.Record, error) bool) {
		for n := range records {
			if !yield(surnamed(strconv.Itoa(n), surnames[n%len(surnames)]), nil) {
				return
			}
		}
	})
	noError(t, err)
	if got := len(contents(t, ix)); got != 3*records {
		t.Errorf("%d postings and list entries, want %d", got, 3*records)
	}
}

func TestReadersGoOnBesideAWriter(t *testing.T) {
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	noError(t, err)
	defer ix.Close()
	put(t, ix, surnamed("steady", "Ahac"))

	writing, stop := context.WithCancel(t.Context())
	var readers sync.WaitGroup
	for range 2 {
		readers.Go(func() {
			for writing.Err() == nil {
				if lines := contents(t, ix); !slices.Contains(lines, "0ahac steady Ahac") {
					t.Errorf("an unchanged record went missing from %q", lines)
					return
				}
			}
		})
	}
	for n := range 30 {
		put(t, ix, surnamed(strconv.Itoa(n%7), surnames[n%len(surnames)]))
	}
	stop()
	readers.Wait()
}

func TestBlevesOwnQueriesFindEachRoleInItsField(t *testing.T) {
	dir := t.TempDir()
	ix, err := index.Open(dir, index.Options{Create: true})
	noError(t, err)
	put(t, ix, testenv.Records(t, "000 ## $x1\n001 ## $an$bx$cj\n250 ## $aČebele\n330 ## $aŽuželke.\n450 ## $aMuhe\n550 ## $aMed\n750 ## $aBees")...)
	noError(t, ix.Close())

	stock, err := bleve.Open(filepath.Join(dir, "index", "1", "bleve"))
	noError(t, err)
	defer stock.Close()
	words := map[string]string{"preferred": "ЧЕБЕЛЕ", "variant": "muhe", "related": "med", "other-language": "bees", "note": "žuželkami"}
	for field := range words {
		for holder, word := range words {
			query := bleve.NewMatchQuery(word)
			query.SetField(field)
			result, err := stock.Search(bleve.NewSearchRequest(query))
			noError(t, err)
			if found := result.Total == 1; found != (field == holder) {
				t.Errorf("%q in the field %s: %d hits", word, field, result.Total)
			}
		}
	}
}
