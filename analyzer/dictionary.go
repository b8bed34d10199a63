package analyzer

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

// Meaning is one sense in the dictionary of the ordinary words that the names of
// bodies are made of. Zero is none. The numbers change with the dictionary, so
// they must not be stored.
type Meaning uint16

const (
	// A root of longRoot letters is unmistakable, and may have any longestTail
	// letters after it. A shorter one needs a suffix or an ending of its language.
	// English roots of sharedRoot letters are mostly Latin, and serve all languages.
	sharedRoot  = 5
	longRoot    = 7
	longestTail = 7
	// shortestCompound keeps chance from splitting a name in two.
	shortestCompound = 9
)

// languageSet has a bit for each language that has a dictionary.
type languageSet uint64

// root is what the dictionaries say of one folded beginning.
type root struct {
	meanings  []Meaning
	languages languageSet
	body      bool // it names a kind of body
}

func (r *root) namesBody() bool { return r != nil && r.body }

type lexicon struct {
	headwords         []string   // by Meaning
	prefixes          [][]string // by Meaning
	roots             map[string]*root
	suffixes, endings map[string]languageSet
	links             map[string]languageSet // may stand between the parts of a compound
}

var dictionary = sync.OnceValue(func() *lexicon {
	all := ^languageSet(0)
	d := &lexicon{
		headwords: []string{""}, prefixes: [][]string{nil}, roots: map[string]*root{},
		suffixes: map[string]languageSet{"": all}, endings: map[string]languageSet{"": all}, links: map[string]languageSet{},
	}
	bits := map[string]languageSet{"international": all} // its roots take any language's affixes
	for e := range entries("*/affixes.txt") {
		if bits[e.language] == 0 {
			bits[e.language] = 1 << len(bits)
		}
		affixes := map[string]map[string]languageSet{"suffixes": d.suffixes, "endings": d.endings, "links": d.links}[e.key]
		for _, affix := range foldAll(e.values) {
			affixes[affix] |= bits[e.language]
		}
	}
	var kinds []string
	for e := range entries("international/bodies.txt") {
		kinds = append(kinds, strings.Fields(e.values)...)
	}
	meanings := map[string]Meaning{}
	for e := range entries("*/dictionary.txt") {
		if meanings[e.key] == 0 {
			meanings[e.key] = Meaning(len(d.headwords))
			d.headwords, d.prefixes = append(d.headwords, e.key), append(d.prefixes, nil)
		}
		m := meanings[e.key]
		for _, text := range foldAll(e.values) {
			if d.roots[text] == nil {
				d.roots[text] = new(root)
			}
			r := d.roots[text]
			r.meanings, r.languages, r.body = appendNew(r.meanings, m), r.languages|bits[e.language], r.body || slices.Contains(kinds, e.key)
			if len(text) >= sharedRoot && e.language == "en" {
				r.languages = all
			}
			d.prefixes[m] = append(d.prefixes[m], text)
		}
	}
	for m, roots := range d.prefixes {
		slices.Sort(roots)
		d.prefixes[m] = nil
		for _, text := range roots {
			if kept := d.prefixes[m]; kept == nil || !strings.HasPrefix(text, kept[len(kept)-1]) {
				d.prefixes[m] = appendNew(kept, text)
			}
		}
	}
	return d
})

// lookUp returns the longest root of a word, or the two of a compound.
func (d *lexicon) lookUp(word string) (first, last *root) {
	if len(word) > longestForm {
		return nil, nil
	}
	for cut := len(word); cut > 1; cut-- {
		r := d.roots[word[:cut]]
		if r == nil {
			continue
		}
		tail := word[cut:]
		if d.isTail(tail, r.languages) {
			return r, nil
		}
		for link := 0; cut > 2 && len(word) >= shortestCompound && link <= min(2, len(tail)-3); link++ {
			if languages := d.links[tail[:link]] & r.languages; languages != 0 {
				if other, further := d.lookUp(tail[link:]); other != nil && other.languages&languages != 0 {
					return r, cmp.Or(further, other)
				}
			}
		}
		if cut >= longRoot && len(tail) <= longestTail {
			return r, nil
		}
	}
	return nil, nil
}

// isTail reports whether one of the languages can end a word so.
func (d *lexicon) isTail(tail string, languages languageSet) bool {
	for cut := range len(tail) + 1 {
		if suffix := d.suffixes[tail[:cut]] & languages; suffix != 0 && suffix&d.endings[tail[cut:]] != 0 {
			return true
		}
	}
	return false
}

// Meanings returns what a folded word may mean, in any language and inflection.
// An ambiguous word has several meanings, and so has a compound such as
// Forschungszentrum. The slice is shared; only a compound allocates one.
func Meanings(folded string) []Meaning {
	switch first, last := dictionary().lookUp(folded); {
	case last != nil:
		return appendNew(first.meanings, last.meanings...)
	case first != nil:
		return first.meanings
	}
	return nil
}

// Roots returns the folded beginnings of the words with this meaning, in order,
// none starting with another. Not all that starts so has the meaning: ask
// [Meanings]. The slice is shared.
func (m Meaning) Roots() []string { return dictionary().prefixes[m] }

// String returns the English headword.
func (m Meaning) String() string { return dictionary().headwords[m] }
