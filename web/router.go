package web

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

func init() {
	// In its default mode gin prints to standard output, where results go.
	gin.SetMode(gin.ReleaseMode)
}

func (s *Server) newRouter() (*gin.Engine, error) {
	r := gin.New()
	r.HandleMethodNotAllowed = true
	r.RedirectTrailingSlash = false
	r.ContextWithFallback = true
	// Ids hold any character; site.Param unescapes them.
	r.UseEscapedPath, r.UnescapePathValues = true, false
	r.RemoteIPHeaders = []string{"X-Forwarded-For"}
	if err := r.SetTrustedProxies(s.site.Proxies()); err != nil {
		return nil, err
	}

	r.Use(s.observe, securityHeaders())
	// An overloaded server must still be able to say how it is.
	r.GET("/healthz", healthy)
	r.GET("/readyz", s.ready)
	r.GET("/metrics", gin.WrapH(s.metrics.handler()))

	r.Use(s.admit)
	r.NoRoute(s.noRoute)
	r.NoMethod(noMethod)
	registerDoors(r, s.site)
	return r, nil
}

func healthy(c *gin.Context) {
	c.Header("Cache-Control", "no-store")
	c.String(http.StatusOK, "ok\n")
}

// ready tells a load balancer whether to send readers here.
func (s *Server) ready(c *gin.Context) {
	if s.stopping.Load() {
		site.Problem(c, http.StatusServiceUnavailable, "the server is stopping")
		return
	}
	if building, busy := s.site.Index.Building(); busy {
		reportBuilding(c, building)
		return
	}
	healthy(c)
}

func reportBuilding(c *gin.Context, b index.Building) {
	progress := fmt.Sprintf("the search index is being built: %d of %d changes are done", b.Done, b.Total)
	if b.Err != nil {
		progress = "the search index could not be built; the log says why"
	}
	if !b.Searchable {
		site.Problem(c, http.StatusServiceUnavailable, progress)
		return
	}
	healthy(c)
	_, _ = c.Writer.WriteString(progress + "\n") // fails only when the client has gone
}

func (s *Server) noRoute(c *gin.Context) {
	browser := strings.Contains(c.GetHeader("Accept"), "text/html") && !strings.HasPrefix(c.Request.URL.Path, "/api/")
	if browser && s.site.ErrorPage != nil {
		s.site.ErrorPage(c, http.StatusNotFound)
		return
	}
	site.Problem(c, http.StatusNotFound, "nothing is at this address; /api/v1/openapi.json lists the API's routes")
}

func noMethod(c *gin.Context) {
	allowed := strings.Replace(c.Writer.Header().Get("Allow"), "GET", "GET, HEAD", 1)
	c.Header("Allow", allowed)
	site.Problem(c, http.StatusMethodNotAllowed, "this address answers only to "+allowed)
}
