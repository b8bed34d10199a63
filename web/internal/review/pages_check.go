package review

import (
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
)

type checkView struct {
	duplicates.CheckRequest
	DraftText string
	Entities  []comarc.Entity
	Databases []string

	Asked             bool
	Problem           *problem
	Likely, Namesakes []duplicates.Candidate
}

func (d *desk) checkPage(c *gin.Context) {
	err := unreadable("the form cannot be read", c.Request.ParseForm())
	form := c.Request.FormValue
	v := checkView{
		CheckRequest: duplicates.CheckRequest{Name: form("name"), Dates: form("dates"), Entity: comarc.Entity(form("entity")), DB: form("db")},
		DraftText:    form("draft"), Entities: comarc.Entities(), Databases: d.DatabaseNames(),
	}
	if err == nil && strings.TrimSpace(v.DraftText) != "" {
		v.Draft, err = readDraft(strings.NewReader(v.DraftText))
	}
	var candidates []duplicates.Candidate
	if v.Asked = v.Draft != nil || strings.TrimSpace(v.Name) != ""; err == nil && v.Asked {
		candidates, err = d.check(c, v.CheckRequest, d.pages.Language(c).Phrases)
	}
	status := http.StatusOK
	if err != nil {
		status, v.Problem = problemOf(c, err)
	}
	for _, candidate := range candidates {
		if candidate.Verdict == duplicates.Namesake {
			v.Namesakes = append(v.Namesakes, candidate)
		} else {
			v.Likely = append(v.Likely, candidate)
		}
	}
	d.pages.HTML(c, status, "check.html", v)
}
