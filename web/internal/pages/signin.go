package pages

import (
	"errors"
	"net/http"
	"strings"
	"unicode"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/site"
)

type signInPage struct {
	Next string
	// Refusal is the key of a message.
	Refusal string
	// Stranger is someone whom the proxy has signed in, but who is no user here.
	Stranger string
}

// signInForm also takes the key in the address, for the link that the demo prints.
func (p *pages) signInForm(c *gin.Context) {
	next := localPath(c.Query("next"))
	// Another site's image or frame must not use up a visitor's attempts.
	destination := c.GetHeader("Sec-Fetch-Dest")
	switch key := c.Query("key"); {
	case key != "" && (destination == "" || destination == "document"):
		p.tryKey(c, key, next)
	case p.site.IsCataloguer(c):
		c.Redirect(http.StatusSeeOther, next)
	default:
		p.ui.HTML(c, http.StatusOK, "signin.html", signInPage{Next: next, Stranger: p.site.ProxyUser(c)})
	}
}

func (p *pages) signIn(c *gin.Context) {
	p.tryKey(c, strings.TrimSpace(c.PostForm("key")), localPath(c.PostForm("next")))
}

func (p *pages) tryKey(c *gin.Context, key, next string) {
	err := p.site.SignIn(c, key)
	if err == nil {
		c.Redirect(http.StatusSeeOther, next)
		return
	}
	page := signInPage{Next: next, Refusal: "signin.wrong"}
	switch {
	case errors.Is(err, site.ErrTooManyAttempts):
		page.Refusal = "signin.limit"
	case errors.Is(err, site.ErrCrossSite):
		page.Refusal = "signin.cross-site"
	case !errors.Is(err, site.ErrWrongKey):
		page.Refusal = "error.internal"
	}
	p.ui.HTML(c, site.Explain(c, err).Status, "signin.html", page)
}

func (p *pages) signOut(c *gin.Context) {
	p.site.SignOut(c)
	c.Redirect(http.StatusSeeOther, "/")
}

// localPath returns path if it cannot lead off this site, and otherwise "/".
// Browsers read a backslash as a slash, and drop tabs and line breaks.
func localPath(path string) string {
	if !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") ||
		strings.Contains(path, `\`) || strings.ContainsFunc(path, unicode.IsControl) {
		return "/"
	}
	return path
}
