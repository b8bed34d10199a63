package rdf

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/language"

	"github.com/kazalka/kazalka/comarc"
)

// addLabels keeps SKOS's rules: one preferred label for each language tag, and
// no label both preferred and alternative. Authorized forms have first claim on
// a tag, then forms in another language.
func (r *Resource) addLabels(a *comarc.Authority) {
	tags, preferred := map[string]bool{}, map[object]bool{}
	for _, p := range a.AccessPoints {
		if label := labelOf(a, p); p.Text != "" && mayBePreferred(p) && !tags[label.language] {
			tags[label.language], preferred[label], preferred[object{text: p.Text}] = true, true, true
			r.add("skos:prefLabel", label)
		}
	}
	for _, p := range a.AccessPoints {
		if label := labelOf(a, p); p.Text != "" && p.Role != comarc.Related && !preferred[label] {
			r.add("skos:altLabel", label)
		}
	}
	for _, p := range a.HiddenLabels {
		r.add("skos:hiddenLabel", labelOf(a, p))
	}
}

func mayBePreferred(p comarc.AccessPoint) bool {
	return p.Role == comarc.Preferred || p.Role == comarc.OtherLanguage
}

// labelOf takes a form that names no language to be in the record's, unless it
// is from another language or vocabulary, or in a script that is foreign to both
// the language and the heading.
func labelOf(a *comarc.Authority, p comarc.AccessPoint) object {
	if code := cmp.Or(p.Language, vocabularyLanguage(p.System)); code != "" {
		return tagged(p.Text, code)
	}
	label := tagged(p.Text, recordLanguage(a))
	foreignScript := strings.Contains(label.language, "-") && !slices.ContainsFunc(a.AccessPoints, func(h comarc.AccessPoint) bool {
		return h.Role == comarc.Preferred && scriptOf(h.Text) == scriptOf(p.Text)
	})
	if foreignScript || p.Role == comarc.OtherLanguage || p.System != "" && p.System != a.System {
		return tagged(p.Text, "")
	}
	return label
}

func recordLanguage(a *comarc.Authority) string {
	return cmp.Or(a.Language, vocabularyLanguage(a.System))
}

func vocabularyLanguage(system string) string {
	switch system {
	case "sgc":
		return "slv"
	case "sgce", "lc", "sears", "mesh":
		return "eng"
	case "ram":
		return "fre"
	}
	return ""
}

// tagged turns an ISO 639-2 code into a BCP 47 tag, with the text's script where
// that is not the language's usual one: sr and sr-Latn.
func tagged(text, code string) object {
	tag, usual := "", "Latn"
	if parsed, err := language.Parse(code); err == nil && !parsed.IsRoot() {
		base, _ := parsed.Base()
		script, _ := parsed.Script()
		tag, usual = base.String(), script.String()
	}
	if script := scriptOf(text); script != "" && script != usual {
		tag = cmp.Or(tag, "und") + "-" + script
	}
	return object{text: text, language: tag}
}

// scriptOf goes by most of the letters, and is "" for a script that it does not know.
func scriptOf(text string) string {
	scripts := [...]struct {
		code    string
		letters *unicode.RangeTable
	}{
		{"Latn", unicode.Latin}, {"Cyrl", unicode.Cyrillic}, {"Grek", unicode.Greek},
		{"Arab", unicode.Arabic}, {"Hebr", unicode.Hebrew},
	}
	commonest, most := "", 0
	for _, s := range scripts {
		n := 0
		for _, r := range text {
			if unicode.Is(s.letters, r) {
				n++
			}
		}
		if n > most {
			commonest, most = s.code, n
		}
	}
	return commonest
}
