package analyzer

import (
	"strings"
	"sync"
)

// alternateCost is that of each further guess at the end of a name.
const alternateCost cost = 2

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
			if at := lastConsonant(stem); e.text == "" && !isPlainVowel(stem[at-1]) && !isPlainVowel(stem[at]) {
				forms.add(stem[:at], "e"+stem[at:], e.cost+alternateCost) // Prešernov
				forms.add(stem[:at], "a"+stem[at:], e.cost+10)            // Zadarski has it, Petrov has not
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
