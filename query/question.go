package query

import (
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index"
)

// question is a query's text, analyzed once for every comparison to come.
type question struct {
	text  string
	words []queryWord
	// scope tells what kind of match an expert clause makes.
	scope Scope
	// anyWord is set when one word is enough, and partial whenever the text
	// does not claim to be a whole name.
	anyWord, partial bool
	// inverted is set when a comma says that the entry element comes first.
	inverted bool

	// names counts the words that are not years, and name is their digest.
	names           int
	name, withYears index.Digest
	marks, could    analyzer.Marks

	analyzed []analyzer.Word
}

type queryWord struct {
	analyzer.Word
	// terms are the word's foldings.
	terms  []string
	digest index.Digest
	// unfinished words match any word that they begin.
	unfinished    bool
	initial, year bool

	// These are worked out only for the steps that need them.
	inflections []analyzer.Inflection
	likeness    *likeness
	// common is set for a word that many headings have, beside other words.
	common bool

	termStore [2]string
}

func (q *question) reset(text string) error {
	*q = question{text: text, words: q.words[:0], analyzed: analyzer.AppendWords(q.analyzed[:0], text)}
	if len(q.analyzed) > maxWords {
		return refuse(QueryTooLong, "the query has %d words; the limit is %d", len(q.analyzed), maxWords)
	}
	for _, word := range q.analyzed {
		w := queryWord{Word: word, digest: index.Digest(0).With(word.Folded), year: isYear(word.Folded), termStore: [2]string{word.Folded, word.Alt}}
		w.initial = isLetter(word)
		q.inverted = q.inverted || !w.year && len(q.words) > 0 && strings.Contains(text[q.words[len(q.words)-1].End:w.Start], ",")
		q.words = append(q.words, w)
		q.withYears = q.withYears.With(word.Folded)
		if !w.year {
			q.names, q.name = q.names+1, q.name.With(word.Folded)
		}
		has, could := word.Marks()
		q.marks, q.could = q.marks|has, q.could|could
	}
	for i := range q.words {
		w := &q.words[i]
		if w.terms = w.termStore[:]; w.Alt == "" {
			w.terms = w.terms[:1]
		}
	}
	return nil
}

// truncate marks the words that end in an asterisk, and reports whether any does.
func (q *question) truncate() (some bool) {
	for i := range q.words {
		w := &q.words[i]
		w.unfinished = strings.HasPrefix(q.text[w.End:], "*")
		some = some || w.unfinished
	}
	return some
}

// terms lists the foldings of the words that pass the test.
func (q *question) terms(wanted func(*queryWord) bool) [][]string {
	terms := make([][]string, 0, len(q.words))
	for i := range q.words {
		if w := &q.words[i]; wanted == nil || wanted(w) {
			terms = append(terms, w.terms)
		}
	}
	return terms
}

// hasEntry reports whether the query seems to have the word that a name files under.
func (q *question) hasEntry(s index.Sketch) bool {
	for i := range q.words {
		if q.words[i].digest == s.Entry() {
			return true
		}
	}
	return false
}

func isYear(folded string) bool {
	return (len(folded) == 4 || len(folded) == 3) && strings.Trim(folded, "0123456789") == ""
}

// isLetter reports whether a word is one letter of an alphabet, and so may be an initial.
func isLetter(w analyzer.Word) bool {
	_, size := utf8.DecodeRuneInString(w.Written)
	return size == len(w.Written) && 'a' <= w.Folded[0] && w.Folded[0] <= 'z'
}
