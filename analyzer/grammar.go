package analyzer

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	nominativeStep cost = 3  // for each nominative ending after the first
	obliqueCost    cost = 40 // for leading to any other case
)

// ending is an ending that a word may take instead of its own.
type ending struct {
	text string
	cost cost
}

// endingTable holds, for each ending, the cheapest way to every other.
type endingTable map[string][]ending

func (t endingTable) add(from, to string, c cost) {
	if i := slices.IndexFunc(t[from], func(e ending) bool { return e.text == to }); i >= 0 {
		t[from][i].cost = min(t[from][i].cost, c)
	} else if from != to {
		t[from] = append(t[from], ending{to, c})
	}
}

// grammar is how the nouns and adjectives of a language decline.
type grammar struct {
	endings   endingTable
	changes   []stemChange
	irregular map[string]irregularWord // by each of its forms
}

// stemChange is how a word ends without an ending and how its stem does before
// one, after one of some letters.
type stemChange struct {
	bare, stem, after string
	cost              cost
}

// head returns what comes before one of the change's two ends, if a word has it.
func (c *stemChange) head(word, end string) (string, bool) {
	head, ok := strings.CutSuffix(word, end)
	return head, ok && len(head) >= shortestStem && isOneOf(rune(head[len(head)-1]), c.after)
}

type irregularWord struct{ nominatives, others []string }

// grammars holds each language that has declensions.txt, under all its codes.
var grammars = sync.OnceValue(func() map[string]*grammar {
	byCode := map[string]*grammar{}
	for e := range entries("*/declensions.txt") {
		if e.key != "codes" {
			byCode[e.language].addDeclension(e)
			continue
		}
		g := &grammar{endings: endingTable{}, irregular: map[string]irregularWord{}}
		for code := range strings.FieldsSeq(e.values) {
			byCode[code] = g
		}
	}
	for e := range entries("*/irregular.txt") {
		others, queryOnly, _ := strings.Cut(e.values, ";")
		word := irregularWord{foldAll(e.key), foldAll(others)}
		for _, form := range slices.Concat(word.nominatives, word.others, foldAll(queryOnly)) {
			byCode[e.language].irregular[form] = word
		}
	}
	return byCode
})

var slovene = sync.OnceValue(func() *grammar { return grammars()["sl"] })

func (g *grammar) addDeclension(e entry) {
	if key := strings.Fields(e.key); key[0] == "change" {
		c, _ := strconv.Atoi(key[1])
		for pair := range strings.FieldsSeq(e.values) {
			bare, stem, _ := strings.Cut(pair, "=")
			g.changes = append(g.changes, stemChange{Fold(bare), Fold(stem), key[2], cost(c)})
		}
		return
	}
	c, _ := strconv.Atoi(e.key)
	parts := strings.Split(e.values+";;", ";")
	nominative, oblique, queryOnly := foldAll(parts[0]), foldAll(parts[1]), foldAll(parts[2])
	for _, from := range slices.Concat(nominative, oblique, queryOnly) {
		if len(oblique) == 0 && slices.Contains(nominative, from) {
			continue // these rows only lead back to the nominative
		}
		for i, to := range nominative {
			g.endings.add(from, to, cost(c)+cost(i)*nominativeStep)
		}
		for _, to := range oblique {
			g.endings.add(from, to, cost(c)+obliqueCost)
		}
	}
}
