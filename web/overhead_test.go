package web_test

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

// The difference between the two is what routing, limits, metrics and JSON cost.
func BenchmarkSearch(b *testing.B) {
	ix := webtest.Demo(b).Index
	b.Run("alone", func(b *testing.B) {
		searcher := query.New(ix)
		b.ReportAllocs()
		for b.Loop() {
			if _, err := searcher.Search(b.Context(), query.Request{Text: "pavsic vladimir"}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("served", func(b *testing.B) {
		server, err := web.New(web.Config{Index: ix})
		if err != nil {
			b.Fatal(err)
		}
		request := httptest.NewRequest(http.MethodGet, "/api/v1/search?limit=10&q=pavsic+vladimir", nil)
		reply := &discard{header: http.Header{}}
		b.ReportAllocs()
		for b.Loop() {
			if server.ServeHTTP(reply, request); reply.status != http.StatusOK {
				b.Fatal(reply.status)
			}
		}
	})
}

type discard struct {
	header http.Header
	status int
}

func (d *discard) Header() http.Header         { return d.header }
func (d *discard) WriteHeader(status int)      { d.status = status }
func (d *discard) Write(p []byte) (int, error) { return len(p), nil }
