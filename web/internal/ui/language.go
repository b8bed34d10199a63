package ui

import (
	"cmp"
	"net/http"
	"sync"

	"github.com/gin-gonic/gin"
	"golang.org/x/text/language"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/web/internal/site"
)

const (
	languageCookie = "kazalka_lang"
	yearInSeconds  = 365 * 24 * 60 * 60
)

// Language is one language of the interface.
type Language struct {
	*locale.Language
	// Phrases is the same language, as package comarc names it.
	Phrases comarc.Lang
	Script  site.Script
}

var languages = sync.OnceValue(func() map[*locale.Language]*Language {
	all := map[*locale.Language]*Language{}
	for _, l := range locale.All() {
		all[l] = &Language{l, comarc.Lang(l.Tag), site.Script(l.Script)}
	}
	return all
})

// Language returns the language that the visitor's pages are in. It goes by the
// lang parameter, then the remembered choice, then Accept-Language, and then
// the operator's default.
func (r *Renderer) Language(c *gin.Context) *Language {
	const key = "ui.language"
	if known, ok := c.Value(key).(*Language); ok {
		return known
	}
	remembered, _ := c.Cookie(languageCookie)
	header := c.GetHeader("Accept-Language")
	last := locale.Default
	if accepted, _, _ := language.ParseAcceptLanguage(header); len(accepted) > 0 && header != "*" {
		last = locale.Fallback // the visitor reads none of ours
	}
	chosen := languages()[cmp.Or(
		locale.Match(c.Query("lang")), locale.Named(remembered), locale.Match(header), locale.Named(cmp.Or(r.site.DefaultLanguage(), last)),
	)]
	c.Set(key, chosen)
	return chosen
}

// rememberLanguage keeps a choice made by the lang parameter for the following pages.
func rememberLanguage(c *gin.Context) {
	if l := locale.Match(c.Query("lang")); l != nil {
		http.SetCookie(c.Writer, &http.Cookie{
			Name: languageCookie, Value: l.Tag, Path: "/", MaxAge: yearInSeconds,
			HttpOnly: true, SameSite: http.SameSiteLaxMode,
		})
	}
}
