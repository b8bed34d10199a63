package subjects

import (
	"embed"
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"
	snowball "github.com/blevesearch/snowballstem/english"

	"github.com/kazalka/kazalka/analyzer"
)

// A language is one that a text may be in.
type language int

const (
	slovene language = iota
	english
	languageCount
)

func (l language) tag() string { return [...]string{"sl", "en"}[l] }

//go:embed languages/*.txt
var languageFiles embed.FS

// wordLists are the sections of a language's file.
type wordLists struct {
	function, conjunction map[string]bool
	// everyday has each word by its [language.form].
	everyday map[string]bool
	suffixes []string
}

var lists = sync.OnceValue(func() (all [languageCount]*wordLists) {
	for l := range languageCount {
		file, _ := languageFiles.ReadFile("languages/" + l.tag() + ".txt") // it is embedded
		w := wordLists{function: map[string]bool{}, conjunction: map[string]bool{}, everyday: map[string]bool{}}
		section := ""
		for line := range strings.Lines(string(file)) {
			switch line[0] {
			case '#':
				continue
			case '[':
				section = strings.Trim(line, "[]\n")
				continue
			}
			for _, word := range analyzer.Words(line) {
				switch section {
				case "function":
					w.function[word.Folded] = true
				case "conjunction":
					w.conjunction[word.Folded] = true
				case "everyday":
					w.everyday[l.form(word)] = true
				case "suffix":
					w.suffixes = append(w.suffixes, word.Folded)
				}
			}
		}
		all[l] = &w
	}
	return all
})

// form is one term for a word's inflections.
func (l language) form(w analyzer.Word) string {
	if l == slovene {
		return analyzer.Stem(w)
	}
	word := w.Folded
	for _, rule := range englishSpellings {
		if head, ok := strings.CutSuffix(word, rule.from); ok && len(head) >= rule.least {
			if word = head + rule.to; rule.last {
				break
			}
		}
	}
	return word
}

// englishSpellings make a plural singular, and then a British ending American.
var englishSpellings = [...]struct {
	from, to string
	least    int
	last     bool
}{
	{"ss", "ss", 1, true}, {"sis", "se", 2, true}, {"us", "us", 2, true}, {"ics", "ics", 4, true},
	{"ies", "y", 2, false}, {"sses", "ss", 1, true}, {"shes", "sh", 1, true}, {"ches", "ch", 2, true}, {"xes", "x", 1, true},
	{"oes", "o", 3, true}, {"s", "", 3, false}, {"men", "man", 0, true},
	{"isation", "ization", 3, true}, {"ise", "ize", 4, true}, {"ised", "ized", 4, true}, {"ising", "izing", 4, true},
	{"our", "or", 3, true}, {"tre", "ter", 2, true}, {"mme", "m", 3, true},
}

// root is one term for the words made from the same one: agriculture and agricultural.
func (l language) root(form string) string {
	if l == english {
		env := snowballstem.NewEnv(form)
		snowball.Stem(env)
		return env.Current()
	}
	const shortest = 4
	for _, suffix := range lists()[l].suffixes {
		if head, ok := strings.CutSuffix(form, suffix); ok && len(head) >= shortest && !strings.ContainsAny(head[len(head)-1:], "aeiou") {
			form = analyzer.Stem(analyzer.Word{Folded: head})
		}
	}
	return form
}

// likelyLanguages names the language of a text, or both where it has too few
// function words to tell, as a title may.
func likelyLanguages(words []analyzer.Word) []language {
	var signs [languageCount]int
	for _, w := range words {
		for l := range languageCount {
			if lists()[l].function[w.Folded] {
				signs[l]++
			}
		}
	}
	const margin = 3
	switch {
	case signs[slovene] >= signs[english]+margin:
		return []language{slovene}
	case signs[english] >= signs[slovene]+margin:
		return []language{english}
	case signs[english] > signs[slovene]:
		return []language{english, slovene}
	}
	return []language{slovene, english}
}
