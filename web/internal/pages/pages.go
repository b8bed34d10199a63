package pages

import (
	"embed"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/linkeddata"
	"github.com/kazalka/kazalka/web/internal/site"
	"github.com/kazalka/kazalka/web/internal/ui"
)

//go:embed templates
var embedded embed.FS

type pages struct {
	site *site.Site
	ui   *ui.Renderer
}

// Register adds the pages and their assets, and gives the site its error page.
func Register(r gin.IRouter, s *site.Site) {
	templates, _ := fs.Sub(embedded, "templates") // fails only for an invalid name
	p := &pages{s, ui.New(s, templates, template.FuncMap{
		"recordPath":    recordPath,
		"categoryLabel": categoryLabel,
		"linkified":     linkified,
		"upper":         strings.ToUpper,
	})}
	s.ErrorPage = p.errorPage
	p.ui.ServeAssets(r)

	r.GET("/", p.search)
	r.GET("/browse", p.browse)
	r.GET("/thesaurus", p.thesaurus)
	r.GET(site.RecordRoute, linkeddata.Negotiate(s), p.record)
	r.POST(restorePath+site.KeyRoute, p.restore)
	r.GET("/help", p.help)
	r.GET("/widget", p.widget)
	r.GET("/signin", p.signInForm)
	r.POST("/signin", p.signIn)
	r.POST("/signout", p.signOut)
	r.GET("/robots.txt", p.robots)
}

// fail answers with the error page that fits err.
func (p *pages) fail(c *gin.Context, err error) {
	problem := site.Explain(c, err)
	if problem.Cause == query.UnknownDatabase {
		p.ui.Error(c, problem.Status, "error.database", c.Query("db"))
		return
	}
	p.errorPage(c, problem.Status)
}

func (p *pages) errorPage(c *gin.Context, status int) {
	key := "error.internal"
	switch status {
	case http.StatusBadRequest:
		key = "error.address"
	case http.StatusForbidden:
		key = "error.forbidden"
	case http.StatusNotFound:
		key = "error.page"
	case http.StatusServiceUnavailable:
		key = "error.busy"
	}
	p.ui.Error(c, status, key)
}

// robots leaves records and the thesaurus to crawlers, and keeps them out of the
// endless combinations of queries and cursors.
func (p *pages) robots(c *gin.Context) {
	c.String(http.StatusOK, "User-agent: *\nDisallow: %[1]s/?\nDisallow: %[1]s/browse?\nDisallow: %[1]s/signin\n", p.site.Mount())
}

func recordPath(db, id string) string { return site.RecordPath(index.Key{DB: db, ID: id}) }

// address is the request's own, with the named parameters changed. Changes come
// in pairs of name and value, and an empty value removes the parameter.
func address(c *gin.Context, changes ...string) string {
	params := c.Request.URL.Query()
	for i := 0; i < len(changes); i += 2 {
		params.Set(changes[i], changes[i+1])
	}
	for name := range params {
		if params.Get(name) == "" {
			params.Del(name)
		}
	}
	return (&url.URL{Path: c.Request.URL.Path, RawPath: c.Request.URL.RawPath, RawQuery: params.Encode()}).String()
}

// authority reads a listed record for what a list shows beyond its heading. A
// record that has just gone is listed without that.
func (p *pages) authority(db, id string) *comarc.Authority {
	if stored, err := p.site.Index.Record(index.Key{DB: db, ID: id}); err == nil {
		if a, err := comarc.Interpret(stored.Record); err == nil {
			return a
		}
	}
	return &comarc.Authority{}
}

func categoryLabel(code string, lang comarc.Lang) string {
	if label := comarc.CategoryLabel(code, lang); label != "" {
		return capitalized(label)
	}
	return code
}
