package sru

import (
	"encoding/xml"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/web/internal/site"
)

type server struct {
	*site.Site
	retrieval retrieval.Service
}

// Register adds /sru, for all databases, and /sru/{db}.
func Register(r gin.IRouter, s *site.Site) {
	methods := []string{http.MethodGet, http.MethodPost, http.MethodOptions}
	for _, path := range []string{"/sru", "/sru/", "/sru/:db"} {
		r.Match(methods, path, site.CORS, server{s, retrieval.Service{Index: s.Index, Searcher: s.Searcher}}.serve)
	}
}

func (s server) serve(c *gin.Context) {
	req, err := readRequest(c)
	if fault, ok := errors.AsType[soapFault](err); ok {
		fault.send(c)
		return
	}
	reply := newResponse(req)
	if err == nil {
		err = s.answer(c, req, reply)
	}
	if err != nil {
		reply.Diagnostics = &diagnostics{[]diagnosticXML{req.version.diagnostic(diagnose(c, err))}}
	}
	if reply.XMLName.Local == explainOperation+"Response" && reply.Explain == nil {
		// Even a refusal must carry the explain record.
		reply.Explain, _ = s.explain(c, request{version: req.version})
	}
	body, err := xml.Marshal(reply)
	switch {
	case err != nil:
		site.Fail(c, err)
	case req.envelope != "":
		sendEnvelope(c, http.StatusOK, req.envelope, body)
	default:
		c.Data(http.StatusOK, mediaType(c, req)+"; charset=utf-8", append([]byte(xml.Header), body...))
	}
}

func (s server) answer(c *gin.Context, req request, reply *response) (err error) {
	if err := req.check(); err != nil {
		return err
	}
	if req.db != "" && !s.Index.HasDatabase(req.db) {
		return retrieval.DatabaseDoesNotExist.With(req.db)
	}
	switch req.operation {
	case searchOperation:
		return s.searchRetrieve(c, req, reply)
	case scanOperation:
		reply.Terms, err = s.scan(c.Request.Context(), req)
	default:
		reply.Explain, err = s.explain(c, req)
	}
	return err
}

// mediaType is SRU 2.0's own unless the client, such as a browser, asks for plain XML.
func mediaType(c *gin.Context, req request) string {
	if req.version != version2 {
		return "text/xml"
	}
	if asked := req.params.Get("httpAccept"); asked != "" && slices.Contains(mediaTypes(), asked) {
		return asked
	}
	c.Writer.Header().Add("Vary", "Accept")
	for _, offered := range mediaTypes() {
		if strings.Contains(c.GetHeader("Accept"), offered) {
			return offered
		}
	}
	return mediaTypes()[0]
}

func mediaTypes() []string { return []string{"application/sru+xml", "application/xml", "text/xml"} }
