package ui

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/web/internal/site"
)

// frame is what the layout shows around a page.
type frame struct {
	Page       any
	Cataloguer bool
	// Person is empty for the shared key. Whom the proxy names cannot sign out here.
	Person    string
	ByProxy   bool
	Sections  []link
	Languages []link
	SignIn    string
}

type link struct {
	URL, Text, Lang string
	Current         bool
}

func (r *Renderer) frame(c *gin.Context, l *Language, page any) frame {
	f := frame{Page: page, Cataloguer: r.site.IsCataloguer(c), SignIn: "/signin"}
	f.Person, f.ByProxy = site.Person(c), site.ByProxy(c)
	f.Sections = sections(l, c.Request.URL.Path, f.Cataloguer)

	here := revisitable(c.Request)
	params := here.Query()
	params.Del("lang")
	if here.RawQuery = params.Encode(); here.Path != "/signin" {
		f.SignIn += "?next=" + url.QueryEscape(here.RequestURI())
	}
	for _, other := range locale.All() {
		params.Set("lang", other.Tag)
		here.RawQuery = params.Encode()
		f.Languages = append(f.Languages, link{here.RequestURI(), other.Name, other.Tag, other == l.Language})
	}
	return f
}

// revisitable is the address that a link back to this page can have.
func revisitable(r *http.Request) url.URL {
	// Two leading slashes would make the link name another host.
	if r.Method == http.MethodPost || strings.HasPrefix(r.URL.Path, "//") {
		return url.URL{Path: "/"}
	}
	params := r.URL.Query()
	params.Del("key")
	return url.URL{Path: r.URL.Path, RawPath: r.URL.RawPath, RawQuery: params.Encode()}
}

func sections(l *Language, path string, cataloguer bool) []link {
	links := []link{
		{URL: "/", Text: l.T("nav.search")},
		{URL: "/browse", Text: l.T("nav.browse")},
		{URL: "/thesaurus", Text: l.T("nav.thesaurus")},
		{URL: "/terms", Text: l.T("nav.terms")},
	}
	if cataloguer {
		links = append(links,
			link{URL: "/review", Text: l.T("nav.review")},
			link{URL: "/review/check", Text: l.T("nav.check")},
			link{URL: "/quality", Text: l.T("nav.quality")})
	}
	links = append(links, link{URL: "/help", Text: l.T("nav.help")})
	// A section inside another is listed after it, and wins.
	for i := len(links) - 1; i >= 0; i-- {
		if path == links[i].URL || strings.HasPrefix(path, links[i].URL+"/") {
			links[i].Current = true
			break
		}
	}
	return links
}
