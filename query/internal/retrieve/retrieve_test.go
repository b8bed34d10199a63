package retrieve_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/retrieve"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

func TestEachStepIsTakenOnlyWhenNeeded(t *testing.T) {
	ix, reader := testfile.New(t,
		"jesih: 200 #1 $aJesih$bMilan | 010 ## $a0000000121035067", "jesik: 200 #1 $aJesik$bMilan",
		"birches: 250 ## $aBreze | 300 0# $aListavci z belim lubjem.",
	)
	ids := func(candidates []candidate.Candidate) string {
		var ids []string
		for _, c := range candidates {
			card, _ := reader.Card(c.Live)
			ids = append(ids, card.ID)
		}
		slices.Sort(ids)
		return strings.Join(slices.Compact(ids), " ")
	}
	// One retriever for all, as it must forget each question.
	var retriever retrieve.Retriever
	var q syntax.Question
	for _, c := range []struct {
		text, matches string
		grade         candidate.Grade
		near          string
	}{
		{text: "Milan Jesih", matches: "jesih", grade: candidate.WholeName},
		{text: "Milan Jesiv", near: "jesih jesik"},
		{text: "dr. Milan Jesih", matches: "jesih", grade: candidate.WholeName},
		{text: "0000 0001 2103 5067", matches: "jesih", grade: candidate.Identified},
		{text: "o brezah", matches: "birches", grade: candidate.WholeInflected},
		{text: "belo lubje", matches: "birches", grade: candidate.InNote},
		{text: "PN=Jesiv, Milan"},
		{text: "PN=Jesi* NOT PN=Jesik, Milan", matches: "jesih", grade: candidate.LongerName},
	} {
		if err := q.Read(c.text, nil); err != nil {
			t.Fatal(err)
		}
		set, err := retriever.Find(t.Context(), ix, reader, &q, candidate.Options{Wanted: 10})
		if err != nil || ids(set.Matches) != c.matches || ids(set.Near) != c.near {
			t.Errorf("%q: matches %q and near %q, want %q and %q; %v", c.text, ids(set.Matches), ids(set.Near), c.matches, c.near, err)
		} else if c.matches != "" && set.Matches[0].Presort.Grade() != c.grade {
			t.Errorf("%q: grade %d, want %d", c.text, set.Matches[0].Presort.Grade(), c.grade)
		}
	}
}
