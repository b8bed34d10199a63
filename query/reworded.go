package query

import (
	"math"
	"slices"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index"
)

// A subject is seldom misspelled, but often put in other words: gozdarska
// zakonodaja for zakonodaja o gozdovih, ekonomski for gospodarski.

const (
	// shortestRoot is how many letters two words must share to be related.
	shortestRoot = 4
	// maxRelatives is how many words may share a root before it means nothing.
	maxRelatives = 200
)

// rewording is what it takes to find a word of the query in another wording.
type rewording struct {
	synonyms []string
	// loss is the cost of a heading's lacking the word: the rarer, the dearer.
	loss float32
}

// cost is what it takes for an offered word to stand for the asked one.
func (r *rewording) cost(asked, offered string, field index.Field) (float32, bool) {
	if field == index.OtherLanguageField {
		return loanCost(asked, offered)
	}
	cost, _, ok := rootCost(asked, offered)
	if hasRoot(offered, r.synonyms) && (!ok || cost > synonymCost) {
		return synonymCost, true
	}
	return cost, ok
}

// rootCost compares two words by the letters that they begin with.
func rootCost(a, b string) (cost float32, shared int, ok bool) {
	for shared < min(len(a), len(b)) && a[shared] == b[shared] {
		shared++
	}
	// The less of the two words their root is, the likelier that it is chance.
	share := float32(2*shared) / float32(len(a)+len(b))
	return derivationCost + derivationSpread*(1-share), shared, shared >= shortestRoot && share >= 0.45
}

// reword prepares a word for other wordings, and adds the file's words that
// have its root or its meaning.
func (x *search) reword(w *queryWord, add func(string, float32)) {
	r := &rewording{synonyms: synonymsOf(w.Folded)}
	uses := 0
	for _, root := range append(slices.Clip(r.synonyms), w.Folded[:min(len(w.Folded), shortestRoot)]) {
		terms, _ := x.reader.Terms(index.PreferredField, root, maxRelatives)
		for _, term := range terms {
			if cost, ok := r.cost(w.Folded, term, index.PreferredField); ok {
				add(term, cost)
				if analyzer.Stem(analyzer.Word{Folded: term}) == analyzer.Stem(w.Word) {
					uses += x.reader.Count(index.PreferredField, term)
				}
			}
		}
	}
	for _, root := range englishRoots(w.Folded) {
		terms, _ := x.reader.Terms(index.OtherLanguageField, root, maxRelatives)
		for _, term := range terms {
			if cost, ok := loanCost(w.Folded, term); ok {
				add(term, cost)
			}
		}
	}
	r.loss = max(1.9-0.17*float32(math.Log1p(float64(uses))), 0.9)
	w.like().rewording = r
}
