package pages

import (
	"slices"

	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

// inScript is the entry with the reader's script first, in its own heading and
// in those of the records that it leads to.
func (p *pages) inScript(script site.Script, e *query.Entry) *query.Entry {
	e = new(*e)
	if i := script.Heading(e.Authority); i > 0 {
		e.Authority = new(*e.Authority)
		e.Authority.AccessPoints, e.Targets = swapped(e.Authority.AccessPoints, i), swapped(e.Targets, i)
	}
	for _, links := range []*[]query.Link{&e.Successors, &e.Broader, &e.Related} {
		*links = slices.Clone(*links)
		for i, link := range *links {
			if link.Found() {
				(*links)[i].Heading = p.site.HeadingIn(script, link.Key(), link.Heading)
			}
		}
	}
	return e
}

// swapped is a copy in which the first item and the ith have changed places.
func swapped[T any](list []T, i int) []T {
	list = slices.Clone(list)
	if i < len(list) {
		list[0], list[i] = list[i], list[0]
	}
	return list
}
