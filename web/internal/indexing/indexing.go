package indexing

import (
	"embed"
	"html/template"
	"io/fs"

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
	r.GET("/quality", s.SignInFirst("/quality"), site.Unhurried(0), p.quality)
}
