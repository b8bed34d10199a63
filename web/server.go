package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/web/internal/site"
)

// DefaultMaxRequests is the limit on requests in flight unless one is set.
const DefaultMaxRequests = 1024

const (
	// connectionsPerRequest leaves room for connections that are kept alive.
	connectionsPerRequest = 4

	headerTimeout  = 10 * time.Second
	readTimeout    = 30 * time.Second
	writeTimeout   = time.Minute
	idleTimeout    = time.Minute
	shutdownGrace  = 10 * time.Second
	maxHeaderBytes = 64 << 10
)

// Config describes a server. Only Index is required.
type Config struct {
	Index *index.Index
	// Key is the key that cataloguers share, which may do everything. Without
	// one, only the index's users are let in, each by their own key.
	Key string
	// OperatorKey is for the commands that work through this server. It may do
	// everything but sign in.
	OperatorKey string
	// TrustedProxy lists IP addresses and networks, separated by commas. Their
	// X-Forwarded headers are believed, as those of loopback always are.
	TrustedProxy string
	// UserHeader is the header in which a TrustedProxy names the user whom it has
	// signed in.
	UserHeader string
	// Language is the tag of the pages' language for a visitor whose browser asks
	// for none of ours. When it is empty they get English, or Slovene if the
	// browser asks for none at all.
	Language string
	// BaseURL is the public address that records' URIs begin with. When it is
	// empty, each request's Host stands in. When it has a path, links lead there,
	// and requests are answered both with that path and without it.
	BaseURL string
	// CatalogueURL is the template of a link to the library's own catalogue.
	CatalogueURL string
	// AdminEmail is the address that OAI-PMH gives harvesters to write to.
	AdminEmail string
	// ReadOnly refuses every change.
	ReadOnly bool
	// MaxRequests limits the requests in flight, and four times as many
	// connections may be open. Beyond either, requests are answered with 503.
	MaxRequests int
	// Logger is silent when nil. Reads that succeed are logged at debug level.
	Logger *slog.Logger
}

// Server serves one index.
type Server struct {
	site    *site.Site
	router  *gin.Engine
	metrics *metrics
	// mounted is the router, under the path of the base URL.
	mounted http.Handler

	maxRequests           int64
	requests, connections atomic.Int64
	stopping              atomic.Bool
}

// New makes a server. The caller closes the index once it has stopped serving.
func New(config Config) (*Server, error) {
	if config.Index == nil {
		return nil, errors.New("a server needs an index")
	}
	if config.MaxRequests < 0 {
		return nil, fmt.Errorf("the limit on requests is %d, but cannot be negative", config.MaxRequests)
	}
	if config.Language != "" && locale.Named(config.Language) == nil {
		return nil, fmt.Errorf("the language %q is not one of %s", config.Language, strings.Join(locale.Tags(), ", "))
	}
	access := site.Access{SharedKey: config.Key, OperatorKey: config.OperatorKey, TrustedProxy: config.TrustedProxy, UserHeader: config.UserHeader}
	shared, err := site.New(config.Index, access, config.BaseURL, cmp.Or(config.Logger, slog.New(slog.DiscardHandler)))
	if err != nil {
		return nil, err
	}
	shared.AdminEmail = config.AdminEmail
	shared.CatalogueURL, shared.ReadOnly, shared.Language = config.CatalogueURL, config.ReadOnly, config.Language

	s := &Server{site: shared, maxRequests: int64(cmp.Or(config.MaxRequests, DefaultMaxRequests))}
	s.metrics = newMetrics(s)
	if s.router, err = s.newRouter(); err != nil {
		return nil, err
	}
	s.metrics.watch(s.router.Routes())
	s.mounted = shared.Mount().Handler(s.router)
	return s, nil
}

// ServeHTTP answers one request. [Server.Serve] adds the limits on connections.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	r = site.Limit(w, r)
	if r.Method == http.MethodHead {
		// net/http goes by the original request, and drops the body.
		r.Method = http.MethodGet
	}
	s.mounted.ServeHTTP(w, r)
}

// Serve answers requests until ctx ends. It then gives those in flight ten
// seconds to finish, cancels the rest, and returns nil.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	requests, cancelRequests := context.WithCancel(context.WithoutCancel(ctx))
	defer cancelRequests()
	server := &http.Server{
		Handler:           s,
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       readTimeout,
		WriteTimeout:      writeTimeout,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeaderBytes,
		ConnState:         s.countConnection,
		BaseContext:       func(net.Listener) context.Context { return requests },
		ErrorLog:          slog.NewLogLogger(s.site.Logger.Handler(), slog.LevelWarn),
	}
	defer s.site.StartChores(ctx)()
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()

	var err error
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	s.stopping.Store(true)
	grace, cancel := context.WithTimeout(requests, shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		s.site.Logger.Warn("cancelling requests that are still running", "requests", s.requests.Load())
		cancelRequests()
		_ = server.Close()
		s.awaitRequests()
	}
	return err
}

// awaitRequests lets cancelled requests unwind before the index is closed.
func (s *Server) awaitRequests() {
	for end := time.Now().Add(shutdownGrace); s.requests.Load() > 0 && time.Now().Before(end); {
		time.Sleep(10 * time.Millisecond)
	}
}

func (s *Server) countConnection(_ net.Conn, state http.ConnState) {
	switch state {
	case http.StateNew:
		s.connections.Add(1)
	case http.StateClosed, http.StateHijacked:
		s.connections.Add(-1)
	}
}
