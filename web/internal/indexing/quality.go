package indexing

import (
	"context"
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/check"
	"github.com/kazalka/kazalka/index"
)

// shownFindings keeps a page short; the command lists them all.
const shownFindings = 200

// recordRules stands for all the rules that one record can break by itself.
const recordRules = "format"

// ruleOrder puts first what misleads a reader most.
var ruleOrder = []string{
	"broader-cycle", "successor-cycle", "missing-link", "dead-link", "repeated-heading", "variant-is-heading",
	"shared-variant", "broader-and-related", "no-links", recordRules,
}

type qualityPage struct {
	DB        string
	Databases []string
	Records   int
	Total     int
	Rules     []*rule
}

type rule struct {
	Name     string
	Count    int
	Findings []finding
}

type finding struct {
	check.Finding
	Heading, OtherHeading string
}

func (p *pages) quality(c *gin.Context) {
	page := qualityPage{DB: c.Query("db"), Databases: p.DatabaseNames()}
	switch {
	case page.DB == "":
	case !p.Index.HasDatabase(page.DB):
		p.ui.Error(c, http.StatusNotFound, "error.database", page.DB)
		return
	default:
		if err := p.examine(c.Request.Context(), &page); err != nil {
			_ = c.Error(err)
			p.ui.Error(c, http.StatusInternalServerError, "error.internal")
			return
		}
	}
	p.ui.HTML(c, http.StatusOK, "quality.html", page)
}

func (p *pages) examine(ctx context.Context, page *qualityPage) error {
	for _, name := range ruleOrder {
		page.Rules = append(page.Rules, &rule{Name: name})
	}
	note := func(findings []check.Finding) {
		for _, f := range findings {
			r := page.Rules[slices.IndexFunc(ruleOrder, func(name string) bool { return name == f.Rule || name == recordRules })]
			if page.Total, r.Count = page.Total+1, r.Count+1; r.Count <= shownFindings {
				r.Findings = append(r.Findings, finding{f, p.heading(page.DB, f.ID), p.heading(page.DB, f.OtherID)})
			}
		}
	}
	var whole check.File
	for stored, err := range p.Index.Records(ctx, page.DB) {
		if err != nil {
			return err
		}
		page.Records++
		note(check.Record(stored.Record))
		whole.Add(stored.Record)
	}
	note(whole.Findings())
	note(whole.Advice())
	page.Rules = slices.DeleteFunc(page.Rules, func(r *rule) bool { return r.Count == 0 })
	return nil
}

// heading falls back on the id.
func (p *pages) heading(db, id string) string {
	if stored, err := p.Index.Record(index.Key{DB: db, ID: id}); err == nil {
		if a, err := comarc.Interpret(stored.Record); err == nil && a.Heading() != "" {
			return a.Heading()
		}
	}
	return id
}
