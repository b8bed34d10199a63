package reconcile

import (
	"bytes"
	_ "embed"
	"html/template"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/web/internal/site"
)

//go:embed preview.html
var previewSource string

var previewPage = template.Must(template.New("preview").Parse(previewSource))

// preview is the one page that other sites may frame. It has nothing to run or submit.
func (s service) preview(c *gin.Context) {
	k := s.keyOf(c, c.Query("id"))
	e, err := s.liveEntry(c.Request.Context(), k)
	if err != nil {
		site.Fail(c, err)
		return
	}
	page := struct {
		Heading, Type, ID, Address string
		Lines                      []string
		Identifiers                []comarc.Identifier
	}{Heading: "No live record has this id"}
	status := http.StatusNotFound
	if e != nil {
		a := e.Authority
		status, page.Heading, page.Type, page.Identifiers = http.StatusOK, a.Heading(), typeOf(a.Entity).Name, a.Identifiers
		page.ID, page.Address = entityID(e.Key), s.BaseURL(c)+site.RecordPath(e.Key)
		page.Lines = strings.Split(strings.TrimSpace(a.Display(comarc.English)), "\n")[1:]
	}
	var html bytes.Buffer
	if err := previewPage.Execute(&html, page); err != nil {
		site.Fail(c, err)
		return
	}
	c.Header("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'")
	c.Data(status, "text/html; charset=utf-8", html.Bytes())
}

// view leads to a record's page. The manifest cannot point there itself, because
// clients escape the slash in an id.
func (s service) view(c *gin.Context) {
	k := s.keyOf(c, c.Query("id"))
	if k.DB == "" || k.ID == "" {
		fail(c, badRequest("an id has the form database/record"))
		return
	}
	c.Redirect(http.StatusFound, s.BaseURL(c)+site.RecordPath(k))
}
