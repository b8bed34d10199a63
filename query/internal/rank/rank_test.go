package rank_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/rank"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

func TestRank(t *testing.T) {
	_, reader := testfile.New(t,
		"jesih: 200 #1 $aJesih$bMilan", "jesic: 200 #1 $aJesič$bMilan", "jesihova: 200 #1 $aJesih$bTerezija", "birches: 250 ## $aBreze",
		"elder: 200 #1 $aLah$bIva$f1901-1980", "younger: 200 #1 $aLah$bIva$f1961-",
	)
	candidates := func(ids string, grade candidate.Grade) (all []candidate.Candidate) {
		for id := range strings.FieldsSeq(ids) {
			card, _ := reader.CardOf(index.Key{DB: "test", ID: id})
			all = append(all, candidate.Candidate{Presort: grade.At(0), Live: card.Number, Place: index.Place{Record: card.Number}})
		}
		return all
	}
	var ranker rank.Ranker
	for _, c := range []struct{ why, text, matches, near, want string }{
		{"a whole name is certain", "Milan Jesih", "jesih", "", "jesih!"},
		{"namesakes are not", "Iva Lah", "elder younger", "", "elder younger"},
		{"the likelier near match comes first, and once", "Milan Jesigh", "", "birches jesic jesih jesihova jesih", "jesih jesic"},
		{"an unlikely one is not shown", "Zdravko Jesih", "", "jesih jesihova birches", ""},
	} {
		var q syntax.Question
		if err := q.Read(c.text, nil); err != nil {
			t.Fatal(err)
		}
		set := candidate.Set{Matches: candidates(c.matches, candidate.WholeName), Near: candidates(c.near, candidate.NearName)}
		set.Total = len(set.Matches)
		ranking := ranker.Rank(reader, &q, set, 0, 10)
		var got []string
		for _, m := range ranking.Matches {
			got = append(got, m.Card.ID+map[bool]string{true: "!"}[m.Confident])
		}
		if strings.Join(got, " ") != c.want || ranking.Total != len(got) {
			t.Errorf("%s: %q ranks %q of %d, want %q", c.why, c.text, got, ranking.Total, c.want)
		}
	}
}
