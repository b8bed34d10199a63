package analyzer

import (
	"path/filepath"
	"testing"

	"github.com/blevesearch/bleve/v2"
)

func TestBleveFindsOtherSpellings(t *testing.T) {
	for _, c := range []struct {
		analyzer, text string
		hits           map[string]uint64
	}{
		{Name, "Ђорђевић, l'histoire", map[string]uint64{"djordjevic": 1, "Đorđević": 1, "dordevic histoire": 1, "dorde": 0}},
		{SloveneName, "Delo v šolskih knjižnicah", map[string]uint64{"šolska knjižnica": 1, "v": 0, "knjiga": 0}},
	} {
		mapping := bleve.NewIndexMapping()
		mapping.DefaultAnalyzer = c.analyzer
		index, err := bleve.New(filepath.Join(t.TempDir(), "index"), mapping)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { index.Close() })
		if err := index.Index("1", map[string]string{"text": c.text}); err != nil {
			t.Fatal(err)
		}
		for phrase, want := range c.hits {
			result, err := index.Search(bleve.NewSearchRequest(bleve.NewMatchPhraseQuery(phrase)))
			if err != nil {
				t.Fatal(err)
			}
			if result.Total != want {
				t.Errorf("%s: %q has %d hits, want %d", c.analyzer, phrase, result.Total, want)
			}
		}
	}
}
