package indexing

import (
	"embed"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
	"github.com/kazalka/kazalka/web/internal/ui"
)

//go:embed templates
var files embed.FS

type pages struct {
	*site.Site
	ui *ui.Renderer
}

// Register adds the pages.
func Register(r gin.IRouter, s *site.Site) {
	templates, _ := fs.Sub(files, "templates") // fails only for a malformed name
	p := &pages{s, ui.New(s, templates, template.FuncMap{
		"recordPath": func(db, id string) string { return site.RecordPath(index.Key{DB: db, ID: id}) },
	})}
	r.GET("/terms", p.desk)
	r.POST("/terms", p.desk)
	r.GET("/quality", p.requireSignIn, site.Unhurried(0), p.quality)
}

func (p *pages) requireSignIn(c *gin.Context) {
	if !p.IsCataloguer(c) {
		c.Redirect(http.StatusSeeOther, "/signin?next="+url.QueryEscape(c.Request.URL.RequestURI()))
		c.Abort()
	}
}

func (p *pages) databases() (names []string) {
	for _, db := range p.Index.Databases() {
		names = append(names, db.Name)
	}
	return names
}
