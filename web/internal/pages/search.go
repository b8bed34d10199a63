package pages

import (
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

const hitsPerPage = 20

// searchBox is the large search form. It keeps the filters that also narrow
// its suggestions.
type searchBox struct {
	Query, DB, Entity string
}

type homePage struct {
	Box       searchBox
	Databases []index.Database
}

type searchPage struct {
	Box   searchBox
	Fault *fault

	Total int
	// Similar are the hits that rest on a likeness; they follow the true ones.
	Hits, Similar      []hit
	DidYouMean         choice
	Withdrawn          []query.Withdrawn
	Facets             []facet
	Pager              pager
	Unfiltered, Browse string
	// Neighbours are the headings around a name that was not found.
	Neighbours []browseRow
}

func (p *pages) search(c *gin.Context) {
	box := searchBox{Query: strings.TrimSpace(c.Query("q")), DB: c.Query("db"), Entity: c.Query("entity")}
	if box.Query == "" {
		p.ui.HTML(c, http.StatusOK, "home.html", homePage{box, p.site.Index.Databases()})
		return
	}
	l := p.ui.Language(c)
	number := pageNumber(c, hitsPerPage)
	request := query.Request{
		Text: box.Query, Filter: filter(c), Lang: l.Phrases, Facets: true, Cataloguer: p.site.IsCataloguer(c),
		Offset: (number - 1) * hitsPerPage, Limit: hitsPerPage,
	}
	result, err := p.site.Searcher.Search(c.Request.Context(), request)
	page := searchPage{Box: box, Total: result.Total, Withdrawn: result.Withdrawn}
	if !strings.ContainsAny(box.Query, "=/") { // an expert query has no place in the alphabet
		page.Browse = browseFrom(box.Query)
	}
	if bad, ok := errors.AsType[*query.Error](err); ok {
		page.Fault = explainFault(l, box.Query, bad)
	}
	switch {
	case page.Fault != nil:
		p.ui.HTML(c, site.Explain(c, err).Status, "search.html", page)
		return
	case err != nil:
		p.fail(c, err)
		return
	}

	page.Pager = newPager(c, number, hitsPerPage, result.Total)
	if page.Pager.redirectPastEnd(c) {
		return
	}
	for _, h := range result.Hits {
		if h.Match.Near {
			page.Similar = append(page.Similar, p.hit(c, h))
		} else {
			page.Hits = append(page.Hits, p.hit(c, h))
		}
	}
	if result.DidYouMean != "" {
		page.DidYouMean = choice{Label: result.DidYouMean, URL: address(c, "q", result.DidYouMean, "page", "")}
	}
	if f := request.Filter; f.DB != "" || f.Entities != nil || f.Type != "" || f.Category != "" {
		page.Unfiltered = address(c, "db", "", "entity", "", "type", "", "category", "", "page", "")
	}
	if result.Total > 0 {
		page.Facets = facets(c, l, result)
	} else if page.Browse != "" {
		page.Neighbours = p.neighbours(c, box.Query, request.Filter)
	}
	p.ui.HTML(c, http.StatusOK, "search.html", page)
}

func filter(c *gin.Context) query.Filter {
	f := query.Filter{DB: c.Query("db"), Type: comarc.RecordType(c.Query("type")), Category: c.Query("category")}
	for name := range strings.SplitSeq(c.Query("entity"), ",") {
		if name != "" {
			f.Entities = append(f.Entities, comarc.Entity(name))
		}
	}
	return f
}

// pager leads through numbered pages, as far as a search may skip.
type pager struct {
	Number, Count int
	Prev, Next    string
	// Cut means that hits remain beyond the last page.
	Cut bool
}

func lastPage(size int) int { return query.MaxOffset/size + 1 }

func pageNumber(c *gin.Context, size int) int {
	number, _ := strconv.Atoi(c.Query("page"))
	return min(max(number, 1), lastPage(size))
}

func newPager(c *gin.Context, number, size, total int) pager {
	count := max((total+size-1)/size, 1)
	p := pager{Number: number, Count: min(count, lastPage(size)), Cut: number == lastPage(size) && count > number}
	if number > 1 {
		p.Prev = pageAddress(c, number-1)
	}
	if number < p.Count {
		p.Next = pageAddress(c, number+1)
	}
	return p
}

// redirectPastEnd sends an old link to a page that no longer exists to the last
// one, and reports whether it did.
func (p pager) redirectPastEnd(c *gin.Context) bool {
	if p.Number > p.Count {
		c.Redirect(http.StatusFound, pageAddress(c, p.Count))
	}
	return p.Number > p.Count
}

func pageAddress(c *gin.Context, number int) string {
	if number == 1 {
		return address(c, "page", "")
	}
	return address(c, "page", strconv.Itoa(number))
}
