package pages

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

// maxTreeTerms bounds the terms on one page. The rest of a tree opens on demand.
const maxTreeTerms = 1000

// recordHead is what every view of a record opens with.
type recordHead struct {
	*comarc.Authority
	DB string
	// Title is the heading, or the id of a deleted record that has lost it.
	Title text
	// Lang is the language of cataloguing, which the whole thesaurus shares.
	Lang                string
	Path, URI           string
	View                string
	HasTree, HasHistory bool
	Parallel            []text
}

type recordPage struct {
	Head recordHead
	authorityDisplay
	Successors []query.Link
	Facts      []fact
	References []string

	Ancestry query.Ancestry
	Narrower []*branch
	Picture  *picture

	SubjectField, Catalogue, Browse string
	Links                           []string
	// Private are the cataloguers' notes, for a cataloguer.
	Private []taggedField
}

type treePage struct {
	Head      recordHead
	Branches  []*branch
	Count     int
	Truncated bool
}

func (p *pages) record(c *gin.Context) {
	key := site.Key(c)
	if c.Query("view") == "history" {
		if err := p.historyView(c, key, http.StatusOK); err != nil {
			p.fail(c, err)
		}
		return
	}
	e, err := p.site.Searcher.Entry(c.Request.Context(), key)
	if errors.Is(err, index.ErrNotFound) {
		p.ui.Error(c, http.StatusNotFound, "error.record", strings.ToUpper(key.DB), key.ID)
		return
	} else if err != nil {
		p.fail(c, err)
		return
	}
	e = p.inScript(p.ui.Language(c).Script, e)
	switch head := p.recordHead(c, e); head.View {
	case "marc":
		p.ui.HTML(c, recordStatus(e), "tagged.html", p.taggedPage(c, head, e))
	case "tree":
		err = p.treeView(c, head, e)
	default:
		err = p.displayView(c, head, e)
	}
	if err != nil {
		p.fail(c, err)
	}
}

// recordStatus is 200 for a merged or split record too: a redirect would hide
// the explanation from someone who followed an old link.
func recordStatus(e *query.Entry) int {
	if e.Authority.Status == comarc.Deleted {
		return http.StatusGone
	}
	return http.StatusOK
}

func (p *pages) recordHead(c *gin.Context, e *query.Entry) recordHead {
	a, path := e.Authority, site.RecordPath(e.Key)
	head := recordHead{
		Authority: a, DB: e.DB, Path: path, URI: p.site.BaseURL(c) + path,
		Title: plainText(cmp.Or(a.Heading(), a.ID), formLanguage(a, a.Heading())), Lang: languageTag(a.Language),
		HasTree: len(e.Narrower) > 0, HasHistory: p.site.IsCataloguer(c),
	}
	if view := c.Query("view"); view == "marc" || view == "tree" {
		head.View = view
	}
	for i, point := range a.AccessPoints {
		if i > 0 && point.Role == comarc.Preferred {
			head.Parallel = append(head.Parallel, plainText(point.Text, pointLanguage(a, point)))
		}
	}
	return head
}

func (p *pages) displayView(c *gin.Context, head recordHead, e *query.Entry) error {
	ctx, l, a := c.Request.Context(), p.ui.Language(c), e.Authority
	page := recordPage{Head: head, Successors: e.Successors, Browse: browseFrom(a.Heading())}
	if p.site.IsCataloguer(c) {
		page.Private = privateFields(e.Record)
	}
	if a.Status != comarc.Live {
		p.ui.HTML(c, recordStatus(e), "retired.html", page)
		return nil
	}

	page.authorityDisplay, page.Facts, page.References = newDisplay(l, e), facts(l, a), a.References(l.Phrases)
	page.Links = comarc.Links(e.Record)
	if a.Type == comarc.AuthorityRecord && p.site.CatalogueURL != "" {
		// The catalogue is asked for the same heading whatever script the reader reads.
		page.Catalogue = catalogueLink(p.site.CatalogueURL, e.Key, p.authority(e.DB, e.ID).Heading())
	}
	if field, ok := comarc.SubjectField(e.Record); ok {
		page.SubjectField = newTaggedField(field).String()
	}
	if page.Term {
		page.Picture = neighbourhood(e)
	}
	if len(e.Broader) > 0 {
		ancestry, err := p.site.Searcher.Paths(ctx, e.Key)
		if err != nil {
			return err
		}
		// A path of the term alone says only that its broader terms are missing.
		ancestry.Paths = slices.DeleteFunc(ancestry.Paths, func(path []query.Link) bool { return len(path) < 2 })
		page.Ancestry = ancestry
	}
	if head.HasTree {
		below, err := p.site.Searcher.Descendants(ctx, e.Key, 1, maxTreeTerms)
		if err != nil {
			return err
		}
		page.Narrower = withUnlisted(tree(e.ID, below), e.Narrower)
		page.Truncated = page.Truncated || below.Truncated
	}
	p.ui.HTML(c, http.StatusOK, "record.html", page)
	return nil
}

// treeView shows everything below a term, or with depth=1 the next level, which
// is how a branch is filled.
func (p *pages) treeView(c *gin.Context, head recordHead, e *query.Entry) error {
	depth := 0
	if c.Query("depth") == "1" {
		depth = 1
	}
	below, err := p.site.Searcher.Descendants(c.Request.Context(), e.Key, depth, maxTreeTerms)
	if err != nil {
		return err
	}
	head.HasTree = true
	p.ui.HTML(c, recordStatus(e), "tree.html", treePage{head, tree(e.ID, below), len(below.Terms), below.Truncated})
	return nil
}

// catalogueLink fills in {db}, {id} and {heading}, escaped so that they are
// safe in a path as well as in a query.
func catalogueLink(template string, k index.Key, heading string) string {
	escape := func(s string) string { return strings.ReplaceAll(url.QueryEscape(s), "+", "%20") }
	return liveURL(strings.NewReplacer("{db}", escape(k.DB), "{id}", escape(k.ID), "{heading}", escape(heading)).Replace(template))
}
