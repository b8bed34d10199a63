package query_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// count replaces the uses of the database "test".
func (f file) count(counts map[string]int) {
	f.t.Helper()
	uses := map[index.Key]index.Use{}
	for id, n := range counts {
		uses[index.Key{DB: "test", ID: id}] = index.Use{Count: n}
	}
	err := f.ix.Update(f.t.Context(), func(tx *index.Tx) error {
		if err := tx.ClearUses("test"); err != nil {
			return err
		}
		return tx.SetUses(maps.All(uses))
	})
	if err != nil {
		f.t.Fatal(err)
	}
}

func TestTheMuchUsedNamesakeComesFirst(t *testing.T) {
	records := []string{
		"writer: 200 #1 $aCankar$bIvan$f1876-1918",
		"baker: 200 #1 $aCankar$bIvan$f1950-",
		"historian: 200 #1 $aCankar$bIzidor$f1886-1958 | 400 #1 $aTrošt$bIzidor | 300 0# $aUmetnostni zgodovinar.",
		"poet: 200 #1 $aPrešeren$bFrance$f1800-1849",
		"emigrant: 200 #1 $aPreseren$bFrance",
		"town: 215 ## $aBled",
		"lake: 215 ## $aBled (jezero)",
		"inverse: 200 #1 $aIvan$bCankar",
	}
	for n := range 25 { // more than a page
		records = append(records, fmt.Sprintf("undated%d: 200 #1 $aCankar$bIvan", n))
	}
	f := newFile(t, records...)
	uncounted := idsOf(f.search("Ivan Cankar"))

	for _, c := range []struct {
		first  string
		counts map[string]int
	}{
		{"writer", map[string]int{"writer": 12, "baker": 5, "historian": 2, "poet": 3, "lake": 9}},
		{"baker", map[string]int{"writer": 1, "baker": 2, "poet": 3, "lake": 9}},
	} {
		f.count(c.counts)
		want := map[string]string{"Cankar, Ivan": c.first, "cankar": c.first, "Цанкар, Иван": c.first, "cankar iv": c.first, "preseren france": "poet"}
		for text, id := range want {
			suggested, err := f.Suggest(t.Context(), query.Request{Text: text, Limit: 1})
			if err != nil || len(suggested.Hits) != 1 || suggested.Hits[0].ID != id || *suggested.Hits[0].Uses != c.counts[id] {
				t.Errorf("%q suggests %+v, want %s; %v", text, suggested.Hits, id, err)
			}
			if text == "cankar iv" {
				continue
			}
			if hit := f.first(text); hit.ID != id || *hit.Uses != c.counts[id] || hit.Confident {
				t.Errorf("%q finds %+v, want %s without confidence", text, hit, id)
			}
		}
		f.finds(map[string]string{"Cankar, Ivan, 1950-": "baker …", "Ivan, Cankar": "inverse …", "Cankar, Izidor": "historian …", "Bled": "town lake"})
	}

	f.put("other", "1: 200 #1 $aBor$bMatej")
	if unused, other := f.first("Bled").Uses, f.first("Matej Bor").Uses; unused == nil || *unused != 0 || other != nil {
		t.Errorf("an unused record has the uses %v, and one of an uncounted database %v", unused, other)
	}

	f.count(nil)
	if got := idsOf(f.search("Ivan Cankar")); !slices.Equal(got, uncounted) {
		t.Errorf("without counts: %q, and before them %q", got, uncounted)
	}
}
