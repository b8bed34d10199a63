package browse_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query/internal/browse"
)

func TestCursorsLeadOnAndBack(t *testing.T) {
	_, reader := testfile.New(t, "1: 250 ## $aBreze | 450 ## $aBetula", "2: 250 ## $aČešnje", "3: 250 ## $aCiprese", "4: 250 ## $aDreni")
	list := func(r browse.Request, want string) browse.Page {
		t.Helper()
		r.Limit, r.Lang = 2, comarc.Slovene
		page, err := browse.List(reader, r)
		var got []string
		for _, e := range page.Entries {
			got = append(got, e.Text)
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Fatalf("%+v lists %q, want %q; %v", r, got, want, err)
		}
		return page
	}
	page := list(browse.Request{From: "Cedre"}, "Ciprese Češnje")
	list(browse.Request{Cursor: page.Next}, "Dreni")
	if first := list(browse.Request{Cursor: page.Prev}, "Betula Breze"); page.Found || first.Prev != "" || first.Entries[0].See.To != "Breze" {
		t.Errorf("got %+v before %+v", first, page)
	}
	if _, err := browse.List(reader, browse.Request{Cursor: "?", Limit: 2}); err == nil {
		t.Error("a cursor that no page gave is taken")
	}
}

func TestFormsThatDifferInFinalPunctuationAreOneRow(t *testing.T) {
	_, reader := testfile.New(t, "1: 250 ## $aGorske rastline | 450 ## $aGorske rastline. | 450 ## $aGorska flora | 450 ## $aGorska flora.", "2: 250 ## $aGorska flora.")
	page, err := browse.List(reader, browse.Request{Limit: 10, Lang: comarc.Slovene})
	var got []string
	for _, e := range page.Entries {
		got = append(got, e.ID+" "+e.Text)
	}
	if want := "2 Gorska flora.; 1 Gorska flora; 1 Gorske rastline"; err != nil || strings.Join(got, "; ") != want {
		t.Errorf("got %q, want %q; %v", got, want, err)
	}
}
