package query_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the ranked results in testdata/relevance.golden")

const (
	judgementsPath = "../testdata/relevance.tsv"
	goldenPath     = "../testdata/relevance.golden"
)

// TestRelevance checks that each query finds its heading first, and that the
// ranked results below it have not changed unnoticed.
func TestRelevance(t *testing.T) {
	judgements, err := os.ReadFile(judgementsPath)
	if err != nil {
		t.Fatal(err)
	}
	f := demoFile(t)
	var ranked strings.Builder
	for line := range strings.Lines(string(judgements)) {
		text, want, judged := strings.Cut(strings.TrimRight(line, "\r\n"), "\t")
		if !judged {
			continue
		}
		hits := f.search(text).Hits
		if len(hits) == 0 && want != "-" || len(hits) > 0 && !strings.HasPrefix(hits[0].Heading, want) {
			t.Errorf("%q: want %s first, got %.1v", text, want, hits)
		}
		fmt.Fprintln(&ranked, text)
		for _, hit := range hits[:min(len(hits), 3)] {
			fmt.Fprintf(&ranked, "\t%s\t%s, %s\n", hit.Heading, hit.Match.Role, hit.Match.How)
		}
	}

	if *update {
		if err := os.WriteFile(goldenPath, []byte(ranked.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	golden, err := os.ReadFile(goldenPath)
	if err != nil {
		t.Fatal(err)
	}
	if ranked.String() != string(golden) {
		t.Errorf("the ranking has changed: run go test ./query -run Relevance -update, and read the diff of %s", goldenPath)
	}
}
