package site

import (
	"bytes"
	"cmp"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"
)

// Mount is the path of the base URL, such as "/authorities", or empty.
//
// No door needs to know it. Routes, links, redirects and cookies are all written
// from the site's own root: the mount is taken off each request as it comes in,
// and put on each of those paths as it goes out.
type Mount string

// Path gives a path from the site's root as a browser must ask for it. Any
// other kind of address is left alone.
func (m Mount) Path(address string) string {
	if strings.HasPrefix(address, "/") && !strings.HasPrefix(address, "//") {
		return string(m) + address
	}
	return address
}

// rootLink can match only markup, since html/template escapes a quote in text.
var rootLink = regexp.MustCompile(`\s(?:href|src|action|formaction)="/[^/]`)

// Page mounts the links of a page that html/template has rendered.
func (m Mount) Page(html []byte) []byte {
	if m == "" {
		return html
	}
	var mounted []byte
	done := 0
	for _, link := range rootLink.FindAllIndex(html, -1) {
		slash := link[0] + bytes.IndexByte(html[link[0]:], '/')
		mounted = append(append(mounted, html[done:slash]...), m...)
		done = slash
	}
	return append(mounted, html[done:]...)
}

// Handler takes the mount off each request, unless a proxy has done so, and
// puts it on the reply's headers. The router must have all its routes.
func (m Mount) Handler(router *gin.Engine) http.Handler {
	if m == "" {
		return router
	}
	routes := router.Routes()
	isRouted := func(path string) bool {
		return slices.ContainsFunc(routes, func(route gin.RouteInfo) bool { return fits(route.Path, path) })
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		path := r.URL.EscapedPath()
		rest, found := strings.CutPrefix(path, string(m))
		mounted := found && (rest == "" || rest[0] == '/')
		if mounted && isRouted(path) {
			// Under /records, tell /records/records/db/1 from what a proxy leaves of it.
			mounted = rest != "" && isRouted(rest)
		}
		if mounted {
			r = new(*r)
			r.URL = new(*r.URL)
			r.URL.RawPath = cmp.Or(rest, "/")
			r.URL.Path, _ = url.PathUnescape(r.URL.RawPath) // it was escaped just above
		}
		router.ServeHTTP(&mountedWriter{w, m}, r)
	})
}

// fits reports whether a path is one that a route's pattern stands for.
func fits(pattern, path string) bool {
	segments := strings.Split(path, "/")
	for i, wanted := range strings.Split(pattern, "/") {
		if strings.HasPrefix(wanted, "*") {
			return true
		}
		if i == len(segments) || wanted != segments[i] && !strings.HasPrefix(wanted, ":") {
			return false
		}
	}
	return len(segments) == strings.Count(pattern, "/")+1
}

type mountedWriter struct {
	http.ResponseWriter
	mount Mount
}

// WriteHeader is called once for each reply: gin does so before any body.
func (w *mountedWriter) WriteHeader(status int) {
	h := w.Header()
	if location := h.Get("Location"); location != "" {
		h.Set("Location", w.mount.Path(location))
	}
	for i, line := range h["Set-Cookie"] {
		if cookie, err := http.ParseSetCookie(line); err == nil {
			cookie.Path = strings.TrimSuffix(w.mount.Path(cookie.Path), "/")
			h["Set-Cookie"][i] = cookie.String()
		}
	}
	w.ResponseWriter.WriteHeader(status)
}

func (w *mountedWriter) Flush() { _ = http.NewResponseController(w.ResponseWriter).Flush() }

func (w *mountedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
