package analyzer

import (
	"github.com/blevesearch/bleve/v2/analysis"
	"github.com/blevesearch/bleve/v2/registry"
)

// The names of the analyzers that this package registers with bleve.
const (
	// Name gives each word's Folded, Alt and Elided terms at one position.
	Name = "kazalka"
	// SloveneName gives each word's [Stem], and leaves out stopwords.
	SloveneName = "kazalka_sl"
)

func init() {
	for name, terms := range map[string]termsOf{Name: foldedTerms, SloveneName: stemmedTerms} {
		build := func(map[string]any, *registry.Cache) (analysis.Analyzer, error) { return terms, nil }
		if err := registry.RegisterAnalyzer(name, build); err != nil {
			panic(err)
		}
	}
}

// termsOf gives a word's terms, with "" for those that it lacks.
type termsOf func(Word) [3]string

func foldedTerms(w Word) [3]string { return [3]string{w.Folded, w.Alt, w.Elided} }

func stemmedTerms(w Word) [3]string {
	if IsStopword(w.Folded) {
		return [3]string{}
	}
	return [3]string{Stem(w)}
}

// Analyze implements bleve's analysis.Analyzer.
func (terms termsOf) Analyze(input []byte) analysis.TokenStream {
	words := Words(string(input))
	stream := make(analysis.TokenStream, 0, len(words))
	for i, w := range words {
		for _, term := range terms(w) {
			if term != "" {
				stream = append(stream, &analysis.Token{
					Term: []byte(term), Start: w.Start, End: w.End, Position: i + 1, Type: analysis.AlphaNumeric,
				})
			}
		}
	}
	return stream
}
