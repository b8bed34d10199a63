package ui

import (
	"fmt"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
	"golang.org/x/text/message/catalog"
)

// A message file is named after its language tag and holds one message a line:
//
//	# a comment
//	browse.title = Browse
//	search.count[one] = %d result
//	search.count[other] = %d results
//
// The text is a fmt format. A counted message has a line for each of the
// language's CLDR plural forms, and its first argument is the count.
type messages map[string]forms

// forms maps a plural form to its text. A message without a count has the one
// form "".
type forms map[string]string

func parseMessages(text string) (messages, error) {
	parsed := messages{}
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		name, value, ok := strings.Cut(line, " = ")
		if !ok {
			return nil, fmt.Errorf("line %d: want key = text", i+1)
		}
		key, form, _ := strings.Cut(strings.TrimSuffix(name, "]"), "[")
		if _, repeated := parsed[key][form]; repeated {
			return nil, fmt.Errorf("line %d: %s is defined twice", i+1, name)
		}
		if parsed[key] == nil {
			parsed[key] = forms{}
		}
		parsed[key][form] = value
	}
	return parsed, nil
}

// addTo enters the messages as the language's own.
func (m messages) addTo(b *catalog.Builder, tag language.Tag) error {
	for key, forms := range m {
		if err := b.Set(tag, key, forms.message(tag)); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	return nil
}

func (f forms) message(tag language.Tag) catalog.Message {
	if text, ok := f[""]; ok {
		return catalog.String(text)
	}
	var cases []any
	for _, form := range pluralForms(tag) {
		if text, ok := f[form]; ok {
			cases = append(cases, form, text)
		}
	}
	return plural.Selectf(1, "%d", cases...)
}

// pluralForms lists the forms that the language's whole numbers take, ending
// with "other", which stands in for any that a message lacks.
func pluralForms(tag language.Tag) []string {
	used := map[plural.Form]bool{}
	for n := range 200 {
		used[plural.Cardinal.MatchPlural(tag, n, 0, 0, 0, 0)] = true
	}
	var names []string
	for form, name := range []string{plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few", plural.Many: "many"} {
		if name != "" && used[plural.Form(form)] {
			names = append(names, name)
		}
	}
	return append(names, "other")
}
