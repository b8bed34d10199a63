package site

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/staff"
	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/query"
)

// Site is what a door needs to answer a request.
type Site struct {
	Index    *index.Index
	Searcher *query.Searcher
	Subjects *subjects.Suggester
	// CatalogueURL is the template of a link to the library's own catalogue.
	CatalogueURL string
	AdminEmail   string
	ReadOnly     bool
	// Language is the tag of the operator's default for the pages, or empty.
	Language string
	Logger   *slog.Logger
	// ErrorPage, which the pages set, tells a browser that an address leads
	// nowhere. Other clients get problem details.
	ErrorPage func(c *gin.Context, status int)

	baseURL     string
	mount       Mount
	proxy       proxy
	operatorKey string
	crossOrigin *http.CrossOriginProtection
	sessions    staff.Sessions
	attempts    attempts
	chores      []func(context.Context)
}

// Access is the ways in that cataloguers have besides their own keys. The
// fields are those of package web's Config, and any may be empty.
type Access struct {
	SharedKey, OperatorKey   string
	TrustedProxy, UserHeader string
}

// New makes a site. An empty baseURL is worked out from each request.
func New(ix *index.Index, access Access, baseURL string, logger *slog.Logger) (*Site, error) {
	proxy, err := newProxy(access.TrustedProxy, access.UserHeader)
	if err != nil {
		return nil, err
	}
	s := &Site{
		Index:       ix,
		Searcher:    query.New(ix),
		Subjects:    subjects.New(ix),
		Logger:      logger,
		baseURL:     strings.TrimRight(baseURL, "/"),
		proxy:       proxy,
		operatorKey: access.OperatorKey,
		crossOrigin: http.NewCrossOriginProtection(),
		sessions:    staff.Sessions{Roster: staff.Roster{Index: ix}, SharedKey: access.SharedKey},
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

// Roster is the people who have keys of their own.
func (s *Site) Roster() staff.Roster { return s.sessions.Roster }

// DefaultLanguage is [Site.Language], for the pages.
func (s *Site) DefaultLanguage() string { return s.Language }

// DatabaseNames are for a page's menu.
func (s *Site) DatabaseNames() (names []string) {
	for _, db := range s.Index.Databases() {
		names = append(names, db.Name)
	}
	return names
}

// Mount is the path that the site is served under.
func (s *Site) Mount() Mount { return s.mount }

// BaseURL is the server's public address, without a final slash.
func (s *Site) BaseURL(c *gin.Context) string {
	if s.baseURL != "" {
		return s.baseURL
	}
	if c.Request.TLS != nil || s.proxy.forwarded(c.Request) && c.GetHeader("X-Forwarded-Proto") == "https" {
		return "https://" + c.Request.Host
	}
	return "http://" + c.Request.Host
}
