package inverted

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	_ "github.com/blevesearch/bleve/v2/analysis/analyzer/keyword"
)

// model has the terms of each live document.
type model map[uint64][]string

func (m model) hasAll(doc uint64, words [][]string) bool {
	lacking := func(terms []string) bool {
		return !slices.ContainsFunc(terms, func(term string) bool { return slices.Contains(m[doc], term) })
	}
	return len(words) > 0 && !slices.ContainsFunc(words, lacking)
}

func (m model) costs(doc uint64, words [][]Choice) (costs []float32, wanted bool) {
	found := 0
	for _, choices := range words {
		best := float32(Missing)
		for _, c := range choices {
			if slices.Contains(m[doc], c.Term) {
				if wanted = wanted || c.Alone; best == Missing || c.Cost < best {
					best = c.Cost
				}
			}
		}
		if costs = append(costs, best); best != Missing {
			found++
		}
	}
	return costs, wanted || found > 1
}

// Terms follow Zipf's law, so that long and short lists meet.
func TestReaderAgreesWithAScanOfTheDocuments(t *testing.T) {
	ix, err := Create(filepath.Join(t.TempDir(), "bleve"), []Field{{Name: "name", Analyzer: "keyword"}})
	if err != nil {
		t.Fatal(err)
	}
	defer ix.Close()
	random := rand.New(rand.NewPCG(3, 4))
	rank := rand.NewZipf(random, 1.2, 2, 300)
	term := func() string { return strconv.FormatUint(rank.Uint64(), 10) }
	documents, batch := model{}, ix.NewBatch()
	for range 6 {
		for _, n := range random.Perm(3000)[:1+random.IntN(1500)] {
			doc := uint64(n) << 32
			batch.Delete(uint32(n))
			if delete(documents, doc); random.IntN(10) > 0 {
				batch.Add(Payload{doc, 1})
				for range 1 + random.IntN(4) {
					documents[doc] = append(documents[doc], term())
					batch.Term(0, documents[doc][len(documents[doc])-1])
				}
			}
		}
		if err := batch.Commit(); err != nil {
			t.Fatal(err)
		}
		r, err := ix.Reader()
		if err != nil {
			t.Fatal(err)
		}
		for range 40 {
			compare(t, r, documents, random, term)
		}
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

func compare(t *testing.T, r *Reader, documents model, random *rand.Rand, term func() string) {
	t.Helper()
	words, choices := make([][]string, 1+random.IntN(3)), [][]Choice{}
	for n := range words {
		choices = append(choices, nil)
		for range 1 + random.IntN(3) {
			c := Choice{Term: term(), Cost: float32(random.IntN(5)), Alone: random.IntN(6) == 0}
			words[n], choices[n] = append(words[n], c.Term), append(choices[n], c)
		}
	}
	except := [][]string{{term()}, {term(), term()}}[:random.IntN(3)]

	var wantAll, gotAll []uint64
	wantMost, gotMost, wantCount := map[uint64]string{}, map[uint64]string{}, 0
	for _, doc := range slices.Sorted(maps.Keys(documents)) {
		if documents.hasAll(doc, words) && !documents.hasAll(doc, except) {
			wantAll = append(wantAll, doc)
		}
		if costs, wanted := documents.costs(doc, choices); wanted {
			wantMost[doc] = fmt.Sprint(costs)
		}
		if slices.Contains(documents[doc], words[0][0]) {
			wantCount++
		}
	}
	r.WithAll(0, words, except, func(p Payload) { gotAll = append(gotAll, p[0]) })
	if slices.Sort(gotAll); !slices.Equal(gotAll, wantAll) {
		t.Errorf("all of %v but %v: got %v, want %v", words, except, gotAll, wantAll)
	}
	r.WithMost(0, choices, func(p Payload, costs []float32) { gotMost[p[0]] += fmt.Sprint(costs) })
	if !maps.Equal(gotMost, wantMost) {
		t.Errorf("most of %v: got %v, want %v", choices, gotMost, wantMost)
	}
	if got := r.Count(0, words[0][0]); got != wantCount {
		t.Errorf("%d documents have %q, want %d", got, words[0][0], wantCount)
	}
}
