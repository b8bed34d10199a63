package indexing

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/query"
)

const (
	shownSuggestions = 30
	shownLinks       = 8
)

type deskPage struct {
	Text, DB  string
	Databases []string
	// Asked is set once there is a text, whether or not it has terms.
	Asked  bool
	Groups []group

	Rows            []row
	COMARC, MARC21  string
	Focus           string
	Said, Refused   *message
	TextProblem     string
	SeveralThesauri bool
}

type group struct {
	Name        subjects.Group
	Suggestions []suggestion
}

type suggestion struct {
	subjects.Suggestion
	Box               box
	Broader, Narrower []box
	// More counts the narrower terms that are left to the record's page.
	More int
}

// box is a term's tick box. A term may have several on the page.
type box struct {
	ID, Value, Heading string
	Ticked, Focused    bool
}

// row is one heading of the list.
type row struct {
	subjects.Heading
	Number  int
	Spelled string
	// Offers are the suggested terms that may subdivide it.
	Offers []string
}

func controlID(verb string, row int) string { return verb + "-" + strconv.Itoa(row) }

func (p *pages) desk(c *gin.Context) {
	if err := c.Request.ParseForm(); err != nil {
		p.ui.Error(c, http.StatusBadRequest, "terms.too-long")
		return
	}
	form := c.Request.Form
	// A browser sends each line end as two bytes, which the indexer did not paste.
	page := deskPage{Text: strings.ReplaceAll(form.Get("text"), "\r\n", "\n"), DB: form.Get("db"), Databases: p.DatabaseNames()}
	l := &list{pages: p}
	status, err := http.StatusOK, l.follow(c, form)
	if err == nil {
		err = p.fill(c, &page, l)
	}
	if bad, ok := errors.AsType[*query.Error](err); ok {
		if status, page.TextProblem = http.StatusBadRequest, "error.address"; bad.Cause == query.QueryTooLong {
			page.TextProblem = "terms.too-long"
		}
	} else if err != nil {
		_ = c.Error(err)
		p.ui.Error(c, http.StatusInternalServerError, "error.internal")
		return
	}
	p.ui.HTML(c, status, "desk.html", page)
}

// follow restores the list from the form, and takes the step that the form asks for.
// What was typed counts whichever button was pressed, since Enter presses the first.
func (l *list) follow(c *gin.Context, form url.Values) error {
	chosen := form["chosen"][:min(len(form["chosen"]), maxHeadings)]
	for _, spelled := range chosen {
		if err := l.add(spelled); err != nil {
			return err
		}
	}
	verb, operand, _ := strings.Cut(form.Get("do"), " ")
	if box, key, _ := strings.Cut(operand, " "); verb == "tick" {
		l.focus = box
		return l.tick(key)
	} else if operand != "" {
		l.change(verb, operand)
		return nil
	}
	for i, spelled := range chosen {
		if typed := strings.TrimSpace(form.Get(controlID("subdivide", i))); typed != "" {
			return l.subdivide(c.Request.Context(), spelled, typed)
		}
	}
	if typed := strings.TrimSpace(form.Get("other")); typed != "" {
		db := form.Get("db")
		if thesauri, err := l.Subjects.Thesauri(); db == "" && err == nil && len(thesauri) == 1 {
			db = thesauri[0]
		}
		return l.addTyped(c.Request.Context(), db, typed)
	}
	if verb == "suggest" {
		l.focus = "box-0"
	}
	return nil
}

// fill shows the list even when the text is refused.
func (p *pages) fill(c *gin.Context, page *deskPage, l *list) (err error) {
	page.Focus, page.Said, page.Refused = l.focus, l.said, l.refused
	if page.COMARC, page.MARC21, err = l.fields(); err != nil {
		return err
	}
	var result subjects.Result
	if page.Asked = strings.TrimSpace(page.Text) != ""; page.Asked {
		request := subjects.Request{Text: page.Text, DB: page.DB, Limit: shownSuggestions, Lang: p.ui.Language(c).Phrases}
		result, err = p.Subjects.Suggest(c.Request.Context(), request)
	}
	page.Groups, page.Rows = l.groups(result.Hits), l.rows(result.Hits)
	page.SeveralThesauri = slices.ContainsFunc(result.Hits, func(s subjects.Suggestion) bool { return s.DB != result.Hits[0].DB })
	if page.Focus == "" && !page.Asked {
		page.Focus = "text"
	}
	return err
}

func (l *list) groups(hits []subjects.Suggestion) (groups []group) {
	boxes := 0
	boxOf := func(db string, term subjects.Link) box {
		id, key := controlID("box", boxes), spellKey(index.Key{DB: db, ID: term.ID})
		boxes++
		return box{ID: id, Value: "tick " + id + " " + key, Heading: term.Heading, Ticked: l.has(key), Focused: id == l.focus}
	}
	for _, name := range subjects.Groups {
		g := group{Name: name}
		for _, hit := range hits {
			if hit.Group != name {
				continue
			}
			s := suggestion{Suggestion: hit, Box: boxOf(hit.DB, subjects.Link{ID: hit.ID, Heading: hit.Heading}), More: max(0, len(hit.Narrower)-shownLinks)}
			for _, link := range hit.Broader[:min(len(hit.Broader), shownLinks)] {
				s.Broader = append(s.Broader, boxOf(hit.DB, link))
			}
			for _, link := range hit.Narrower[:min(len(hit.Narrower), shownLinks)] {
				s.Narrower = append(s.Narrower, boxOf(hit.DB, link))
			}
			g.Suggestions = append(g.Suggestions, s)
		}
		if len(g.Suggestions) > 0 {
			groups = append(groups, g)
		}
	}
	return groups
}

func (l *list) rows(hits []subjects.Suggestion) (rows []row) {
	if len(l.headings) == 0 {
		return nil
	}
	var terms []subjects.Term
	for _, hit := range hits {
		if t, err := l.term(hit.DB, hit.ID); err == nil {
			terms = append(terms, t)
		}
	}
	for i, h := range l.headings {
		r := row{Heading: h, Number: i, Spelled: spell(h)}
		for _, t := range terms {
			if h.Allows(subjects.Subdivision{Term: &t}) {
				r.Offers = append(r.Offers, t.Heading())
			}
		}
		rows = append(rows, r)
	}
	return rows
}
