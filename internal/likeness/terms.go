package likeness

import "github.com/kazalka/kazalka/analyzer"

// A name in another language or wording shares no word with its heading, so
// headings other than persons' are also indexed under these terms. No folded
// word begins as they do.

// The lengths at which roots are indexed.
const (
	ShortRoot = 4
	LongRoot  = 6
)

// MeaningTerm is the term for all the words that have a meaning.
func MeaningTerm(m analyzer.Meaning) string { return "~" + m.String() }

// RootTerm is the term for the words whose [Word.Root] begins with the same
// letters, or "" if the root has fewer.
func RootTerm(root string, letters int) string {
	if len(root) < letters {
		return ""
	}
	return "^" + root[:letters]
}

// AppendTerms appends the terms for a word's meanings and root.
func AppendTerms(terms []string, word analyzer.Word) []string {
	w := NewWord(word)
	if w.IsSmall() || w.IsLiteral() {
		return terms
	}
	for _, meaning := range w.Meanings() {
		terms = append(terms, MeaningTerm(meaning))
	}
	for _, letters := range [...]int{ShortRoot, LongRoot} {
		if term := RootTerm(w.Root(), letters); term != "" {
			terms = append(terms, term)
		}
	}
	return terms
}

// IsDerivedTerm reports whether a term is one of these, and no word.
func IsDerivedTerm(term string) bool { return term[0] == '~' || term[0] == '^' }
