package pages

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// text is a record's own words, with their language tag if that is known.
type text struct {
	Lang  string
	Spans []span
}

// span is a stretch of a text that is marked, is a link, or is neither.
type span struct {
	Text   string
	Marked bool
	URL    string
}

func plainText(s, lang string) text { return text{lang, []span{{Text: s}}} }

// highlighted marks the ranges of s. Ranges that only punctuation parts are
// marked as one, as the eye reads them.
func highlighted(s string, ranges []query.Range) []span {
	letters := []rune(s)
	var spans []span
	done := 0
	for _, r := range ranges {
		start, end := max(r.Start, done), min(r.End, len(letters))
		if start >= end {
			continue
		}
		if gap := letters[done:start]; len(spans) > 0 && !slices.ContainsFunc(gap, isWordLetter) {
			spans[len(spans)-1].Text += string(letters[done:end])
		} else {
			spans = append(spans, span{Text: string(gap)}, span{Text: string(letters[start:end]), Marked: true})
		}
		done = end
	}
	return append(spans, span{Text: string(letters[done:])})
}

func isCyrillic(r rune) bool { return unicode.Is(unicode.Cyrillic, r) }

func isWordLetter(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// excerpt shortens the unmarked stretches of a highlighted note to a few words
// on each side of a mark.
func excerpt(spans []span) []span {
	const context = 12
	for i, s := range spans {
		words := strings.Split(s.Text, " ")
		if s.Marked || len(words) <= 2*context {
			continue
		}
		var head, tail []string
		if i > 0 || len(spans) == 1 {
			head = words[:context]
		}
		if i < len(spans)-1 {
			tail = words[len(words)-context:]
		}
		spans[i].Text = strings.Join(slices.Concat(head, []string{"…"}, tail), " ")
	}
	return spans
}

// webAddress leaves out the punctuation that ends a sentence around it.
var webAddress = regexp.MustCompile(`\bhttps?://(?:[^\s<>"()«»“”]|\([^\s<>"()]*\))*(?:[^\s<>"()«»“”.,;:!?\]']|\([^\s<>"()]*\))`)

// linkified makes links of the http and https addresses in s, and of no others.
func linkified(s string) []span {
	var spans []span
	done := 0
	for _, at := range webAddress.FindAllStringIndex(s, -1) {
		link := s[at[0]:at[1]]
		spans = append(spans, span{Text: s[done:at[0]]}, span{Text: link, URL: liveURL(link)})
		done = at[1]
	}
	return append(spans, span{Text: s[done:]})
}

// liveURL returns link if it is an http or https address, and otherwise "".
func liveURL(link string) string {
	if u, err := url.Parse(link); err == nil && u.Host != "" && (u.Scheme == "http" || u.Scheme == "https") {
		return link
	}
	return ""
}

// languageTag turns an ISO 639-2 code, of either kind, into a BCP 47 tag.
func languageTag(code string) string {
	tag, err := language.All.Parse(code)
	if err != nil || tag == language.Und {
		return ""
	}
	base, _ := tag.Base()
	return base.String()
}

// pointLanguage is the tag of the language that an access point is written in.
func pointLanguage(a *comarc.Authority, p comarc.AccessPoint) string {
	tag := languageTag(cmp.Or(p.Language, a.Language))
	if p.Language == "" && strings.ContainsFunc(p.Text, isCyrillic) {
		// The language of cataloguing says nothing of a form in another script.
		if script, _ := language.Make(tag).Script(); script.String() != "Cyrl" {
			return "und-Cyrl"
		}
	}
	return tag
}

// formLanguage is the tag of the language of the access point that reads s.
func formLanguage(a *comarc.Authority, s string) string {
	for _, p := range a.AccessPoints {
		if p.Text == s {
			return pointLanguage(a, p)
		}
	}
	return languageTag(a.Language)
}

func capitalized(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return ""
	}
	return string(unicode.ToTitle(first)) + s[size:]
}
