package analyzer

import (
	"embed"
	"io/fs"
	"iter"
	"path"
	"slices"
	"strings"
)

// languageFiles has a folder for each language. docs/languages.md describes them.
//
//go:embed languages
var languageFiles embed.FS

// entry is a line of a language's file: "key: value value…".
type entry struct {
	language    string // the folder's name
	key, values string
}

// entries reads the files that match a pattern such as */words.txt. A line that
// starts with # is a comment.
func entries(pattern string) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		names, _ := fs.Glob(languageFiles, "languages/"+pattern)
		for _, name := range names {
			text, _ := languageFiles.ReadFile(name) // embedded, and just listed
			for line := range strings.Lines(string(text)) {
				key, values, ok := strings.Cut(strings.TrimSpace(line), ":")
				if ok && line[0] != '#' && !yield(entry{path.Base(path.Dir(name)), key, values}) {
					return
				}
			}
		}
	}
}

// valuesOf joins the lines that have a key.
func valuesOf(file, key string) (values string) {
	for e := range entries(file) {
		if e.key == key {
			values += " " + e.values
		}
	}
	return values
}

// foldAll folds a list of values. A value stays one term whatever hyphens or
// full stops it has, so a lone dash is the empty ending.
func foldAll(values string) []string {
	terms := strings.Fields(values)
	for i, term := range terms {
		terms[i] = strings.ReplaceAll(Fold(term), " ", "")
	}
	return terms
}

// appendNew appends the items that a list does not have yet.
func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return slices.Clip(list) // callers of the package may append to what they get
}
