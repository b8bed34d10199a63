package opensearch

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

const (
	descriptionPath = "/opensearch.xml"
	descriptionType = "application/opensearchdescription+xml"
	suggestionsPath = "/opensearch/suggest"
	suggestionsType = "application/x-suggestions+json"
)

type engine struct{ *site.Site }

// Register adds the description and the suggestions.
func Register(r gin.IRouter, s *site.Site) {
	r.GET(descriptionPath, site.CORS, engine{s}.describe)
	r.GET(suggestionsPath, site.CORS, engine{s}.suggest)
}

type description struct {
	XMLName       xml.Name `xml:"http://a9.com/-/spec/opensearch/1.1/ OpenSearchDescription"`
	ShortName     string
	Description   string
	InputEncoding string
	URLs          []template `xml:"Url"`
}

type template struct {
	Type     string `xml:"type,attr"`
	Rel      string `xml:"rel,attr"`
	Template string `xml:"template,attr"`
}

func (e engine) describe(c *gin.Context) {
	base := e.BaseURL(c)
	body, err := xml.MarshalIndent(description{
		ShortName:     "Kazalka",
		Description:   "Names and subject terms in the library's authority files",
		InputEncoding: "UTF-8",
		URLs: []template{
			{"text/html", "results", base + "/?q={searchTerms}"},
			{suggestionsType, "suggestions", base + suggestionsPath + "?q={searchTerms}"},
			{descriptionType, "self", base + descriptionPath},
		},
	}, "", "  ")
	send(c, descriptionType, append([]byte(xml.Header), body...), err)
}

// suggest replies [query, completions, descriptions, addresses]. A query that
// cannot be searched has no completions, as the user is still typing it.
func (e engine) suggest(c *gin.Context) {
	text := c.Query("q")
	result, err := e.Searcher.Suggest(c.Request.Context(), query.Request{Text: text})
	if _, refused := errors.AsType[*query.Error](err); err != nil && !refused {
		site.Fail(c, err)
		return
	}
	headings, descriptions, addresses := []string{}, []string{}, []string{}
	for _, h := range result.Hits {
		if slices.Contains(headings, h.Heading) {
			continue // a browser shows only the text, and searches for it
		}
		about := h.Note
		if h.See != nil {
			about = h.See.From + ". " + h.See.Instruction + " " + h.See.To
		}
		headings, descriptions = append(headings, h.Heading), append(descriptions, about)
		addresses = append(addresses, e.BaseURL(c)+site.RecordPath(index.Key{DB: h.DB, ID: h.ID}))
	}
	body, err := json.Marshal([]any{text, headings, descriptions, addresses})
	send(c, suggestionsType, body, err)
}

func send(c *gin.Context, mediaType string, body []byte, err error) {
	if err != nil {
		site.Fail(c, err)
		return
	}
	c.Data(http.StatusOK, mediaType+"; charset=utf-8", body)
}
