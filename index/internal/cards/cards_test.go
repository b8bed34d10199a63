package cards

import (
	"errors"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/kazalka/kazalka/index/internal/pieces"
)

// Some transactions fail, and now and then the dictionary is read afresh.
func TestTableBehavesAsAMap(t *testing.T) {
	db, err := bolt.Open(filepath.Join(t.TempDir(), "cards.db"), 0o600, &bolt.Options{NoSync: true})
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	random := rand.New(rand.NewPCG(7, 8))
	rank := rand.NewZipf(random, 1.1, 1, 5000)
	model, errFull := map[uint32]string{}, errors.New("the disk is full")
	var w *pieces.Writer
	for round := range 40 {
		var b Batch
		changed := maps.Clone(model)
		for _, n := range random.Perm(500)[:random.IntN(200)] {
			var text strings.Builder
			for range random.IntN(3) * random.IntN(40) {
				word := int(rank.Uint64())
				text.WriteString(strings.Repeat(strconv.Itoa(word), 1+word%30) + " ")
			}
			b.Words(text.String())
			b.Piece([]byte{0, 0xff, ' '}[:n%4])
			if changed[uint32(n)] = string(b.End(uint32(n))); changed[uint32(n)] != text.String()+"\x00\xff "[:n%4] {
				t.Fatalf("card %d is %q", n, changed[uint32(n)])
			}
		}
		maps.DeleteFunc(changed, func(_ uint32, card string) bool { return card == "" })
		err := db.Update(func(tx *bolt.Tx) error {
			blocks, _ := tx.CreateBucketIfNotExists([]byte("blocks"))
			dictionary, _ := tx.CreateBucketIfNotExists([]byte("pieces"))
			if round%7 == 0 {
				w = pieces.NewWriter(pieces.Load(dictionary), 2)
			}
			if err := errors.Join(b.Put(blocks, w), w.Store(dictionary)); err != nil || round%5 != 4 {
				return err
			}
			return errFull
		})
		if err == nil {
			model = changed
		} else if !errors.Is(err, errFull) {
			t.Fatal(err)
		}
		_ = db.View(func(tx *bolt.Tx) error {
			d := pieces.Load(tx.Bucket([]byte("pieces")))
			blocks, all := tx.Bucket([]byte("blocks")).Cursor(), map[uint32]string{}
			for number, card := range All(blocks, d) {
				all[number] = string(card)
			}
			if !maps.Equal(all, model) {
				t.Fatalf("round %d: the table has %d cards, and differs from the model's %d", round, len(all), len(model))
			}
			for number := range uint32(600) {
				if got := Append(nil, blocks, d, number); string(got) != model[number] {
					t.Fatalf("round %d: card %d is %q, want %q", round, number, got, model[number])
				}
			}
			return nil
		})
	}
}
