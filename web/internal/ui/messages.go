package ui

import (
	"fmt"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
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

// pick returns the text for the arguments. It asks the plural rules directly,
// because plural.Selectf misses the Slovene dual above a million.
func (f forms) pick(tag language.Tag, args []any) string {
	if text, ok := f[""]; ok {
		return text
	}
	if len(args) > 0 {
		if count, ok := args[0].(int); ok && f[pluralForm(tag, count)] != "" {
			return f[pluralForm(tag, count)]
		}
	}
	return f["other"]
}

func pluralForm(tag language.Tag, count int) string {
	names := [...]string{
		plural.Zero: "zero", plural.One: "one", plural.Two: "two",
		plural.Few: "few", plural.Many: "many", plural.Other: "other",
	}
	return names[plural.Cardinal.MatchPlural(tag, max(count, -count), 0, 0, 0, 0)]
}
