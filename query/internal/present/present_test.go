package present_test

import (
	"reflect"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/present"
	"github.com/kazalka/kazalka/query/internal/rank"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

func TestANearVariantIsShownWithItsReference(t *testing.T) {
	ix, reader := testfile.New(t, "bor: 200 #1 $aBor$bMatej | 400 #1 $5f$aPavšič$bVladimir")
	var q syntax.Question
	if err := q.Read("vladimir pavsci", nil); err != nil {
		t.Fatal(err)
	}
	card, _ := reader.CardOf(index.Key{DB: "test", ID: "bor"})
	variant := candidate.Candidate{Presort: candidate.NearName.At(0), Live: card.Number, Place: index.Place{Record: card.Number, Point: 1}}
	ranking := new(rank.Ranker).Rank(reader, &q, candidate.Set{Near: []candidate.Candidate{variant}}, 0, 10)

	result, err := present.Page(ix, reader, ranking, comarc.Slovene)
	if err != nil || len(result.Hits) != 1 || result.DidYouMean != "Vladimir Pavšič" {
		t.Fatalf("got %+v, %v", result, err)
	}
	hit := result.Hits[0]
	match := present.Match{Role: comarc.Variant, Tag: "400", Text: "Pavšič, Vladimir", How: present.Typo, Near: true, Highlights: []present.Range{{0, 6}, {8, 16}}}
	see := present.Reference{From: "Pavšič, Vladimir", Instruction: "Glej pod psevdonimom:", To: "Bor, Matej"}
	if !reflect.DeepEqual(hit.Match, match) || hit.See == nil || *hit.See != see || hit.Score > 55 || hit.Confident {
		t.Errorf("got %+v and %+v", hit, hit.See)
	}
}

func TestNoTwoSuggestionsLookAlike(t *testing.T) {
	hits := []present.Hit{
		{Heading: "Lipa", DB: "names", ID: "1", Entity: comarc.Corporate},
		{Heading: "Lipa", DB: "terms", ID: "2", Entity: comarc.Place},
		{Heading: "Lipa", DB: "terms", ID: "3", Entity: comarc.Topic, Note: "Drevo."},
		{Heading: "Lipa", DB: "terms", ID: "4", Entity: comarc.Topic},
		{Heading: "Lipica", DB: "terms", ID: "5", Entity: comarc.Place},
	}
	present.Distinguish(hits)
	for n, want := range []string{"names", "place", "Drevo.", "terms 4", ""} {
		if hits[n].Distinction != want {
			t.Errorf("hit %s is told apart by %q, want %q", hits[n].ID, hits[n].Distinction, want)
		}
	}
}
