package analyzer

import (
	"cmp"
	"slices"
	"strings"
)

// Inflection is a form that a word may take.
type Inflection struct {
	Folded string
	// Cost is between 0 and 1. It is under 0.5 for a nominative, which is what a
	// heading usually has, and lower the likelier the form is.
	Cost float32
}

const (
	shortestStem = 2
	longestForm  = 40
)

// Inflections returns what the other forms of a word would be if it were a
// Slovene noun, adjective or declined name, cheapest first. No dictionary is
// consulted, so most of them are not words: keep those that the index holds.
func Inflections(w Word) []Inflection { return InflectionsIn("sl", w) }

func isPlainLetters(word string) bool {
	for i := range len(word) {
		if word[i] < 'a' || word[i] > 'z' {
			return false
		}
	}
	return true
}

// formList collects the forms of a word, each once, at its lowest cost.
type formList struct {
	word  string
	forms []Inflection
	pool  stringPool
}

func newFormList(word string) formList {
	return formList{word: word, forms: make([]Inflection, 0, 32), pool: stringPool{size: 32 * (len(word) + 2)}}
}

func (l *formList) sorted() []Inflection {
	slices.SortStableFunc(l.forms, func(a, b Inflection) int { return cmp.Compare(a.Cost, b.Cost) })
	return l.forms
}

func (l *formList) add(stem, ending string, c cost) {
	var buf [longestForm + longestEnding]byte
	form := append(append(buf[:0], stem...), ending...)
	if string(form) == l.word {
		return
	}
	for i := range l.forms {
		if l.forms[i].Folded == string(form) {
			l.forms[i].Cost = min(l.forms[i].Cost, toDistance(c))
			return
		}
	}
	l.forms = append(l.forms, Inflection{l.pool.add(form), toDistance(c)})
}

// addSlovene adds the forms of a word, with the changes that Slovene makes in
// a stem.
func (l *formList) addSlovene(word string) {
	for cut := len(word) - 1; cut >= max(shortestStem, len(word)-longestEnding); cut-- {
		l.addEndings(word[:cut], word[cut:])
	}
	l.addToBare(word)
}

// addEndings adds the forms that a stem has besides the one with its own ending.
func (l *formList) addEndings(stem, own string) {
	if !takes(stem, own) {
		return
	}
	for _, e := range slovene().endings[own] {
		if e.text == "" {
			l.addBare(stem, e.cost)
		} else if takes(stem, e.text) {
			l.add(stem, e.text, e.cost)
		}
	}
}

// takes reports whether a stem can have an ending. Where other stems have om
// and ov, those in c, č, j, š and ž have em and ev; foreign names go by sound,
// so only j is sure.
func takes(stem, ending string) bool {
	if ending == "ev" {
		return strings.IndexByte("cjszh", stem[len(stem)-1]) >= 0
	}
	return !strings.HasSuffix(stem, "j") || ending != "om" && ending != "ov"
}

// addBare adds the ways in which a stem may stand without an ending.
func (l *formList) addBare(stem string, c cost) {
	l.add(stem, "", c)
	l.addLongPlural(stem)
	c += alternateCost
	if head, tail, ok := finalCluster(stem); ok {
		l.add(head, "e"+tail, c) // Prešerna, ognja
		if tail == "j" {
			l.add(head, "ij", c) // ladja
		}
	}
	head, last := stem[:len(stem)-1], stem[len(stem)-1]
	switch {
	case last == 'j' && len(head) >= shortestStem && takesJ(head):
		l.add(head, "", c) // Gantarja, Comeyja
		if strings.HasSuffix(head, "r") {
			l.add(head, "e", c+10) // Shakespearja
		}
	case len(stem) > 3 && isLengthened(stem):
		l.add(head, "", c+10) // Franceta, imena
		if last == 's' {
			l.add(head[:len(head)-1], "o", c+10) // telesa
		}
	}
}

// addToBare adds the forms of a word that is taken to have no ending.
func (l *formList) addToBare(word string) {
	if len(word) < shortestStem {
		return
	}
	n := len(word)
	if !isPlainVowel(word[n-1]) {
		l.addStem(word, 0)
		l.addLongPlural(word)
	}
	if head, tail, ok := fleetingVowel(word); ok {
		l.addStem(head+tail, alternateCost) // delavec, iger
	}
	switch {
	case takesJ(word) && word[n-1] != 'a':
		l.addLengthened(word + "j") // notar, taksi
	case strings.HasSuffix(word, "ij") && n > 3:
		l.add(word[:n-2], "ja", 20) // ladij
		l.add(word[:n-2], "je", 20) // obzidij
	}
	switch {
	case strings.HasSuffix(word, "me"):
		l.addLengthened(word + "n") // ime
	case strings.HasSuffix(word, "e") && !strings.HasSuffix(word, "je"):
		l.addLengthened(word + "t") // dekle, France
	case strings.HasSuffix(word, "o") && n <= len("drevo")+1:
		l.addLengthened(word[:n-1] + "es") // telo
	}
}

func (l *formList) addStem(stem string, extra cost) {
	for _, e := range slovene().endings[""] {
		if takes(stem, e.text) {
			l.add(stem, e.text, e.cost+extra)
		}
	}
}

// addLengthened adds the plural and the genitive of a stem that grows when it
// takes an ending.
func (l *formList) addLengthened(stem string) {
	l.add(stem, "i", 24)
	l.add(stem, "a", 28)
}

// addLongPlural adds the plural that many nouns of one syllable have: gradovi.
func (l *formList) addLongPlural(stem string) {
	const vowels = "aeiou"
	if len(stem) <= len("splav") && strings.IndexAny(stem, vowels) == strings.LastIndexAny(stem, vowels) {
		l.add(stem, "ovi", 26)
	}
}

func takesJ(word string) bool {
	last := word[len(word)-1]
	return last == 'r' || last == 'w' || isPlainVowel(last)
}

func isLengthened(stem string) bool {
	return strings.HasSuffix(stem, "et") || strings.HasSuffix(stem, "men") || strings.HasSuffix(stem, "es")
}

// lastConsonant returns where the last consonant of a word starts; lj and nj
// count as one.
func lastConsonant(word string) int {
	if len(word) > 3 && (strings.HasSuffix(word, "lj") || strings.HasSuffix(word, "nj")) {
		return len(word) - 2
	}
	return len(word) - 1
}

// finalCluster splits a stem that ends in two consonants, between which an e
// may appear.
func finalCluster(stem string) (head, tail string, ok bool) {
	at := lastConsonant(stem)
	if isPlainVowel(stem[at-1]) && stem[at-1] != 'y' {
		at = len(stem) - 1 // zemlja splits before lj, but morja before j
	}
	return stem[:at], stem[at:], !isPlainVowel(stem[at]) && !isPlainVowel(stem[at-1])
}

// fleetingVowel splits a word around an e that it may lose before an ending.
func fleetingVowel(word string) (head, tail string, ok bool) {
	at := lastConsonant(word)
	if at < 3 || word[at-1] != 'e' || isPlainVowel(word[at]) || isPlainVowel(word[at-2]) {
		return "", "", false
	}
	return word[:at-1], word[at:], true
}
