package typeahead_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
	"github.com/kazalka/kazalka/query/internal/typeahead"
)

func TestTruePrefixesComeFirstAndSpareTheNearSearch(t *testing.T) {
	_, reader := testfile.New(t,
		"within: 210 02 $aKnjižnica Milana Jesiha", "forename: 200 #1 $aJesih$bMilan", "begins: 215 ## $aMilano",
	)
	var finder typeahead.Finder
	var q syntax.Question
	for text, want := range map[string]string{"mila": "begins forename within", "milan jes": "forename", "jesih mik": "~forename", "jez": ""} {
		if err := q.ReadUnfinished(text); err != nil {
			t.Fatal(err)
		}
		set, err := finder.Find(t.Context(), reader, &q, candidate.Options{Wanted: 10})
		var got []string
		for _, c := range set.Matches {
			card, _ := reader.Card(c.Live)
			got = append(got, card.ID)
		}
		if len(set.Near) > 0 {
			card, _ := reader.Card(set.Near[0].Live)
			got = append(got, "~"+card.ID)
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q; %v", text, got, want, err)
		}
	}
}
