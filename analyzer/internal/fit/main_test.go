package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/analyzer/internal/phonetic"
)

const startingCosts = "../../sound_costs.txt"

func write(t *testing.T, text string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "pairs.tsv")
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestPairsMakeTheirEditCheaperAndLeaveTheRest(t *testing.T) {
	var pairs, fitted, figures strings.Builder
	for _, first := range "bdkmnprstv" {
		for _, last := range "bdkmnprv" {
			fmt.Fprintf(&pairs, "%[1]ca%[2]c\t%[1]co%[2]c\t3\r\n", first, last)
		}
	}
	if err := run([]string{startingCosts, write(t, pairs.String())}, &fitted, &figures); err != nil {
		t.Fatal(err)
	}
	text, _ := os.ReadFile(startingCosts)
	before, _ := phonetic.ReadCosts(string(text))
	after, err := phonetic.ReadCosts(fitted.String())
	if err != nil {
		t.Fatal(err)
	}
	p := phonetic.Named("a o š ž")
	if a, o, sh, zh := p[0], p[1], p[2], p[3]; after.Swap[a][o] >= before.Swap[a][o] || after.Swap[sh][zh] != before.Swap[sh][zh] {
		t.Errorf("a for o cost %d, and now:\n%s", before.Swap[a][o], &fitted)
	}
	if !strings.Contains(figures.String(), "after:  retrieved 100.00%, first 100.00%") {
		t.Errorf("figures:\n%s", &figures)
	}
}

func TestBadInputIsRefusedWithItsCause(t *testing.T) {
	for cause, args := range map[string][]string{
		"name the file": {startingCosts},
		"absent.tsv":    {startingCosts, "absent.tsv"},
		"too few lines": {startingCosts, write(t, "Wright,Райт\n\n1\t2\n")},
		"neither":       {write(t, "Wright\tРайт\n"), startingCosts},
	} {
		if err := run(args, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}
