package analyzer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

const (
	nominativeStep cost = 3  // for each nominative ending after the first
	obliqueCost    cost = 40 // for leading to any other case
	alternateCost  cost = 2  // for a change in the stem
	longestEnding       = 12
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
	irregular map[string]irregularWord // by each of its forms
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
		g := &grammar{endingTable{}, map[string]irregularWord{}}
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

// InflectionsIn is [Inflections] for a language: Slovene, Croatian, Serbian,
// Bosnian, Montenegrin, Bulgarian or Macedonian, by its ISO 639 code of two or
// three letters. Any other is taken to be Slovene.
func InflectionsIn(language string, w Word) []Inflection {
	word, g := w.Folded, cmp.Or(grammars()[language], slovene())
	if len(word) > longestForm || !isPlainLetters(word) {
		return nil
	}
	forms := newFormList(word)
	for i, form := range g.irregular[word].nominatives {
		forms.add(form, "", 10+cost(i)*nominativeStep)
	}
	for _, form := range g.irregular[word].others {
		forms.add(form, "", 10+obliqueCost)
	}
	if g == slovene() {
		forms.addSlovene(word)
		return forms.sorted()
	}
	for cut := len(word); cut >= shortestStem; cut-- {
		if cut < len(word) || !isPlainVowel(word[cut-1]) {
			for _, e := range g.endings[word[cut:]] {
				forms.add(word[:cut], e.text, e.cost)
			}
		}
	}
	return forms.sorted()
}

// adjectiveEndings leads from the end of an adjective to the end of its name.
var adjectiveEndings = sync.OnceValue(func() endingTable {
	table := endingTable{}
	var endings []string
	for e := range entries("*/adjectives.txt") {
		if e.key == "endings" {
			endings = foldAll(e.values)
			continue
		}
		bases := foldAll(e.values)
		for _, suffix := range foldAll(e.key) {
			for _, own := range endings {
				for i, base := range bases {
					table.add(suffix+own, base, 15+cost(i)*alternateCost)
				}
			}
		}
	}
	return table
})

// Bases returns the names that a word may come from, if it is a possessive or
// a place's adjective in a Slavic language, cheapest first: Prešernove gives
// preseren. A name of two words is joined: Škofjeloški gives skofjaloka. No
// dictionary is consulted, so most of them are not names.
func Bases(w Word) []Inflection {
	word := w.Folded
	if len(word) > longestForm || !isPlainLetters(word) {
		return nil
	}
	forms := formList{word: word, pool: stringPool{size: 32 * len(word)}}
	for cut := len(word) - 1; cut >= shortestStem; cut-- {
		for _, e := range adjectiveEndings()[word[cut:]] {
			stem := word[:cut]
			forms.add(stem, e.text, e.cost)
			if head, tail, ok := finalCluster(stem); ok && e.text == "" {
				forms.add(head, "e"+tail, e.cost+alternateCost) // Prešernov
				forms.add(head, "a"+tail, e.cost+10)            // Zadarski has it, Petrov has not
			}
			if e.cost <= 25 && strings.ContainsAny(word[cut:], "kc") {
				forms.addTwoWords(stem, e)
			}
		}
	}
	return forms.sorted()
}

// addTwoWords undoes the vowel that joins two words in an adjective. The first
// word then agrees with the second: Nova Gorica, Novi Sad, Nové Zámky.
func (l *formList) addTwoWords(stem string, e ending) {
	agreeing := "i"
	if n := len(e.text); n > 0 && isPlainVowel(e.text[n-1]) {
		agreeing = e.text[n-1:]
	}
	for at := 3; at < len(stem)-2; at++ {
		if stem[at] == 'o' || stem[at] == 'e' && stem[at-1] == 'j' {
			l.add(stem[:at]+agreeing+stem[at+1:], e.text, e.cost+20)
		}
	}
}
