package pages

import (
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/ui"
)

type taggedPage struct {
	Head   recordHead
	Leader string
	Fields []taggedField
	// Whole is set for a cataloguer, from whom nothing is withheld.
	Whole bool
}

type taggedField struct {
	comarc.Field
	// Indicators are empty in a control field, and a blank is #.
	Indicators string
	Private    bool
}

func (p *pages) taggedPage(c *gin.Context, head recordHead, e *query.Entry) taggedPage {
	page := taggedPage{Head: head, Leader: e.Record.Leader, Whole: p.site.IsCataloguer(c)}
	if page.Whole {
		page.Fields = taggedFields(e.Record)
	} else {
		page.Fields = taggedFields(e.Record.Public())
	}
	return page
}

// taggedFields marks as private each field that the public does not see whole.
func taggedFields(r *comarc.Record) []taggedField {
	public := map[string]bool{}
	for _, f := range r.Public().Fields {
		public[newTaggedField(f).String()] = true
	}
	fields := make([]taggedField, len(r.Fields))
	for i, f := range r.Fields {
		fields[i] = newTaggedField(f)
		fields[i].Private = !public[fields[i].String()]
	}
	return fields
}

func privateFields(r *comarc.Record) []taggedField {
	return slices.DeleteFunc(taggedFields(r), func(f taggedField) bool { return !f.Private })
}

func newTaggedField(f comarc.Field) taggedField {
	if f.IsControl() {
		return taggedField{Field: f}
	}
	return taggedField{Field: f, Indicators: ui.Indicators(f)}
}

func (f taggedField) String() string { return ui.FieldLine(f.Field) }
