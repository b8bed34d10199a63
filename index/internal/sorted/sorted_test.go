package sorted

import (
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/pieces"
)

func TestListBehavesAsASortedSet(t *testing.T) {
	db, err := bolt.Open(filepath.Join(t.TempDir(), "list.db"), 0o600, &bolt.Options{NoSync: true})
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	random := rand.New(rand.NewPCG(1, 2))
	entry := func() string {
		n := random.IntN(3000)
		return strings.Repeat("x ", n%17+n%7/6*80) + string(rune('a'+n%26)) + "\x01" + strings.Repeat(string(rune('a'+n/26%26)), 1+n%40)
	}
	var w *pieces.Writer
	model := map[string]bool{}
	for round := range 60 {
		remove, add := make([]Batch, 2), make([]Batch, 3)
		for n := range random.IntN(1 + round%10*round*40) {
			e := entry()
			remove[n%2].Add([]byte(e))
			delete(model, e)
		}
		for n := range random.IntN(1 + round%7*200) {
			e := entry()
			add[n%3].Add([]byte(e))
			model[e] = true
		}
		revision := Revise([]Run{remove[0].Sorted(), remove[1].Sorted()}, []Run{add[0].Sorted(), add[1].Sorted(), add[2].Sorted()})
		for done := false; !done; done = revision.Done() {
			if err := db.Update(func(tx *bolt.Tx) error {
				list, err := tx.CreateBucketIfNotExists([]byte("list"))
				if err != nil {
					return err
				}
				if w == nil {
					w = pieces.NewWriter(pieces.Load(list), 3) // as yet empty
				}
				return revision.Apply(list, w, 1+round%5*8000)
			}); err != nil {
				t.Fatal(err)
			}
		}

		want := slices.Sorted(maps.Keys(model))
		for _, from := range []string{"", entry(), entry()[:2], "zzzz"} {
			at, _ := slices.BinarySearch(want, from)
			var before, after []string
			_ = db.View(func(tx *bolt.Tx) error {
				list := tx.Bucket([]byte("list"))
				if err := Verify(list, w.Dictionary()); err != nil {
					t.Error(err)
				}
				var forward, backward Cursor
				forward.Seek(list.Cursor(), w.Dictionary(), []byte(from))
				backward.Seek(list.Cursor(), w.Dictionary(), []byte(from))
				for e := forward.Next(); e != nil; e = forward.Next() {
					after = append(after, string(e))
				}
				for e := backward.Prev(); e != nil; e = backward.Prev() {
					before = append(before, string(e))
				}
				return nil
			})
			slices.Reverse(before)
			if !slices.Equal(before, want[:at]) || !slices.Equal(after, want[at:]) {
				t.Fatalf("round %d, from %q: %d entries before and %d after, want %d and %d", round, from, len(before), len(after), at, len(want)-at)
			}
		}
	}
}
