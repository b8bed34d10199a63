package skos

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/kazalka/kazalka/comarc/internal/triples"
)

// languages lists a file's language tags, the preferred one first.
type languages []string

// rankLanguages puts first the language asked for, and then those with the most
// headings. Among equals Slovene comes first, then English.
func rankLanguages(concepts []*resource, asked string) (languages, error) {
	counts := map[string]int{}
	for _, c := range concepts {
		for _, label := range c.headings() {
			counts[label.Language]++
		}
	}
	favour := func(tag string) int { return slices.Index([]string{"eng", "slv"}, marcCode(tag)) }
	tags := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], favour(b)-favour(a), strings.Compare(a, b))
	})
	if len(tags) == 0 {
		return languages{asked}, nil
	}
	first := cmp.Or(strings.ToLower(asked), tags[0])
	closeness := func(tag string) int {
		return slices.Index([]bool{tag == first, marcCode(tag) == marcCode(first), tag == "", true}, true)
	}
	slices.SortStableFunc(tags, func(a, b string) int { return closeness(a) - closeness(b) })
	switch {
	case marcCode(tags[0]) == marcCode(first):
		return tags, nil
	case tags[0] == "": // labels that name no language are in the one asked for
		return append(languages{first}, tags...), nil
	}
	return nil, fmt.Errorf("no concept has a preferred label in %q; the file has %s", asked, strings.Join(tags, ", "))
}

// best picks the label in the foremost language.
func (l languages) best(labels []triples.Object) triples.Object {
	return slices.MinFunc(labels, func(a, b triples.Object) int { return slices.Index(l, a.Language) - slices.Index(l, b.Language) })
}

// bibliographicCodes are those of ISO 639-2 where libraries differ from everyone else.
var bibliographicCodes = map[string]string{
	"bo": "tib", "cs": "cze", "cy": "wel", "de": "ger", "el": "gre", "eu": "baq", "fa": "per", "fr": "fre", "hy": "arm", "is": "ice",
	"ka": "geo", "mi": "mao", "mk": "mac", "ms": "may", "my": "bur", "nl": "dut", "ro": "rum", "sk": "slo", "sq": "alb", "zh": "chi",
}

// marcCode turns a BCP 47 tag into a three-letter code, or "" if it names no language.
func marcCode(tag string) string {
	name, _, _ := strings.Cut(tag, "-")
	parsed, err := language.Parse(name)
	if err != nil || parsed.IsRoot() {
		return ""
	}
	base, _ := parsed.Base()
	return cmp.Or(bibliographicCodes[base.String()], base.ISO3())
}
