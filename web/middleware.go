package web

import (
	"errors"
	"log/slog"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/site"
)

// observe counts and logs each request, and confines a panic to it.
func (s *Server) observe(c *gin.Context) {
	start := time.Now()
	defer func() {
		cause := recover()
		if err, _ := cause.(error); cause != nil && !errors.Is(err, http.ErrAbortHandler) {
			s.site.Logger.Error("panic", "route", c.FullPath(), "cause", cause, "stack", string(debug.Stack()))
		}
		status, cut := c.Writer.Status(), cause != nil && c.Writer.Written()
		if cause != nil {
			status = http.StatusInternalServerError
		}
		elapsed := time.Since(start)
		s.metrics.count(c.FullPath(), status, elapsed)
		s.log(c, status, elapsed)
		if cut {
			// Only a broken connection tells the client that the reply is not whole.
			panic(http.ErrAbortHandler)
		}
		if cause != nil {
			site.Problem(c, status, "the server failed; its log says why")
		}
	}()
	c.Next()
}

// log leaves out the query string: it holds what readers look for, and the key
// in a sign-in link.
func (s *Server) log(c *gin.Context, status int, elapsed time.Duration) {
	level := slog.LevelDebug
	switch method := c.Request.Method; {
	case len(c.Errors) > 0, status == http.StatusInternalServerError:
		level = slog.LevelError
	case method != http.MethodGet && site.Who(c) != "":
		level = slog.LevelInfo
	}
	ctx := c.Request.Context()
	if !s.site.Logger.Enabled(ctx, level) {
		return
	}
	attrs := []slog.Attr{
		slog.String("method", c.Request.Method), slog.String("path", c.Request.URL.Path),
		slog.Int("status", status), slog.Duration("elapsed", elapsed), slog.String("client", c.ClientIP()),
	}
	if who := site.Who(c); who != "" {
		attrs = append(attrs, slog.String("user", who))
	}
	if last := c.Errors.Last(); last != nil {
		attrs = append(attrs, slog.String("error", last.Error()))
	}
	s.site.Logger.LogAttrs(ctx, level, "request", attrs...)
}

// securityHeaders forbids everything; a page replaces the policy with its own.
func securityHeaders() gin.HandlerFunc {
	noSniff := []string{"nosniff"}
	policy := []string{"default-src 'none'; frame-ancestors 'none'"}
	referrer := []string{"same-origin"}
	return func(c *gin.Context) {
		h := c.Writer.Header()
		h["X-Content-Type-Options"] = noSniff
		h["Content-Security-Policy"] = policy
		h["Referrer-Policy"] = referrer
	}
}

// admit refuses at once what the server has no room for. Connections count as
// well as requests, because short requests queue for a processor before any
// handler sees them.
func (s *Server) admit(c *gin.Context) {
	defer s.requests.Add(-1)
	if s.requests.Add(1) > s.maxRequests || s.connections.Load() > s.maxRequests*connectionsPerRequest {
		s.metrics.shed.Inc()
		c.Header("Connection", "close")
		site.Problem(c, http.StatusServiceUnavailable, "the server is at its limit; try again in a moment")
		return
	}
	c.Next()
}
