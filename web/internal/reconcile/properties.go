package reconcile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// A property is something that a client can fetch of a record. Dates and
// identifiers can also be sent with a query.
type property struct {
	named
	// of lists the kinds of heading that it is proposed for; none means all.
	of    []comarc.Entity
	cells func(*query.Entry) []cell

	date         func(*comarc.Authority) comarc.Date
	isIdentifier bool
	// scheme limits an identifier to one kind.
	scheme string
}

func (p property) sharpens() bool { return p.date != nil || p.isIdentifier }

// A cell is a text, an integer or an entity.
type cell struct {
	Text   string `json:"str,omitempty"`
	Number int    `json:"int,omitempty"`
	ID     string `json:"id,omitempty"`
	Name   string `json:"name,omitempty"`
}

func birth(a *comarc.Authority) comarc.Date { return a.Birth }
func death(a *comarc.Authority) comarc.Date { return a.Death }

var properties = [...]property{
	dated(named{"birthYear", "Birth year", "Also the year that a body or work began"}, birth, yearCells),
	dated(named{"deathYear", "Death year", "Also the year that a body ended"}, death, yearCells),
	identified(named{"identifier", "Identifier", "Any identifier, in any usual spelling"}, ""),
	identified(named{ID: "isni", Name: "ISNI"}, "isni", comarc.Person, comarc.Corporate),
	identified(named{ID: "orcid", Name: "ORCID"}, "orcid", comarc.Person),
	identified(named{ID: "researcher", Name: "Researcher code"}, "researcher", comarc.Person),
	dated(named{"birthDate", "Birth date", "As far as it is known, such as 1913-04-14"}, birth, dateCells),
	dated(named{"deathDate", "Death date", "As far as it is known, such as 1993-09-29"}, death, dateCells),
	forms(named{ID: "heading", Name: "Authorized form"}, comarc.Preferred),
	forms(named{ID: "variant", Name: "Variant forms"}, comarc.Variant),
	forms(named{ID: "otherLanguage", Name: "Forms in other languages"}, comarc.OtherLanguage),
	linked(named{ID: "broader", Name: "Broader terms"}, func(e *query.Entry) []query.Link { return e.Broader }),
	linked(named{ID: "narrower", Name: "Narrower terms"}, func(e *query.Entry) []query.Link { return e.Narrower }),
	linked(named{ID: "related", Name: "Related headings"}, func(e *query.Entry) []query.Link { return e.Related }),
	{named: named{ID: "note", Name: "Public notes"}, cells: noteCells},
	{named: named{"recordId", "Record id", "As a bibliographic record's $3 holds it"}, cells: func(e *query.Entry) []cell { return []cell{{Text: e.ID}} }},
}

func findProperty(id string) (property, bool) {
	for _, p := range properties {
		if p.ID == id {
			return p, true
		}
	}
	return property{}, false
}

func dated(n named, date func(*comarc.Authority) comarc.Date, cells func(comarc.Date) []cell) property {
	return property{
		named: n, date: date, of: []comarc.Entity{comarc.Person, comarc.Corporate, comarc.Family},
		cells: func(e *query.Entry) []cell { return cells(date(e.Authority)) },
	}
}

func yearCells(d comarc.Date) []cell {
	year, _ := strconv.Atoi(d.Year)
	if year == 0 {
		return nil
	}
	if d.BCE {
		year = -year
	}
	return []cell{{Number: year}}
}

// dateCells is text, as the protocol's dates need a day and even an hour.
func dateCells(d comarc.Date) []cell {
	if d.Year == "" {
		return nil
	}
	text := strings.ReplaceAll(d.Year, "?", "X")
	for _, part := range []int{d.Month, d.Day} {
		if part == 0 {
			break
		}
		text += fmt.Sprintf("-%02d", part)
	}
	if d.Uncertain {
		text += "?"
	}
	if d.BCE {
		text += " BCE"
	}
	return []cell{{Text: text}}
}

func identified(n named, scheme string, of ...comarc.Entity) property {
	return property{named: n, of: of, isIdentifier: true, scheme: scheme, cells: func(e *query.Entry) (cells []cell) {
		for _, id := range identifiersOf(e.Authority, scheme) {
			if scheme == "" {
				cells = append(cells, cell{Text: id.Display()})
			} else {
				cells = append(cells, cell{Text: id.Value})
			}
		}
		return cells
	}}
}

func identifiersOf(a *comarc.Authority, scheme string) []comarc.Identifier {
	return slices.DeleteFunc(slices.Clone(a.Identifiers), func(id comarc.Identifier) bool { return scheme != "" && id.Scheme != scheme })
}

func forms(n named, role comarc.Role) property {
	return property{named: n, cells: func(e *query.Entry) (cells []cell) {
		for _, p := range e.Authority.AccessPoints {
			if c := (cell{Text: p.Text}); p.Role == role && !slices.Contains(cells, c) {
				cells = append(cells, c)
			}
		}
		return cells
	}}
}

func linked(n named, links func(*query.Entry) []query.Link) property {
	return property{named: n, cells: func(e *query.Entry) (cells []cell) {
		for _, l := range links(e) {
			if l.Found() {
				cells = append(cells, cell{ID: entityID(l.Key()), Name: l.Heading})
			} else {
				cells = append(cells, cell{Text: l.Heading})
			}
		}
		return cells
	}}
}

func noteCells(e *query.Entry) (cells []cell) {
	for _, n := range e.Authority.Notes {
		cells = append(cells, cell{Text: n.Text})
	}
	return cells
}
