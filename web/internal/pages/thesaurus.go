package pages

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

const termsPerPage = 60

type thesaurusPage struct {
	// Box searches the thesaurus alone.
	Box        searchBox
	Browse     string
	Terms      int
	Categories []category
	// Top are the terms that have no broader one.
	Top []*branch
	// Lang is the language of the terms.
	Lang  string
	Pager pager
}

type category struct {
	choice
	Subcategories []choice
}

type categoryPage struct {
	Code string
	// Family is the category that Code is, or is under.
	Family category
	Total  int
	Terms  []hit
	Pager  pager
}

func (p *pages) thesaurus(c *gin.Context) {
	if code := c.Query("category"); code != "" {
		p.category(c, code)
		return
	}
	all, err := p.list(c, query.Filter{Entities: []comarc.Entity{comarc.Topic, comarc.Form}}, 0, 1)
	if err != nil {
		p.fail(c, err)
		return
	}
	page := thesaurusPage{Terms: all.Total, Categories: categories(all, "", p.ui.Language(c).Phrases)}
	if len(all.Hits) > 0 {
		page.Lang = languageTag(p.authority(all.Hits[0].DB, all.Hits[0].ID).Language)
	}
	// A thesaurus that has a database to itself holds places and names as well.
	if all.Facets != nil && len(all.Facets.DB) == 1 {
		page.Box.DB = all.Facets.DB[0].Value
		page.Browse = "/browse?db=" + url.QueryEscape(page.Box.DB)
	} else {
		page.Box.Entity = string(comarc.Topic + "," + comarc.Form)
		page.Browse = "/browse?entity=" + url.QueryEscape(page.Box.Entity)
	}
	if page.Top, page.Pager, err = p.topTerms(c); err != nil {
		p.fail(c, err)
	} else if !page.Pager.redirectPastEnd(c) {
		p.ui.HTML(c, http.StatusOK, "thesaurus.html", page)
	}
}

func (p *pages) topTerms(c *gin.Context) ([]*branch, pager, error) {
	ctx, number := c.Request.Context(), pageNumber(c, termsPerPage)
	top, err := p.site.Searcher.Search(ctx, query.Request{
		Expr: query.Clause{Scope: query.TopTerms}, Filter: query.Filter{Type: comarc.AuthorityRecord},
		Offset: (number - 1) * termsPerPage, Limit: termsPerPage,
	})
	if err != nil {
		return nil, pager{}, err
	}
	branches := make([]*branch, len(top.Hits))
	for i, h := range top.Hits {
		link := query.Link{DB: h.DB, ID: h.ID, Heading: h.Heading}
		below, err := p.site.Searcher.Descendants(ctx, link.Key(), 1, 1)
		if err != nil {
			return nil, pager{}, err
		}
		branches[i] = &branch{Link: link, Leaf: len(below.Terms) == 0}
	}
	return branches, newPager(c, number, termsPerPage, top.Total), nil
}

func (p *pages) category(c *gin.Context, code string) {
	if !slices.Contains(comarc.Categories(), code) {
		p.errorPage(c, http.StatusNotFound)
		return
	}
	number := pageNumber(c, termsPerPage)
	terms, err := p.list(c, query.Filter{Category: code}, (number-1)*termsPerPage, termsPerPage)
	family := terms
	if err == nil && len(code) > 1 {
		family, err = p.list(c, query.Filter{Category: code[:1]}, 0, 1)
	}
	if err != nil {
		p.fail(c, err)
		return
	}
	page := categoryPage{Code: code, Total: terms.Total, Pager: newPager(c, number, termsPerPage, terms.Total)}
	if page.Pager.redirectPastEnd(c) {
		return
	}
	for _, top := range categories(family, code, p.ui.Language(c).Phrases) {
		if top.URL == categoryURL(code[:1]) {
			page.Family = top
		}
	}
	for _, h := range terms.Hits {
		page.Terms = append(page.Terms, p.hit(c, h))
	}
	p.ui.HTML(c, http.StatusOK, "category.html", page)
}

// list is a page of all the records that pass a filter, with their facets.
func (p *pages) list(c *gin.Context, f query.Filter, offset, limit int) (query.Result, error) {
	return p.site.Searcher.Search(c.Request.Context(), query.Request{
		Expr: query.Clause{Scope: query.AllRecords}, Filter: f, Offset: offset, Limit: limit, Facets: true,
	})
}

// categories are those that have any of the result's records.
func categories(result query.Result, chosen string, lang comarc.Lang) []category {
	if result.Facets == nil {
		return nil
	}
	counts := map[string]int{}
	for _, n := range result.Facets.Category {
		counts[n.Value] = n.Count
	}
	var all []category
	for _, code := range comarc.Categories() {
		ch := choice{categoryLabel(code, lang), categoryURL(code), counts[code], code == chosen}
		switch last := len(all) - 1; {
		case ch.Count == 0:
		case last >= 0 && strings.HasPrefix(ch.URL, all[last].URL):
			all[last].Subcategories = append(all[last].Subcategories, ch)
		default:
			all = append(all, category{choice: ch})
		}
	}
	return all
}

func categoryURL(code string) string { return "/thesaurus?category=" + url.QueryEscape(code) }
