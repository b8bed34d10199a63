package analyzer

import (
	"cmp"
	"slices"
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
	// dearestForm leaves out the rare cases of a stem that has already changed much.
	dearestForm cost = 60
)

// Inflections returns what the other forms of a word would be if it were a
// Slovene noun, adjective or declined name, cheapest first. No dictionary is
// consulted, so most of them are not words: keep those that the index holds.
func Inflections(w Word) []Inflection { return InflectionsIn("sl", w) }

// InflectionsIn is [Inflections] for a language: Slovene, Croatian, Serbian,
// Bosnian, Montenegrin, Bulgarian or Macedonian, by its ISO 639 code of two or
// three letters. Any other is taken to be Slovene.
func InflectionsIn(language string, w Word) []Inflection {
	word, g := w.Folded, cmp.Or(grammars()[language], slovene())
	if len(word) > longestForm || !isPlainLetters(word) {
		return nil
	}
	forms := formList{word: word, forms: make([]Inflection, 0, 32), pool: stringPool{size: 32 * (len(word) + 2)}}
	for i, form := range g.irregular[word].nominatives {
		forms.add(form, "", 10+cost(i)*nominativeStep)
	}
	for _, form := range g.irregular[word].others {
		forms.add(form, "", 10+obliqueCost)
	}
	for cut := len(word); cut >= shortestStem; cut-- {
		if cut < len(word) || !isPlainVowel(word[cut-1]) {
			g.decline(&forms, word[:cut], word[cut:], 0)
		}
	}
	for _, c := range g.changes {
		if head, ok := c.head(word, c.bare); ok {
			g.decline(&forms, head+c.stem, "", c.cost)
		}
	}
	return forms.sorted()
}

// decline adds the forms that a stem has besides the one with its own ending.
func (g *grammar) decline(forms *formList, stem, own string, extra cost) {
	for _, e := range g.endings[own] {
		if extra == 0 || e.cost+extra <= dearestForm {
			forms.add(stem, e.text, e.cost+extra)
		}
		for i := 0; e.text == "" && i < len(g.changes); i++ {
			if head, ok := g.changes[i].head(stem, g.changes[i].stem); ok {
				forms.add(head, g.changes[i].bare, e.cost+g.changes[i].cost)
			}
		}
	}
}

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

func (l *formList) sorted() []Inflection {
	slices.SortStableFunc(l.forms, func(a, b Inflection) int { return cmp.Compare(a.Cost, b.Cost) })
	return l.forms
}

func (l *formList) add(stem, ending string, c cost) {
	var buf [2 * longestForm]byte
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
