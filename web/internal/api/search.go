package api

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

const (
	jsonType = "application/json; charset=utf-8"
	// maxPooled keeps one huge reply from holding its buffer for ever.
	maxPooled = 64 << 10
)

// hits answers searches and suggestions, which come with every keystroke.
func (h handlers) hits(find func(context.Context, query.Request) (query.Result, error)) gin.HandlerFunc {
	buffers := sync.Pool{New: func() any { return new([]byte) }}
	contentType := []string{jsonType}
	return func(c *gin.Context) {
		result, err := ask(c, h.Site, find)
		if err == nil && strings.Contains(c.Request.URL.RawQuery, "script=") {
			err = h.inScript(c.Query("script"), result.Hits)
		}
		if err != nil {
			site.Fail(c, err)
			return
		}
		buffer := buffers.Get().(*[]byte)
		*buffer = append(appendResult((*buffer)[:0], &result), '\n')
		header := c.Writer.Header()
		header["Content-Type"] = contentType
		header["Content-Length"] = []string{strconv.Itoa(len(*buffer))}
		_, _ = c.Writer.Write(*buffer) // fails only when the client has gone
		if cap(*buffer) <= maxPooled {
			buffers.Put(buffer)
		}
	}
}

func (h handlers) inScript(code string, hits []query.Hit) error {
	var p params
	switch script := site.Script(code); script {
	case "":
	case site.Latin, site.Cyrillic:
		for i, hit := range hits {
			hits[i] = h.HitIn(script, hit)
		}
	default:
		p.refuse("script", "must be Latn or Cyrl")
	}
	return p.err
}

// ask looks at the key only for a query that needs it, so that all other
// replies are the same for everyone, and cost no authentication.
func ask[T any](c *gin.Context, s *site.Site, find func(context.Context, query.Request) (T, error)) (answer T, err error) {
	request, err := searchRequest(c.Request.URL.RawQuery)
	if err != nil {
		return answer, err
	}
	answer, err = find(c.Request.Context(), request)
	if refusal, ok := errors.AsType[*query.Error](err); ok && refusal.Cause == query.NeedsKey && s.IsCataloguer(c) {
		request.Cataloguer = true
		return find(c.Request.Context(), request)
	}
	return answer, err
}

func (h handlers) browse(c *gin.Context) error {
	request, err := browseRequest(c.Request.URL.RawQuery)
	if err != nil {
		return err
	}
	page, err := h.Searcher.Browse(c.Request.Context(), request)
	if err != nil {
		return err
	}
	page.Entries = orEmpty(page.Entries)
	c.JSON(http.StatusOK, page)
	return nil
}

func (h handlers) expand(c *gin.Context) error {
	expansion, err := ask(c, h.Site, h.Searcher.Expand)
	if err != nil {
		return err
	}
	c.JSON(http.StatusOK, expansion)
	return nil
}

// orEmpty makes a list read [] in JSON, never null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
