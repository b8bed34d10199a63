package review

import (
	"embed"
	"errors"
	"html/template"
	"io/fs"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/web/internal/site"
	"github.com/kazalka/kazalka/web/internal/ui"
)

//go:embed templates
var files embed.FS

// desk is what the routes and the pages share.
type desk struct {
	*site.Site
	ledger  *duplicates.Ledger
	backlog *duplicates.Backlog
	scanner *scanner
	pages   *ui.Renderer
}

// Register adds the routes and the pages.
func Register(r gin.IRouter, s *site.Site) {
	templates, _ := fs.Sub(files, "templates") // fails only for a malformed name
	backlog := duplicates.NewBacklog(s.Index, s.ReadOnly)
	d := &desk{
		Site: s, ledger: duplicates.NewLedger(s.Index), backlog: backlog, scanner: &scanner{ix: s.Index, backlog: backlog, logger: s.Logger},
		pages: ui.New(s, templates, template.FuncMap{
			"recordPath": func(r duplicates.Ref) string { return site.RecordPath(r.Key()) },
			"pairPath":   pairPath,
			"percent":    func(share float64) int { return min(int(100*share), 99) },
			"sides":      bySide,
		}),
	}
	s.WhileServing(d.scanner.follow)

	api := r.Group("/api/v1/duplicates")
	api.GET("/check", site.CORS, s.RefuseWrongKey, d.getCheck)
	api.POST("/check", s.RefuseWrongKey, d.postCheck)
	api.Use(s.RequireCataloguer)
	api.GET("", site.Unhurried(0), d.getPairs)
	api.GET("/scan", d.getScan)
	api.POST("/scan", d.postScan)
	api.DELETE("/scan", d.deleteScan)
	api.GET("/preview", d.getPreview)
	api.GET("/decisions", d.getDecisions)
	api.POST("/decisions", s.RequireWritable, d.postDecision)
	api.POST("/decisions/:number/undo", s.RequireWritable, d.postUndo)
	api.GET("/merges", d.getMerges)

	pages := r.Group("/review")
	pages.GET("/check", d.checkPage)
	pages.POST("/check", d.checkPage)
	pages.Use(s.SignInFirst(queuePath), s.RequireCataloguer)
	pages.GET("", d.queuePage)
	pages.GET("/pair", d.pairPage)
	pages.GET("/merge", d.mergePage)
	pages.GET("/log", d.logPage)
	pages.POST("/scan", d.scanForm)
	pages.POST("/decide", d.decideForm)
	pages.POST("/undo", d.undoForm)
}

// badRequest is a fault in the parameters or the body of a request.
type badRequest string

func (b badRequest) Error() string { return string(b) }

// explain is [site.Explain] with the refusals of package duplicates.
func explain(c *gin.Context, err error) site.Details {
	_, bad := errors.AsType[badRequest](err)
	switch {
	case bad, errors.Is(err, duplicates.ErrInvalid):
		return site.Details{Status: http.StatusBadRequest, Detail: err.Error()}
	case errors.Is(err, duplicates.ErrStale), errors.Is(err, errScanning):
		return site.Details{Status: http.StatusConflict, Detail: err.Error()}
	case errors.Is(err, duplicates.ErrNoDecision):
		return site.Details{Status: http.StatusNotFound, Detail: err.Error()}
	}
	return site.Explain(c, err)
}
