package oai

import (
	"encoding/xml"
	"errors"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

const path = "/oai"

// Register adds /oai.
func Register(r gin.IRouter, s *site.Site) {
	r.Match([]string{http.MethodGet, http.MethodPost, http.MethodOptions}, path, site.CORS, s.RefuseWrongKey, func(c *gin.Context) { serve(c, s) })
	r.GET(exactSchemaPath, func(c *gin.Context) { c.Data(http.StatusOK, xmlType, []byte(exactSchema)) })
}

const xmlType = "text/xml; charset=utf-8"

// An exchange is one request, answered from one snapshot.
type exchange struct {
	site      *site.Site
	tx        *index.Tx
	databases []index.Database
	baseURL   string
	withNotes bool
	arguments arguments
	reply     *response
}

func serve(c *gin.Context, s *site.Site) {
	// The date comes before the snapshot, so a harvest from that date misses nothing.
	x := exchange{site: s, baseURL: s.BaseURL(c), withNotes: s.IsCataloguer(c), reply: newResponse(s.Index.Settled())}
	x.reply.Request.Address, x.databases = x.baseURL+path, s.Index.Databases()

	v, err := x.read(c.Request)
	if err == nil {
		err = s.Index.View(func(tx *index.Tx) error {
			x.tx = tx
			return v.answer(&x)
		})
	}
	if fault, ok := errors.AsType[*protocolError](err); ok {
		x.reply.Error, err = fault, nil
	}
	if fault := x.reply.Error; fault == nil || fault.Code != badVerb && fault.Code != badArgument {
		x.reply.Request.Arguments = x.arguments.attributes()
	}
	var body []byte
	if err == nil {
		body, err = xml.Marshal(x.reply)
	}
	if err != nil {
		site.Fail(c, err)
		return
	}
	c.Data(http.StatusOK, xmlType, append([]byte(xml.Header), body...))
}

func datestamp(t time.Time) string { return t.UTC().Format(time.RFC3339) }
