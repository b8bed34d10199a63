package subjects

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
)

// text is what the indexer pasted, as one lexicon reads it.
type text struct {
	*lexicon
	source string
	tokens []token
	// places lists the tokens of each of the lexicon's roots.
	places [][]int32
	// roots are those that have any, in the order of the text.
	roots []int32
	// marked and cased tell whether the writer uses diacritics, and capitals.
	marked, cased bool
	fits          map[[2]int32]fit
}

// token is one word where it stands.
type token struct {
	*spelling
	start, end int
	sentence   int32
	// afterComma is set after any punctuation within a sentence.
	afterComma        bool
	capital, capitals bool
}

// spelling is what all the tokens that are written alike share.
type spelling struct {
	analyzer.Word
	number                int32
	form                  string
	root                  int32 // or noRoot
	function, conjunction bool
}

const noRoot = -1

func (x *lexicon) read(source string, words []analyzer.Word) *text {
	t := &text{lexicon: x, source: source, tokens: make([]token, len(words)), places: make([][]int32, len(x.roots)), fits: map[[2]int32]fit{}}
	spellings := map[string]*spelling{}
	var previous token
	for i, w := range words {
		s := spellings[w.Written]
		if s == nil {
			s = x.spell(w, int32(len(spellings)))
			spellings[w.Written] = s
			has, _ := w.Marks()
			t.marked = t.marked || has != 0
		}
		written, between := source[w.Start:w.End], source[previous.end:w.Start]
		first, _ := utf8.DecodeRuneInString(written)
		next := token{spelling: s, start: w.Start, end: w.End, sentence: previous.sentence, capital: unicode.IsUpper(first)}
		next.capitals = next.capital && isAcronym(written)
		if between != " " {
			next.afterComma = strings.ContainsAny(between, ",()[]/–—") || strings.Contains(between, " - ")
			if i > 0 && endsSentence(source[previous.start:previous.end], between, first) {
				next.sentence++
			}
		}
		if s.root != noRoot {
			if t.places[s.root] == nil {
				t.roots = append(t.roots, s.root)
			}
			t.places[s.root] = append(t.places[s.root], int32(i))
		}
		t.tokens[i], previous, t.cased = next, next, t.cased || next.capital
	}
	return t
}

func (x *lexicon) spell(w analyzer.Word, number int32) *spelling {
	lists := lists()[x.language]
	s := &spelling{Word: w, number: number, form: x.language.form(w), function: lists.function[w.Folded], conjunction: lists.conjunction[w.Folded]}
	var known bool
	if s.root, known = x.rootNumbers[x.language.root(s.form)]; !known {
		s.root = noRoot
	}
	return s
}

// endsSentence also parts the lines of a table of contents, but not those of a
// paragraph that was wrapped, nor an initial or an ordinal from what follows it.
func endsSentence(before, between string, next rune) bool {
	short := utf8.RuneCountInString(before) == 1 || unicode.IsDigit(rune(before[0])) && unicode.IsLower(next)
	return strings.ContainsAny(between, "!?;:•|\t") || strings.Contains(between, ".") && !short ||
		strings.Contains(between, "\n") && (!unicode.IsLower(next) || strings.TrimSpace(between) != "" || strings.Count(between, "\n") > 1)
}

// fit is how closely a word of the text answers a word of a label that has its root.
type fit uint8

const (
	unrelated fit = iota
	derived
	inflected
	identical
)

func (t *text) fit(s *spelling, word int32) fit {
	w := &t.words[word]
	switch {
	case s.root != w.root:
		return unrelated
	case s.Written == w.Written:
		return identical
	case s.function:
		return unrelated
	case t.language == english && s.form == w.form:
		return inflected
	case t.language == english:
		return derived
	}
	key := [2]int32{s.number, word}
	f, known := t.fits[key]
	if !known {
		f = t.sloveneFit(s, w)
		t.fits[key] = f
	}
	return f
}

// sloveneFit makes up for a stem that is shared too easily: by pes and pesem, koza and koža.
func (t *text) sloveneFit(s *spelling, w *labelWord) fit {
	const shortestRoot = 5
	switch {
	case t.marked && differInMarks(s.Written, w.Written):
		return unrelated
	case s.Folded == w.Folded, s.form == w.form && (inflects(s.Word, w.Folded) || inflects(w.Word, s.Folded)):
		return inflected
	case max(len(s.form), len(w.form)) >= shortestRoot:
		return derived
	}
	return unrelated
}

func inflects(w analyzer.Word, form string) bool {
	return slices.ContainsFunc(analyzer.Inflections(w), func(i analyzer.Inflection) bool { return i.Folded == form })
}

// differInMarks reports whether the first letters in which two words differ are
// one letter with and without a diacritic, well before their endings.
func differInMarks(a, b string) bool {
	x, y := []rune(a), []rune(b)
	for i := range min(len(x), len(y), 4) {
		if x[i] != y[i] {
			return unicode.Is(unicode.Latin, x[i]) && unicode.Is(unicode.Latin, y[i]) && analyzer.Fold(string(x[i])) == analyzer.Fold(string(y[i]))
		}
	}
	return false
}
