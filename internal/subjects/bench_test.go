package subjects_test

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/subjects"
)

// BenchmarkSuggest asks for the terms of 2,000 words among 100,000 invented
// terms, each with a variant and a broader term. The text is harder than a real
// one: two words in three are the thesaurus's, in any inflection.
func BenchmarkSuggest(b *testing.B) {
	const terms, words, stems = 100_000, 2_000, 30_000
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(list string) string { return strings.Fields(list)[random.IntN(len(strings.Fields(list)))] }
	vocabulary := make([]string, stems)
	for i := range vocabulary {
		for range 2 + random.IntN(2) {
			vocabulary[i] += pick("b c č d g k l m n p r s š t v z ž") + pick("a e i o u")
		}
		vocabulary[i] += pick("b c d k l p r t z")
	}
	zipf := rand.NewZipf(random, 1.05, 30, stems-1)
	taken := map[string]bool{"": true}
	label := func() (text string) {
		for taken[text] {
			text = ""
			for range 1 + random.IntN(3) {
				text += vocabulary[zipf.Uint64()] + "i "
			}
		}
		taken[text] = true
		return text
	}
	ix := newIndex(b)
	_, err := ix.Load(b.Context(), "sgc", func(yield func(*comarc.Record, error) bool) {
		for n := range terms {
			broader := ""
			if n > 0 {
				broader = "550 ## $3" + strconv.Itoa(n/8) + "$5g$aŠirši"
			}
			yield(topic(b, strconv.Itoa(n), label(), "450 ## $a"+label(), broader), nil)
		}
	})
	must(b, err)
	var text strings.Builder
	for range words / 3 {
		text.WriteString(pick("in na za je v") + " " + vocabulary[zipf.Uint64()] + pick("a ih ega") + " " + vocabulary[zipf.Uint64()] + pick("a e om ah ov, i.") + " ")
	}
	request := subjects.Request{Text: text.String() + "in tako"}

	suggest := func(s *subjects.Suggester) {
		if result, err := s.Suggest(b.Context(), request); err != nil || len(result.Hits) != subjects.DefaultLimit {
			b.Fatal(len(result.Hits), err)
		}
	}
	b.Run("first", func(b *testing.B) {
		for b.Loop() {
			suggest(subjects.New(ix))
		}
	})
	b.Run("later", func(b *testing.B) {
		s := subjects.New(ix)
		suggest(s)
		for b.Loop() {
			suggest(s)
		}
	})
}
