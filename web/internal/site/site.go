package site

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// Site is what a door needs to answer a request.
type Site struct {
	Index    *index.Index
	Searcher *query.Searcher
	// CatalogueURL is the template of a link to the library's own catalogue.
	CatalogueURL string
	ReadOnly     bool
	// Language is the tag of the operator's default for the pages, or empty.
	Language string
	Logger   *slog.Logger
	// ErrorPage, which the pages set, tells a browser that an address leads
	// nowhere. Other clients get problem details.
	ErrorPage func(c *gin.Context, status int)

	baseURL     string
	mount       Mount
	key         secret
	crossOrigin *http.CrossOriginProtection
	sessions    sessions
	attempts    attempts
}

// New makes a site that the key unlocks; with an empty key nobody is a
// cataloguer. An empty baseURL is worked out from each request.
func New(ix *index.Index, key, baseURL string, logger *slog.Logger) (*Site, error) {
	s := &Site{
		Index:       ix,
		Searcher:    query.New(ix),
		Logger:      logger,
		baseURL:     strings.TrimRight(baseURL, "/"),
		key:         newSecret(key),
		crossOrigin: http.NewCrossOriginProtection(),
	}
	if baseURL == "" {
		return s, nil
	}
	u, err := url.Parse(baseURL)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || u.User != nil || strings.ContainsAny(baseURL, "?# ") {
		return nil, fmt.Errorf("the base URL %q is not of the form https://host[/path]", baseURL)
	}
	// Escaped further than a URL needs, as it goes into pages and cookies as it is.
	s.mount = Mount(strings.NewReplacer("&", "%26", ";", "%3B").Replace(strings.TrimRight(u.EscapedPath(), "/")))
	if strings.HasPrefix(string(s.mount), "//") {
		return nil, fmt.Errorf("the path of the base URL %q begins with two slashes", baseURL)
	}
	// A proxy may have rewritten Host, which Origin is otherwise compared with.
	if err := s.crossOrigin.AddTrustedOrigin(u.Scheme + "://" + u.Host); err != nil {
		return nil, fmt.Errorf("the base URL %q: %w", baseURL, err)
	}
	return s, nil
}

// DefaultLanguage is [Site.Language], for the pages.
func (s *Site) DefaultLanguage() string { return s.Language }

// Mount is the path that the site is served under.
func (s *Site) Mount() Mount { return s.mount }

// BaseURL is the server's public address, without a final slash.
func (s *Site) BaseURL(c *gin.Context) string {
	if s.baseURL != "" {
		return s.baseURL
	}
	if c.Request.TLS != nil || fromLoopback(c.Request) && c.GetHeader("X-Forwarded-Proto") == "https" {
		return "https://" + c.Request.Host
	}
	return "http://" + c.Request.Host
}

// fromLoopback reports whether the peer may be a reverse proxy on this host,
// the only kind whose X-Forwarded headers are believed.
func fromLoopback(r *http.Request) bool {
	peer, err := netip.ParseAddrPort(r.RemoteAddr)
	return err == nil && peer.Addr().IsLoopback()
}
