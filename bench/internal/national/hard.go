package national

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A quarter of the bodies and subjects have long names, mostly of common words,
// which readers never type as they stand.
const hardPercent = 25

// bilingual is a phrase in Slovene and in English.
type bilingual struct{ sl, en string }

var (
	institutions = []bilingual{
		{"Inštitut", "Institute"}, {"Društvo", "Society"}, {"Fakulteta", "Faculty"}, {"Center", "Centre"},
		{"Muzej", "Museum"}, {"Oddelek", "Department"}, {"Akademija", "Academy"}, {"Zveza", "Association"},
	}
	// disciplines are in the case that follows "za".
	disciplines = []bilingual{
		{"zgodovino", "History"}, {"kemijo", "Chemistry"}, {"glasbo", "Music"}, {"kmetijstvo", "Agriculture"},
		{"medicino", "Medicine"}, {"arhitekturo", "Architecture"}, {"biologijo", "Biology"}, {"kulturo", "Culture"},
		{"matematiko", "Mathematics"}, {"turizem", "Tourism"}, {"gozdarstvo", "Forestry"}, {"fiziko", "Physics"},
	}
	romanNumerals = strings.Fields("I II III IV V VI VII VIII IX X XI XII")
)

func (f *File) makeHardBody(e *entity) {
	kind, one, other := pick(f.dice, institutions), pick(f.dice, disciplines), pick(f.dice, disciplines)
	own, town := f.surnames.word(f.surnameRank.Uint64()), f.town()
	e.kind = body
	switch f.dice.IntN(4) {
	case 0:
		e.heading = name{fmt.Sprintf("%s za %s in %s %s", kind.sl, one.sl, other.sl, own), town}
		e.wordings = []string{
			fmt.Sprintf("%s %s of %s and %s", own, kind.en, one.en, other.en),
			fmt.Sprintf("%s %s za %s & %s %s", own, kind.sl, one.sl, other.sl, town),
		}
	case 1:
		parent := "Univerza " + own + " v " + town
		e.heading = name{entry: fmt.Sprintf("%s. %s za %s", parent, kind.sl, one.sl)}
		e.wordings = []string{
			fmt.Sprintf("%s za %s Univ. %s", kind.sl, one.sl, own),
			fmt.Sprintf("%s of %s, %s University", kind.en, one.en, own),
		}
	case 2:
		e.heading = name{fmt.Sprintf("Osnovna šola %s %s", f.forename(), own), town}
		e.wordings = []string{"OŠ " + own + " " + town, own + " primary school " + town}
		if chance(f.dice, 50) {
			e.heading.entry = fmt.Sprintf("%s, podjetje za %s", own, one.sl)
			e.wordings = []string{fmt.Sprintf("%s d.o.o. %s", own, town), fmt.Sprintf("Podjetje za %s %s d.d.", one.sl, own)}
		}
	default:
		number := f.dice.IntN(len(romanNumerals))
		e.heading = name{fmt.Sprintf("%d. posvetovanje %s za %s", number+1, own, one.sl), town}
		e.wordings = []string{fmt.Sprintf("%s. posvetovanje %s", romanNumerals[number], own)}
	}
}

func (f *File) makeHardSubject(e *entity) {
	word := func(t tongue) string { return strings.ToLower(t.word(f.anyTerm.Uint64())) }
	adjective, noun, other, field := word(f.adjectives), word(f.nouns), word(f.nouns), pick(f.dice, disciplines).sl
	e.heading = name{entry: capital(fmt.Sprintf("%s %s in %s za %s", adjective, noun, other, field))}
	e.wordings = []string{
		fmt.Sprintf("%s %s", inflected(adjective, "ih"), inflected(noun, "ah")),
		fmt.Sprintf("%s ter %s %s", other, adjective, inflected(noun, "a")),
	}
}

// inflected replaces a word's last vowel, which all invented nouns and adjectives
// but a few end in.
func inflected(word, ending string) string { return strings.TrimRight(word, "aeio") + ending }

// asked returns what a reader would type for a name of the entity.
func (f *File) asked(r *rand.Rand, e entity, n name) Query {
	if len(e.wordings) > 0 {
		return Query{Text: pick(r, e.wordings), Hard: true, sought: e.heading}
	}
	return Query{Text: f.typed(r, n, e.kind, e.cyrillic), sought: n}
}

// isSought reports whether the entity has the name, or could be asked for in the same words.
func (e entity) isSought(q Query) bool {
	return e.heading == q.sought || slices.Contains(e.variants, q.sought) || slices.Contains(e.wordings, q.Text)
}
