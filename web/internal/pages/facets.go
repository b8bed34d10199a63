package pages

import (
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/ui"
)

// facet is one way to narrow a search. Name is its parameter.
type facet struct {
	Name    string
	Choices []choice
}

// choice is a link among alternatives. A chosen facet's link undoes it.
type choice struct {
	Label, URL string
	Count      int
	Chosen     bool
}

func facets(c *gin.Context, l *ui.Language, result query.Result) []facet {
	if result.Facets == nil {
		return nil
	}
	var all []facet
	add := func(name string, counts []query.Count, label func(string) string) {
		f, chosen := facet{Name: name}, c.Query(name)
		if chosen != "" && !slices.ContainsFunc(counts, func(n query.Count) bool { return n.Value == chosen }) {
			counts = append([]query.Count{{Value: chosen, Count: result.Total}}, counts...)
		}
		for _, n := range counts {
			switch {
			case n.Value == chosen:
				f.Choices = append(f.Choices, choice{label(n.Value), address(c, name, "", "page", ""), n.Count, true})
			case n.Count != result.Total: // or it would narrow nothing
				f.Choices = append(f.Choices, choice{label(n.Value), address(c, name, n.Value, "page", ""), n.Count, false})
			}
		}
		if f.Choices != nil {
			all = append(all, f)
		}
	}
	add("entity", result.Facets.Entity, func(list string) string { return entityLabels(l, list) })
	add("db", result.Facets.DB, strings.ToUpper)
	add("type", result.Facets.Type, func(recordType string) string { return l.T("type." + recordType) })
	add("category", result.Facets.Category, func(code string) string { return categoryLabel(code, l.Phrases) })
	return all
}

// entityLabels names the kinds of heading in a comma-separated list.
func entityLabels(l *ui.Language, list string) string {
	labels := strings.Split(list, ",")
	for i, entity := range labels {
		labels[i] = l.T("entity." + entity)
	}
	return strings.Join(labels, ", ")
}
