package ui

import (
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"path"
	"strings"

	"github.com/gin-gonic/gin"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/kazalka/kazalka/comarc"
)

const (
	// defaultLanguage is for a visitor who states no preference.
	defaultLanguage = "sl"
	// fallbackLanguage is for a visitor who reads none of ours, and supplies the
	// messages that a translation lacks.
	fallbackLanguage = "en"

	languageCookie = "kazalka_lang"
	yearInSeconds  = 365 * 24 * 60 * 60
)

// Language is one language of the interface.
type Language struct {
	// Tag is the BCP 47 tag, and Name the language's own name for itself.
	Tag, Name string
	// Phrases is the language of generated references and labels.
	Phrases comarc.Lang

	tag      language.Tag
	messages messages
	printer  *message.Printer
}

// T returns the message with the key, or the key when there is none.
func (l *Language) T(key string, args ...any) string {
	if !l.Has(key) {
		return key
	}
	return l.printer.Sprintf(l.messages[key].pick(l.tag, args), args...)
}

// Has reports whether there is a message with the key.
func (l *Language) Has(key string) bool { return l.messages[key] != nil }

func (l *Language) number(n int) string { return l.printer.Sprintf("%d", n) }

// languages are all the languages that have a message file.
type languages struct {
	all     []*Language
	matcher language.Matcher
}

func loadLanguages(files fs.FS) (*languages, error) {
	fallback, err := readMessages(files, fallbackLanguage)
	if err != nil {
		return nil, err
	}
	names, err := fs.Glob(files, "messages/*.txt")
	if err != nil {
		return nil, err
	}
	var (
		all  []*Language
		tags []language.Tag
	)
	for _, name := range names {
		l, err := loadLanguage(files, strings.TrimSuffix(path.Base(name), ".txt"), fallback)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		all, tags = append(all, l), append(tags, l.tag)
	}
	return &languages{all, language.NewMatcher(tags)}, nil
}

func loadLanguage(files fs.FS, name string, fallback messages) (*Language, error) {
	tag, err := language.Parse(name)
	if err != nil {
		return nil, err
	}
	own, err := readMessages(files, name)
	if err != nil {
		return nil, err
	}
	l := &Language{Tag: name, tag: tag, messages: maps.Clone(fallback), printer: message.NewPrinter(tag)}
	maps.Copy(l.messages, own)
	l.Name, l.Phrases = l.T("language.name"), comarc.Lang(l.T("language.phrases"))
	return l, nil
}

func readMessages(files fs.FS, name string) (messages, error) {
	text, err := fs.ReadFile(files, "messages/"+name+".txt")
	if err != nil {
		return nil, err
	}
	return parseMessages(string(text))
}

func (ls *languages) named(tag string) *Language {
	for _, l := range ls.all {
		if strings.EqualFold(l.Tag, tag) {
			return l
		}
	}
	return nil
}

// choose goes by the lang parameter, then the remembered choice, then
// Accept-Language.
func (ls *languages) choose(c *gin.Context) *Language {
	if l := ls.named(c.Query("lang")); l != nil {
		return l
	}
	remembered, _ := c.Cookie(languageCookie)
	if l := ls.named(remembered); l != nil {
		return l
	}
	header := c.GetHeader("Accept-Language")
	accepted, _, _ := language.ParseAcceptLanguage(header)
	if len(accepted) == 0 || header == "*" {
		return ls.named(defaultLanguage)
	}
	if _, i, confidence := ls.matcher.Match(accepted...); confidence > language.Low {
		return ls.all[i]
	}
	return ls.named(fallbackLanguage)
}

// remember keeps a choice made by the lang parameter for the following pages.
func (ls *languages) remember(c *gin.Context) {
	if l := ls.named(c.Query("lang")); l != nil {
		http.SetCookie(c.Writer, &http.Cookie{
			Name: languageCookie, Value: l.Tag, Path: "/", MaxAge: yearInSeconds,
			HttpOnly: true, SameSite: http.SameSiteLaxMode,
		})
	}
}
