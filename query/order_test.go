package query_test

import (
	"slices"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

func TestHitsByHeadingAreInTheListsOrder(t *testing.T) {
	for name, f := range map[string]file{"sl": filedFile(t, "sl"), "sr": filedFile(t, "sr"), "demo": demoFile(t)} {
		var want []string
		for page := f.browse(query.BrowseRequest{}); ; page = f.browse(query.BrowseRequest{Cursor: page.Next}) {
			for _, e := range page.Entries {
				if e.Role == comarc.Preferred && e.Text == e.Heading {
					want = append(want, e.DB+"/"+e.ID)
				}
			}
			if page.Next == "" {
				break
			}
		}
		for _, order := range []query.Order{query.ByHeading, query.ByHeadingBackward} {
			var got []string
			for r := (query.Request{Expr: query.Clause{Scope: query.AllRecords}, Order: order, Limit: 37}); r.Offset < len(want); r.Offset += r.Limit {
				for _, hit := range f.request(r).Hits {
					got = append(got, hit.DB+"/"+hit.ID)
				}
			}
			if len(got) == 0 || !slices.Equal(got, want) {
				t.Errorf("%s, order %d:\n got %q\nwant %q", name, order, got, want)
			}
			slices.Reverse(want)
		}
	}
}

func TestNearMatchesAreSortedToo(t *testing.T) {
	f := newFile(t, "1: 200 #1 $aŽagar$bAna | 400 #1 $aKovačič$bAna", "2: 200 #1 $aKovačič$bAna", "3: 200 #1 $aBevk$bAna | 400 #1 $aKovačič$bAna")
	for _, text := range []string{"Kovačič Ana", "Kovačoč Ana"} {
		if got := f.request(query.Request{Text: text, Order: query.ByHeading}); got.Total != 3 || !matchesIDs(idsOf(got), "3 2 1") {
			t.Errorf("%s finds %d: %q", text, got.Total, idsOf(got))
		}
	}
}

func TestWordsAtTheEndsOfAnAccessPoint(t *testing.T) {
	f := newFile(t, "1: 200 #1 $aBor$bMatej$f1913-1993", "2: 250 ## $aRdeči bor", "3: 200 #1 $aBorko$bBožidar",
		"4: 230 ## $a\u0098Der \u009cProzess des Lebens", "5: 215 ## $aBor (Srbija)")
	for _, c := range []struct {
		mode       query.Mode
		text, want string
	}{
		{query.AtStart, "bor", "1 5"}, {query.AtStart, "bor*", "1 5 3"}, {query.AtStart, "bor, mat*", "1"}, {query.AtStart, "matej", ""},
		{query.AtStart, "prozess", "4"}, {query.AtStart, "der prozess", "4"}, {query.AtStart, "srbija", ""},
		{query.AtEnd, "bor", "5 2"}, {query.AtEnd, "matej", "1"}, {query.AtEnd, "matej 1913-1993", "1"}, {query.AtEnd, "prozess", ""},
	} {
		if got := idsOf(f.request(query.Request{Expr: query.Clause{Mode: c.mode, Text: c.text}, Order: query.ByHeading})); !matchesIDs(got, c.want) {
			t.Errorf("mode %d, %q finds %q, want %q", c.mode, c.text, got, c.want)
		}
	}
}
