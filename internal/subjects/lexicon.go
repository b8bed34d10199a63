package subjects

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

const (
	// maxLabelWords leaves out labels that no text would repeat.
	maxLabelWords = 10
	// maxHomonyms leaves out those that point to no term in particular, as a common surname.
	maxHomonyms = 20
)

// lexicon finds the labels of one language by the roots of their words.
type lexicon struct {
	language language
	labels   []label
	words    []labelWord
	roots    []root
	// wordNumbers and rootNumbers go by a word as written, and by a root's text.
	wordNumbers, rootNumbers map[string]int32
}

// label is an access point, as a text may have it.
type label struct {
	term int32
	// words are those of the name itself, without function words.
	words []int32
	// qualifier has the words that tell it from its homonyms.
	qualifier []int32
	role      comarc.Role
	tag, text string
	// homonyms counts the terms that have a label of the same words.
	homonyms int32
	// silent marks a form from which no reference is made; hidden, one never shown.
	silent, hidden bool
	// acronym and proper ask for capitals throughout, and for a capital first letter.
	acronym, proper bool
	// surname marks what is only the entry element of a person's name.
	surname bool
	// person marks a name whose words may come in any order.
	person bool
}

type labelWord struct {
	analyzer.Word
	form string
	root int32
}

type root struct {
	// uses counts the labels that have it, and anchors lists those in which it is the rarest.
	uses    int32
	anchors []anchor
}

// anchor has another of a label's roots at hand, since most labels fail on it.
type anchor struct{ label, otherRoot int32 }

func newLexicon(l language) lexicon {
	return lexicon{language: l, wordNumbers: map[string]int32{}, rootNumbers: map[string]int32{}}
}

func (x *lexicon) add(term int32, p comarc.AccessPoint) {
	l := label{
		term: term, role: p.Role, tag: strings.Clone(p.Tag), text: p.Text, silent: p.Suppressed, hidden: p.Hidden(),
		proper: p.Entity != comarc.Topic && p.Entity != comarc.Form, person: p.Entity == comarc.Person,
	}
	var entry []int32
	words := analyzer.Words(p.Text)
	for _, w := range words {
		kind := (&index.Point{AccessPoint: p}).KindOf(&w)
		alone := w.End == len(p.Text) || p.Text[w.End] == '('
		// A last word, or a single one, has a meaning: vitamin A, med.
		if lists()[x.language].function[w.Folded] && !alone || kind == comarc.Dates || kind == comarc.NonSorting {
			continue
		}
		n := x.number(w)
		switch kind {
		case comarc.Qualifier:
			l.qualifier = append(l.qualifier, n)
		case comarc.EntryElement:
			entry = append(entry, n)
			fallthrough
		default:
			l.words = append(l.words, n)
			l.acronym = len(l.words) == 1 && isAcronym(p.Text[w.Start:w.End])
		}
	}
	if len(l.words) == 0 || len(l.words) > maxLabelWords {
		return
	}
	x.labels = append(x.labels, l)
	if l.person && p.Role == comarc.Preferred && 0 < len(entry) && len(entry) < len(l.words) {
		l.words, l.surname = entry, true
		x.labels = append(x.labels, l)
	}
}

func isAcronym(word string) bool {
	const longest = 6
	return len(word) <= longest && strings.ContainsFunc(word, unicode.IsUpper) && !strings.ContainsFunc(word, unicode.IsLower)
}

func (x *lexicon) number(w analyzer.Word) int32 {
	n, known := x.wordNumbers[w.Written]
	if known {
		return n
	}
	word := labelWord{Word: w, form: x.language.form(w)}
	text := x.language.root(word.form)
	if word.root, known = x.rootNumbers[text]; !known {
		word.root = int32(len(x.roots))
		x.rootNumbers[text], x.roots = word.root, append(x.roots, root{})
	}
	n = int32(len(x.words))
	x.wordNumbers[w.Written], x.words = n, append(x.words, word)
	return n
}

// finish files each label under its rarest root, and counts homonyms.
func (x *lexicon) finish() {
	keys, terms := make([]string, len(x.labels)), map[string][]int32{}
	var forms []string
	for i, l := range x.labels {
		forms = forms[:0]
		for _, w := range l.words {
			x.roots[x.words[w].root].uses++
			forms = append(forms, x.words[w].form)
		}
		// A term's labels come together, so a repeat is the last of the list.
		keys[i] = strings.Join(forms, " ")
		if have := terms[keys[i]]; len(have) == 0 || have[len(have)-1] != l.term {
			terms[keys[i]] = append(have, l.term)
		}
	}
	for i := range x.labels {
		l := &x.labels[i]
		if l.homonyms = int32(len(terms[keys[i]])); l.homonyms > maxHomonyms {
			continue
		}
		rarest := slices.MinFunc(l.words, func(a, b int32) int { return int(x.rootOf(a).uses - x.rootOf(b).uses) })
		other := l.words[max(0, slices.IndexFunc(l.words, func(w int32) bool { return w != rarest }))]
		x.rootOf(rarest).anchors = append(x.rootOf(rarest).anchors, anchor{int32(i), x.words[other].root})
	}
	x.wordNumbers = nil
}

func (x *lexicon) rootOf(word int32) *root { return &x.roots[x.words[word].root] }
