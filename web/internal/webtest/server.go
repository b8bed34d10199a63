package webtest

import (
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web"
)

// DB is the database that [New] puts its records in.
const DB = "test"

// Server is a running server.
type Server struct {
	// URL has no final slash.
	URL   string
	Key   string
	Index *index.Index
	// Client does not follow redirects, and keeps no cookies.
	Client *http.Client
}

// New serves the records as the database [DB].
func New(t testing.TB, records ...*comarc.Record) *Server {
	t.Helper()
	s := Start(t, web.Config{})
	s.Put(t, DB, records...)
	return s
}

// Start serves with a configuration, to which it adds a key and an empty index
// where they are lacking.
func Start(t testing.TB, config web.Config) *Server {
	t.Helper()
	if config.Index == nil {
		config.Index = NewIndex(t)
	}
	if config.Key == "" {
		config.Key = "the-cataloguers-test-key"
	}
	server, err := web.New(config)
	must(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)

	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error)
	go func() { stopped <- server.Serve(ctx, listener) }()
	client := &http.Client{
		Transport:     &http.Transport{ExpectContinueTimeout: time.Minute},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	t.Cleanup(func() {
		client.CloseIdleConnections()
		stop()
		must(t, <-stopped)
	})
	return &Server{URL: "http://" + listener.Addr().String(), Key: config.Key, Index: config.Index, Client: client}
}

// NewIndex opens an empty index that lasts until the test ends.
func NewIndex(t testing.TB) *index.Index {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	t.Cleanup(func() { must(t, ix.Close()) })
	return ix
}

// Put stores records in a database.
func (s *Server) Put(t testing.TB, db string, records ...*comarc.Record) {
	t.Helper()
	must(t, s.Index.Update(t.Context(), func(tx *index.Tx) error {
		for _, r := range records {
			if err := tx.Put(db, r); err != nil {
				return err
			}
		}
		return nil
	}))
}

// Reply is a response, read to its end.
type Reply struct {
	Status int
	Header http.Header
	Body   string
}

// Get fetches a path. Headers are written as "Name: value".
func (s *Server) Get(t testing.TB, path string, headers ...string) Reply {
	t.Helper()
	return s.Do(t, http.MethodGet, path, "", headers...)
}

// Do sends a request. Headers are written as "Name: value".
func (s *Server) Do(t testing.TB, method, path, body string, headers ...string) Reply {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, s.URL+path, strings.NewReader(body))
	must(t, err)
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Add(name, value)
	}
	response, err := s.Client.Do(request)
	must(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(t, err)
	return Reply{response.StatusCode, response.Header, string(text)}
}

// Bearer is the header that carries the key.
func (s *Server) Bearer() string { return "Authorization: Bearer " + s.Key }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
