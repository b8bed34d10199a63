package linkeddata

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/rdf"
	"github.com/kazalka/kazalka/web/internal/api"
	"github.com/kazalka/kazalka/web/internal/site"
)

// Register adds /records/{db}, the address of a database as a concept scheme.
func Register(r gin.IRouter, s *site.Site) {
	r.GET(site.RecordsPath+"/:db", site.CORS, func(c *gin.Context) { serveScheme(c, s) })
	r.OPTIONS(site.RecordRoute, site.CORS)
}

// Negotiate is middleware for [site.RecordRoute]. It answers, and ends the
// chain, unless the page is what the client wants.
func Negotiate(s *site.Site) gin.HandlerFunc {
	return func(c *gin.Context) {
		f, ok := negotiate(c)
		if !ok || f == html {
			return
		}
		c.Abort()
		site.CORS(c)
		switch {
		case f != json:
			serveRecord(c, s, f)
		case c.Query("format") == "":
			api.ServeRecord(c, s)
		default: // to the API this parameter would mean MARC-in-JSON
			c.Redirect(http.StatusSeeOther, s.BaseURL(c)+"/api/v1"+site.RecordPath(site.Key(c)))
		}
	}
}

// negotiate refuses the request when it names an unknown format.
func negotiate(c *gin.Context) (f format, ok bool) {
	switch f = format(c.Query("format")); f {
	case html, json, jsonLD, turtle:
		return f, true
	case "":
		c.Writer.Header().Add("Vary", "Accept")
		return preferred(strings.Join(c.Request.Header.Values("Accept"), ",")), true
	}
	site.Problem(c, http.StatusBadRequest, "format must be html, json, jsonld or ttl")
	return "", false
}

// serveRecord uses the same statuses as the JSON API for a record that is gone.
func serveRecord(c *gin.Context, s *site.Site, f format) {
	e, err := s.Searcher.Entry(c.Request.Context(), site.Key(c))
	if err != nil {
		site.Fail(c, err)
		return
	}
	status := http.StatusOK
	switch {
	case e.Authority.Status == comarc.Live:
	case len(e.Successors) == 0:
		status = http.StatusGone
	case len(e.Successors) == 1 && e.Authority.Status != comarc.Split:
		status = http.StatusMovedPermanently
		location := s.BaseURL(c) + site.RecordPath(e.Successors[0].Key())
		if c.Query("format") != "" {
			location += "?format=" + string(f)
		}
		c.Header("Location", location)
		c.Header("Cache-Control", "no-cache") // a merge can be undone
	default:
		status = http.StatusMultipleChoices
	}
	send(c, status, f, rdf.Base(s.BaseURL(c)).Describe(e)...)
}

func serveScheme(c *gin.Context, s *site.Site) {
	db := site.Param(c, "db")
	if !s.Index.HasDatabase(db) {
		site.Problem(c, http.StatusNotFound, fmt.Sprintf("there is no database %.80q", db))
		return
	}
	switch f, ok := negotiate(c); {
	case !ok:
	case f == html:
		c.Redirect(http.StatusSeeOther, s.BaseURL(c)+"/?db="+url.QueryEscape(db))
	default:
		send(c, http.StatusOK, f, rdf.Base(s.BaseURL(c)).Scheme(db))
	}
}

func send(c *gin.Context, status int, f format, resources ...rdf.Resource) {
	if f == turtle {
		c.Data(status, "text/turtle; charset=utf-8", rdf.Turtle(resources...))
		return
	}
	body, err := rdf.JSONLD(resources...)
	if err != nil {
		site.Fail(c, err)
		return
	}
	c.Data(status, "application/ld+json", body)
}
