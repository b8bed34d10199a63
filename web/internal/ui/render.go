package ui

import (
	"bytes"
	"fmt"
	"html/template"
	"io/fs"
	"net/http"
	"sync"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/web/internal/site"
)

const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// Site is what a page needs to know of the server.
type Site interface {
	IsCataloguer(*gin.Context) bool
	Mount() site.Mount
	DefaultLanguage() string
}

// Renderer renders one package's pages inside the layout.
type Renderer struct {
	site   Site
	assets assets
	pages  map[pageKey]func() (*template.Template, error)
}

type pageKey struct {
	language *Language
	name     string
}

// New prepares the pages in templates, which may call funcs. It panics when
// the embedded files cannot be read, as no test could then pass.
func New(s Site, templates fs.FS, funcs template.FuncMap) *Renderer {
	r, err := newRenderer(s, templates, funcs)
	if err != nil {
		panic("ui: " + err.Error())
	}
	return r
}

func newRenderer(s Site, templates fs.FS, funcs template.FuncMap) (*Renderer, error) {
	as, err := loadAssets(files)
	if err != nil {
		return nil, err
	}
	names, err := fs.Glob(templates, "*.html")
	if err != nil {
		return nil, err
	}
	parts, err := fs.Glob(templates, "parts/*.html")
	if err != nil {
		return nil, err
	}
	r := &Renderer{s, as, map[pageKey]func() (*template.Template, error){}}
	for _, l := range languages() {
		// A page is parsed at its first use, to keep start-up short.
		add := func(name string, from fs.FS, paths ...string) {
			r.pages[pageKey{l, name}] = sync.OnceValues(func() (*template.Template, error) {
				layout, err := template.New("layout.html").Funcs(r.funcs(l)).Funcs(funcs).ParseFS(files, "templates/layout.html")
				if err != nil {
					return nil, err
				}
				return layout.ParseFS(from, paths...)
			})
		}
		add(errorPage, files, "templates/"+errorPage)
		for _, name := range names {
			add(name, templates, append([]string{name}, parts...)...)
		}
	}
	return r, nil
}

func (r *Renderer) funcs(l *Language) template.FuncMap {
	return template.FuncMap{
		"t": func(key string, args ...any) (string, error) {
			if !l.Has(key) {
				return "", fmt.Errorf("no message has the key %q", key)
			}
			return l.T(key, args...), nil
		},
		"lang":    func() string { return l.Tag },
		"phrases": func() comarc.Lang { return l.Phrases },
		"number":  l.Number,
		"asset":   r.assets.url,
	}
}

// HTML answers with the page in the named file, whose templates get data as
// their dot. A page that fails to render gives an error page, never half a
// page, and the cause is left in c.Errors.
func (r *Renderer) HTML(c *gin.Context, status int, name string, data any) {
	l := r.Language(c)
	f := r.frame(c, l, data)
	var body bytes.Buffer
	if err := r.execute(&body, pageKey{l, name}, f); err != nil {
		_ = c.Error(err)
		if name == errorPage {
			c.AbortWithStatus(http.StatusInternalServerError)
			return
		}
		r.Error(c, http.StatusInternalServerError, "error.internal")
		return
	}

	rememberLanguage(c)
	h := c.Writer.Header()
	h.Set("Content-Security-Policy", contentSecurityPolicy)
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Referrer-Policy", "same-origin")
	h.Set("Content-Language", l.Tag)
	h.Add("Vary", "Accept-Language, Cookie")
	if f.Cataloguer {
		h.Set("Cache-Control", "no-store")
	} else if h.Get("Cache-Control") == "" {
		h.Set("Cache-Control", "no-cache")
	}
	c.Data(status, "text/html; charset=utf-8", r.site.Mount().Page(body.Bytes()))
}

func (r *Renderer) execute(body *bytes.Buffer, key pageKey, f frame) error {
	parse, ok := r.pages[key]
	if !ok {
		return fmt.Errorf("no page is named %q", key.name)
	}
	page, err := parse()
	if err != nil {
		return err
	}
	return page.Execute(body, f)
}

const errorPage = "error.html"

// Error answers with an error page that gives the message with the key, and
// aborts the handler chain.
func (r *Renderer) Error(c *gin.Context, status int, key string, args ...any) {
	l := r.Language(c)
	title := fmt.Sprintf("error.title.%d", status)
	if !l.Has(title) {
		title = "error.title"
	}
	r.HTML(c, status, errorPage, struct {
		Status         int
		Title, Message string
	}{status, l.T(title), l.T(key, args...)})
	c.Abort()
}
