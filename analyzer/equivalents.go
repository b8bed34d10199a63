package analyzer

import (
	"slices"
	"strings"
	"sync"
)

// A form may stand on several lines without joining them: Ted is Edward or
// Theodore, but Edward is not Theodore.
var forenames = sync.OnceValue(func() map[string][]string {
	table := map[string][]string{}
	for e := range entries("*/forenames.txt") {
		forms := appendNew(nil, foldAll(e.key+" "+e.values)...)
		for i, form := range forms {
			table[form] = appendNew(table[form], slices.Concat(forms[:i], forms[i+1:])...)
		}
	}
	return table
})

// Forenames returns the other forms of a folded forename, in other languages
// and among friends: janez gives johann, ivan and john; robert gives bob. The
// relation is symmetric, but not transitive.
func Forenames(folded string) []string { return slices.Clone(forenames()[folded]) }

var expansions = sync.OnceValue(func() map[string][]string {
	table := map[string][]string{}
	for e := range entries("*/abbreviations.txt") {
		for _, short := range foldAll(e.key) {
			table[short] = appendNew(table[short], foldAll(e.values)...)
		}
	}
	return table
})

// Expansions returns the folded words, or their beginnings, that a conventional
// abbreviation stands for: st gives saint and sankt. The slice is shared.
func Expansions(folded string) []string { return expansions()[folded] }

var synonyms = sync.OnceValue(func() map[string][]string {
	table := map[string][]string{}
	for e := range entries("*/synonyms.txt") {
		roots := appendNew(nil, foldAll(e.key+" "+e.values)...)
		for _, root := range roots {
			table[root] = appendNew(table[root], roots...)
		}
	}
	return table
})

// Synonyms returns the beginnings of the Slovene words that mean the same as a
// folded word, its own among them. A word may have four letters after such a
// beginning. The slice is shared.
func Synonyms(folded string) []string {
	for cut := len(folded); cut > 0 && cut >= len(folded)-4; cut-- {
		if roots, ok := synonyms()[folded[:cut]]; ok {
			return roots
		}
	}
	return nil
}

var borrowing = sync.OnceValue(func() *strings.Replacer {
	var pairs []string
	for e := range entries("international/borrowing.txt") {
		pairs = append(pairs, e.key, strings.TrimSpace(e.values))
	}
	return strings.NewReplacer(pairs...)
})

// Borrowed respells a folded word so that the languages which share it come
// close: physics gives fisiks, and fizika gives fisika.
func Borrowed(folded string) string { return borrowing().Replace(folded) }
