package analyzer

import "sync"

// Class is a set of the parts that a word can play in a heading, besides naming.
// It covers all languages at once, so it says what a word may be: "in" and "die"
// are stopwords, and "graf" is a title, even where they are somebody's surname.
type Class uint16

// The classes of word.
const (
	Stopword    Class = 1 << iota // a preposition, an article, a conjunction, or "named" (after)
	Particle                      // von, de, al
	Title                         // dr, prof, sir
	Description                   // pisatelj, writer, papež
	LegalForm                     // doo, gmbh, ltd, with its full stops left out
	Negation                      // ne, non, brez, anti
	Younger                       // jr, ml, mlajši
	Elder                         // sr, st, starejši

	unindexed // a stopword that is left out of running text
)

var classNames = map[string]Class{
	"stopword": Stopword, "particle": Particle, "title": Title, "description": Description, "legal form": LegalForm,
	"negation": Negation, "younger": Younger, "elder": Elder, "unindexed stopword": Stopword | unindexed,
}

var wordClasses = sync.OnceValue(func() map[string]Class {
	classes := map[string]Class{}
	for e := range entries("*/words.txt") {
		for _, word := range foldAll(e.values) {
			classes[word] |= classNames[e.key]
		}
	}
	return classes
})

// ClassOf returns the classes of a folded word.
func ClassOf(folded string) Class { return wordClasses()[folded] &^ unindexed }

// NamesBody reports whether a folded word is a kind of body, such as an
// institute or a society. Of a compound, the last part says so.
func NamesBody(folded string) bool {
	first, last := dictionary().lookUp(folded)
	return last == nil && first.namesBody() || last.namesBody()
}

// IsParticle reports whether a folded word is one that people add to a name or
// leave out of it at will, such as von, de or al.
func IsParticle(folded string) bool { return len(folded) <= 5 && wordClasses()[folded]&Particle != 0 }

// IsStopword reports whether a folded word is a Slovene or English preposition,
// conjunction or article.
func IsStopword(folded string) bool { return len(folded) <= 7 && wordClasses()[folded]&unindexed != 0 }
