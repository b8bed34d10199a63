package locale

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"strings"
	"sync"

	"golang.org/x/text/language"
)

const (
	// Default is the language of a reader who states no preference.
	Default = "sl"
	// Fallback supplies the messages that a translation lacks.
	Fallback = "en"
)

//go:embed messages
var files embed.FS

// embedded panics when a message file is malformed, as no test could then pass.
var embedded = sync.OnceValue(func() *languages {
	ls, err := load(files)
	if err != nil {
		panic("locale: " + err.Error())
	}
	return ls
})

// All lists the languages, in the order of their files' names.
func All() []*Language { return embedded().all }

// Tags lists the tags of [All].
func Tags() (tags []string) {
	for _, l := range All() {
		tags = append(tags, l.Tag)
	}
	return tags
}

// Named returns the language with exactly this tag, in any case, or nil.
func Named(tag string) *Language { return embedded().named(tag) }

// Match returns the language that best serves a tag such as "sr-Latn-RS" or a
// whole Accept-Language header, or nil if none does.
func Match(preferences string) *Language { return embedded().match(preferences) }

type languages struct {
	all     []*Language
	matcher language.Matcher
	// serving has the language for each of the matcher's tags.
	serving []*Language
}

func (ls *languages) named(tag string) *Language {
	for _, l := range ls.all {
		if strings.EqualFold(l.Tag, tag) {
			return l
		}
	}
	return nil
}

func (ls *languages) match(preferences string) *Language {
	if l := ls.named(preferences); l != nil || preferences == "" {
		return l
	}
	accepted, _, _ := language.ParseAcceptLanguage(preferences)
	if _, i, confidence := ls.matcher.Match(accepted...); confidence > language.Low {
		return ls.serving[i]
	}
	return nil
}

func load(files fs.FS) (*languages, error) {
	fallback, err := read(files, Fallback)
	if err != nil {
		return nil, err
	}
	paths, err := fs.Glob(files, "messages/*.txt")
	if err != nil {
		return nil, err
	}
	ls := new(languages)
	var tags []language.Tag
	for _, p := range paths {
		name := strings.TrimSuffix(path.Base(p), ".txt")
		own, err := read(files, name)
		if err != nil {
			return nil, err
		}
		whole := maps.Clone(fallback)
		maps.Copy(whole, own)
		l, err := newLanguage(name, whole)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p, err)
		}
		ls.all = append(ls.all, l)
		for tag := range strings.FieldsSeq(name + " " + own[serves][""]) {
			ls.serving, tags = append(ls.serving, l), append(tags, language.Make(tag))
		}
	}
	ls.matcher = language.NewMatcher(tags)
	return ls, nil
}

// read returns a language's own messages.
func read(files fs.FS, name string) (messages, error) {
	own, err := readFile(files, name)
	if err != nil || own[romanizes] == nil {
		return own, err
	}
	source, err := readFile(files, own[romanizes][""])
	if err != nil {
		return nil, err
	}
	delete(own, romanizes)
	whole := source.romanized()
	maps.Copy(whole, own)
	return whole, nil
}

func readFile(files fs.FS, name string) (messages, error) {
	name = "messages/" + name + ".txt"
	text, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, err
	}
	parsed, err := parseMessages(string(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return parsed, nil
}
