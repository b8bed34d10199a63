package locale

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A message file holds one message a line:
//
//	# a comment
//	browse.title = Browse
//	search.count[one] = %d result
//	search.count[other] = %d results
//
// The text is a fmt format. A counted message has a line for each of the
// language's CLDR plural forms, and its first argument is the count.
type messages map[string]Forms

// Two keys are settings of a file, and no messages.
const (
	// romanizes names the language that the file is in Latin letters. It then
	// holds only the messages that differ by more than their script.
	romanizes = "language.romanizes"
	// serves lists the languages without a file whose readers get this one.
	serves = "language.serves"
)

// Forms maps a plural form to its text. A message without a count has the one
// form "".
type Forms map[string]string

func parseMessages(text string) (messages, error) {
	parsed := messages{}
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		name, value, ok := strings.Cut(line, " = ")
		if !ok {
			return nil, fmt.Errorf("line %d: want key = text", i+1)
		}
		key, form, _ := strings.Cut(strings.TrimSuffix(name, "]"), "[")
		if !slices.Contains([]string{"", "zero", "one", "two", "few", "many", "other"}, form) {
			return nil, fmt.Errorf("line %d: %s is not a plural form", i+1, form)
		}
		if _, repeated := parsed[key][form]; repeated {
			return nil, fmt.Errorf("line %d: %s is defined twice", i+1, name)
		}
		if parsed[key] == nil {
			parsed[key] = Forms{}
		}
		parsed[key][form] = value
	}
	return parsed, nil
}

// romanized is the messages in Serbian's Latin alphabet. Only this direction is
// certain: "nj" may be one Cyrillic letter or two.
func (ms messages) romanized() messages {
	const cyrillic, latin = "абвгдђежзијклљмнњопрстћуфхцчџш", "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š"
	var pairs []string
	for i, letters := range strings.Fields(latin) {
		small, first := []rune(cyrillic)[i], []rune(letters)
		first[0] = unicode.ToUpper(first[0])
		pairs = append(pairs, string(small), letters, string(unicode.ToUpper(small)), string(first))
	}
	replacer, out := strings.NewReplacer(pairs...), messages{}
	for key, forms := range ms {
		out[key] = Forms{}
		for form, text := range forms {
			out[key][form] = replacer.Replace(text)
		}
	}
	return out
}
