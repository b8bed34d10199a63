package oai_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/harvest"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

func publicExport(t *testing.T, ix *index.Index) string {
	t.Helper()
	var text strings.Builder
	w, err := codec.NewWriter(&text, codec.JSON)
	must(t, err)
	for s, err := range ix.Records(t.Context(), "") {
		must(t, err)
		must(t, w.Write(s.Record.Public()))
	}
	must(t, w.Close())
	return fmt.Sprint(ix.Databases(), "\n", text.String())
}

// change makes writes of every kind.
func change(t *testing.T, ix *index.Index, random *rand.Rand, writes int) {
	t.Helper()
	must(t, ix.Update(t.Context(), func(tx *index.Tx) error {
		for range writes {
			n := random.IntN(900)
			k := index.Key{DB: []string{"conor", "sgc"}[random.IntN(2)], ID: fmt.Sprint(n)}
			r := persons(t, n, n+1, "Kos")[0]
			r.Fields[2].Subfields[0].Value += []string{"", " <&> ", "\x1b\x00", "\uffff\n"}[random.IntN(4)]
			r.Fields = append(r.Fields, comarc.Field{Tag: "830", Ind1: ' ', Ind2: ' ', Subfields: []comarc.Subfield{{Code: 'a', Value: "Skrivnostnik"}}})
			switch _, absent := tx.Record(k); {
			case absent != nil:
				must(t, tx.Put(k.DB, r))
			case random.IntN(4) == 0:
				must(t, tx.Drop(k))
			case random.IntN(3) == 0:
				must(t, tx.Delete(k))
			default:
				must(t, tx.Amend(k.DB, r))
			}
		}
		return nil
	}))
}

func TestACopyExportsAsItsSourceDoes(t *testing.T) {
	random, source, copied := rand.New(rand.NewPCG(1, 7)), serve(t), webtest.NewIndex(t)
	change(t, source.Index, random, 1500)
	h := harvest.Harvester{Source: harvest.Source{URL: source.URL + "/oai"}, Store: harvest.Local{Index: copied}}

	// The first harvest is cut off after a page, and the source changes during and after it.
	ctx, cutOff := context.WithCancel(t.Context())
	h.Progress = func(harvest.Summary) {
		change(t, source.Index, random, 200)
		cutOff()
	}
	if s, err := h.Run(ctx); err == nil || s.Items() != 500 {
		t.Fatalf("the cut-off harvest gave %+v, %v", s, err)
	}
	h.Progress = nil
	for round := range 3 {
		change(t, source.Index, random, 300)
		s, err := h.Run(t.Context())
		if must(t, err); s.Refused > 0 || publicExport(t, copied) != publicExport(t, source.Index) {
			t.Fatalf("round %d: the copy differs after %+v", round, s)
		}
	}
	if r, err := copied.Record(index.Key{DB: webtest.DB, ID: `RU\NLR/1 ž`}); err != nil || !r.Record.Equal(r.Record.Public()) {
		t.Errorf("the copy has %+v, %v", r.Record, err)
	}
}

func TestDatabasesAreNotPouredTogether(t *testing.T) {
	source, copied := serve(t), webtest.NewIndex(t)
	h := harvest.Harvester{Source: harvest.Source{URL: source.URL + "/oai", DB: "mine"}, Store: harvest.Local{Index: copied}}
	if _, err := h.Run(t.Context()); err == nil || !strings.Contains(err.Error(), "one of sgc, test with --set") {
		t.Errorf("got %v", err)
	}
	h.Source.URL += "?verb=ListRecords&set=sgc&metadataPrefix=marcxml"
	if s, err := h.Run(t.Context()); err != nil || s.Added != 1 || !copied.HasDatabase("mine") {
		t.Errorf("got %+v, %v", s, err)
	}
}
