package api

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

// hierarchy is a term's place in its thesaurus.
type hierarchy struct {
	Term      query.Link     `json:"term"`
	Broader   []query.Link   `json:"broader"`
	Narrower  []query.Link   `json:"narrower"`
	Related   []query.Link   `json:"related"`
	Paths     [][]query.Link `json:"paths"`
	Truncated bool           `json:"truncated"`
}

func (h handlers) hierarchy(c *gin.Context) error {
	e, err := h.Searcher.Entry(c.Request.Context(), site.Key(c))
	if err != nil {
		return err
	}
	if e.Authority.Status != comarc.Live {
		leadOn(c, e, hierarchyPath)
		return nil
	}
	ancestry, err := h.Searcher.Paths(c.Request.Context(), e.Key)
	if err != nil {
		return err
	}
	a := e.Authority
	c.JSON(http.StatusOK, hierarchy{
		Term:    query.Link{DB: e.DB, ID: e.ID, Heading: a.Heading(), Entity: a.Entity, Type: a.Type},
		Broader: orEmpty(e.Broader), Narrower: orEmpty(e.Narrower), Related: orEmpty(e.Related),
		Paths: ancestry.Paths, Truncated: e.Truncated || ancestry.Truncated,
	})
	return nil
}

func (h handlers) descendants(c *gin.Context) error {
	var depth, limit int
	p := params{raw: c.Request.URL.RawQuery}
	for name, value := range p.all() {
		switch name {
		case "depth":
			depth = p.number(name, value, 1)
		case "limit":
			limit = p.number(name, value, 1)
		}
	}
	if p.err != nil {
		return p.err
	}
	e, err := h.Searcher.Entry(c.Request.Context(), site.Key(c))
	if err != nil {
		return err
	}
	if e.Authority.Status != comarc.Live {
		leadOn(c, e, descendantsPath)
		return nil
	}
	subtree, err := h.Searcher.Descendants(c.Request.Context(), e.Key, depth, limit)
	if err != nil {
		return err
	}
	c.JSON(http.StatusOK, subtree)
	return nil
}
