package candidate_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query/internal/candidate"
)

func collect(reader *index.Reader, word string, o candidate.Options) (set candidate.Set, ids []string) {
	var typed likeness.Heading
	var found candidate.Collector
	typed.Type(word)
	probe := candidate.NewProbe(typed.Tokens, false)
	found.Reset(reader, o)
	for _, field := range []index.Field{index.RelatedField, index.VariantField, index.PreferredField} {
		reader.WithAll(field, [][]string{{word}}, func(s index.Sketch) { found.Offer(s, probe.Presort(s, false), 0) })
	}
	set = found.Set()
	for _, c := range set.Matches {
		card, _ := reader.Card(c.Live)
		ids = append(ids, card.ID)
	}
	return set, ids
}

func TestSketchesAloneGiveTheOrder(t *testing.T) {
	_, reader := testfile.New(t,
		"related: 250 ## $aDrevesa | 550 ## $aBreza", "longer: 210 02 $aHotel Breza", "person: 200 #1 $aBreza$bAna",
		"variant: 250 ## $aBetula | 450 ## $aBreza", "whole: 250 ## $aBreza | 450 ## $aNavadna breza",
		"merged: 001 ## $ad$bx$xwhole | 250 ## $aBreza",
	)
	set, ids := collect(reader, "breza", candidate.Options{Wanted: 10})
	if want := []string{"whole", "variant", "person", "longer", "related"}; !slices.Equal(ids, want) || set.Total != len(want) {
		t.Errorf("got %q of %d, want %q", ids, set.Total, want)
	}
}

func TestAllAreCountedAndOneBlockIsKept(t *testing.T) {
	var records []string
	for n := range 100 {
		records = append(records, fmt.Sprintf("%d: 210 02 $aHotel Breza %d", n, n))
	}
	_, reader := testfile.New(t, append(records, "best: 250 ## $aBreza")...)
	if set, ids := collect(reader, "breza", candidate.Options{Wanted: 3}); set.Total != 101 || len(ids) != candidate.Block || ids[0] != "best" {
		t.Errorf("got %q of %d", ids, set.Total)
	}
}

func TestShortlistKeepsTheCheapest(t *testing.T) {
	var list candidate.Shortlist
	list.Reset(3)
	for _, cost := range rand.New(rand.NewPCG(1, 2)).Perm(200) {
		list.Add(candidate.Estimate{Cost: float32(cost)})
	}
	if got, want := list.Sorted(), []candidate.Estimate{{Cost: 0}, {Cost: 1}, {Cost: 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
