package reconcile

import (
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
)

// The limits on one request for data extension.
const (
	maxEntities = 500
	maxColumns  = 32
)

type extension struct {
	IDs        []string `json:"ids"`
	Properties []struct {
		ID string `json:"id"`
	} `json:"properties"`
}

type table struct {
	Columns []named                      `json:"meta"`
	Rows    map[string]map[string][]cell `json:"rows"`
}

// extend gives an id without a live record a row of empty cells.
func (s service) extend(c *gin.Context, q extension) (table, error) {
	t := table{Columns: []named{}, Rows: map[string]map[string][]cell{}}
	switch {
	case q.IDs == nil || q.Properties == nil:
		return t, badRequest("a data extension query needs ids and properties")
	case len(q.IDs) > maxEntities:
		return t, tooMany("ids", maxEntities)
	case len(q.Properties) > maxColumns:
		return t, tooMany("properties", maxColumns)
	}
	var columns []property
	for _, asked := range q.Properties {
		p, ok := findProperty(asked.ID)
		if !ok {
			return t, badRequest("there is no property %.80q", asked.ID)
		}
		columns, t.Columns = append(columns, p), append(t.Columns, named{ID: p.ID, Name: p.Name})
	}
	for _, id := range q.IDs {
		e, err := s.liveEntry(c.Request.Context(), s.keyOf(c, id))
		if err != nil {
			return t, err
		}
		row := make(map[string][]cell, len(columns))
		for _, p := range columns {
			if row[p.ID] = []cell{}; e != nil {
				row[p.ID] = append(row[p.ID], p.cells(e)...)
			}
		}
		t.Rows[id] = row
	}
	return t, nil
}

func proposeProperties(c *gin.Context) {
	reply := struct {
		Type       string  `json:"type,omitempty"`
		Limit      int     `json:"limit,omitempty"`
		Properties []named `json:"properties"`
	}{Type: c.Query("type")}
	var ok bool
	if reply.Limit, ok = count(c, "limit"); !ok {
		return
	}
	entity := comarc.Entity(reply.Type)
	for _, p := range properties {
		fits := p.of == nil || slices.Contains(p.of, entity) || !slices.Contains(comarc.Entities(), entity)
		if fits && (reply.Limit == 0 || len(reply.Properties) < reply.Limit) {
			reply.Properties = append(reply.Properties, p.named)
		}
	}
	c.JSON(http.StatusOK, reply)
}
