package index_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
)

func openIndex(t *testing.T) *index.Index {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	noError(t, err)
	t.Cleanup(func() { ix.Close() })
	return ix
}

func read(t *testing.T, ix *index.Index, fn func(*index.Reader)) {
	t.Helper()
	r, err := ix.Reader()
	noError(t, err)
	defer func() { noError(t, r.Close()) }()
	fn(r)
}

func TestFrequencyCountsEveryRoleAndFollowsChanges(t *testing.T) {
	ix := openIndex(t)
	want := func(size, kos, bor int) {
		t.Helper()
		read(t, ix, func(r *index.Reader) {
			for range 2 { // the second time from memory
				if got := [...]int{r.Size(), r.Frequency("kos"), r.Frequency("bor")}; got != [...]int{size, kos, bor} {
					t.Errorf("size and frequencies are %v, want %d, %d and %d", got, size, kos, bor)
				}
			}
		})
	}
	put(t, ix, testenv.Records(t, "000 ## $x1\n001 ## $an$bx$ca\n200 #1 $aKos$bAna\n400 #1 $aKos$bA.\n500 #1 $aKos$bJan")...)
	put(t, ix, surnamed("2", "Kos"))
	want(4, 4, 0)
	put(t, ix, surnamed("1", "Bor"))
	want(2, 1, 1)
}

func TestLanguageIsTheCommonestOfADatabase(t *testing.T) {
	ix := openIndex(t)
	declare := func(db string, languages ...string) {
		noError(t, ix.Update(t.Context(), func(tx *index.Tx) error {
			for n, language := range languages {
				text := fmt.Sprintf("000 ## $x%d\n001 ## $an$bx$ca\n100 ## $ba$c%s$gba\n200 #1 $aKos", n, language)
				noError(t, tx.Put(db, testenv.Records(t, text)[0]))
			}
			return nil
		}))
	}
	want := func(languages ...string) {
		t.Helper()
		read(t, ix, func(r *index.Reader) {
			if got := slices.Concat(r.Languages("a"), r.Languages("b"), r.Languages(""), r.Languages("absent")); !slices.Equal(got, languages) {
				t.Errorf("got %q, want %q", got, languages)
			}
		})
	}
	declare("a", "eng", "eng")
	declare("b", "slv", "srp", "slv")
	want("eng", "slv", "eng", "slv")
	declare("b", "srp")
	want("eng", "srp", "eng", "srp")
}

func TestAWithdrawnTermIsFoundOnlyAsSuch(t *testing.T) {
	ix := openIndex(t)
	put(t, ix, testenv.Records(t, "000 ## $x1\n001 ## $ad$bx$cj\n250 ## $aMorske živali\n\n000 ## $x2\n001 ## $ad$bx$ca\n200 #1 $aMorske$bŽivali")...)
	read(t, ix, func(r *index.Reader) {
		all, words := r.Sieve("", nil, ""), [][]string{{"morske"}, {"zivali"}}
		if cards := r.Withdrawn(words, all); len(cards) != 1 || cards[0].ID != "1" || cards[0].Heading() != "Morske živali" {
			t.Errorf("withdrawn: %v", cards)
		}
		if cards := r.Withdrawn(words[:1], all); len(cards) > 0 {
			t.Errorf("one of its words finds %v", cards)
		}
		_, hasCard := r.CardOf(index.Key{DB: "names", ID: "1"})
		if hasCard || r.Frequency("morske") > 0 || len(slices.Collect(r.Cards())) > 0 {
			t.Error("it can be found as a live term would")
		}
	})
	if lines := contents(t, ix); len(lines) > 0 {
		t.Errorf("it is listed: %q", lines)
	}
}
