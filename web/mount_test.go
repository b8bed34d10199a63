package web

import (
	"cmp"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

const mountedBase = "https://example.org/authorities"

// crawler follows a site's links as a cataloguer, a few of each kind. Whatever
// host a link names, it asks only the test's server.
type crawler struct {
	*rig
	queue []*url.URL
	seen  map[string]bool
	kinds map[string]int
}

// add queues a link that is on the site, and fails if it escapes the path.
func (c *crawler) add(from *url.URL, link string) {
	const ofEachKind = 2
	to, err := from.Parse(link)
	must(c.t, err)
	if to.Host != from.Host {
		return
	}
	if !strings.HasPrefix(to.Path, "/authorities/") || strings.HasPrefix(to.Path, "/authorities/authorities") {
		c.t.Errorf("%s leads to %s", from, link)
		return
	}
	to.Fragment = ""
	query := to.Query()
	kind := digits.ReplaceAllString(to.Path, "") + query.Get("view") + query.Get("format") + strings.Join(slices.Sorted(maps.Keys(query)), ",")
	if !c.seen[to.String()] && c.kinds[kind] < ofEachKind && len(query) <= 6 {
		c.seen[to.String()], c.queue = true, append(c.queue, to)
		c.kinds[kind]++
	}
}

var (
	digits = regexp.MustCompile(`\d+`)
	// absolute finds the site's addresses in XML, JSON and Turtle.
	absolute = regexp.MustCompile(`https://example\.org(/[\w/.]*)`)
	// rooted finds a path that a script or a stylesheet would take from the host's root.
	rooted = regexp.MustCompile("(fetch|URL|url)\\([\"'`]?/")
)

func (c *crawler) visit(page *url.URL) {
	got, err := c.try(c.t.Context(), "GET", page.RequestURI(), "", "Authorization", "Bearer "+testKey)
	must(c.t, err)
	if got.status >= 500 || strings.Contains(got.body, "nothing is at this address") {
		c.t.Errorf("%s: status %d", page, got.status)
	}
	if location := got.header.Get("Location"); location != "" {
		c.add(page, location)
		return
	}
	for _, line := range got.header["Set-Cookie"] {
		if cookie, _ := http.ParseSetCookie(line); !strings.HasPrefix(cookie.Path, "/authorities") {
			c.t.Errorf("%s sets %s", page, line)
		}
	}
	for _, address := range absolute.FindAllStringSubmatch(got.body, -1) {
		if !strings.HasPrefix(address[1], "/authorities") && !strings.HasSuffix(page.Path, "openapi.json") {
			c.t.Errorf("%s names %s", page, address[0])
		}
	}
	if strings.Contains(page.Path, "/assets/") && rooted.MatchString(got.body) {
		c.t.Errorf("%s has a path from the host's root", page)
	}
	if !strings.HasPrefix(got.header.Get("Content-Type"), "text/html") {
		return
	}
	document, err := html.Parse(strings.NewReader(got.body))
	must(c.t, err)
	for node := range document.Descendants() {
		for _, a := range node.Attr {
			if slices.Contains([]string{"href", "src", "action", "formaction"}, a.Key) || strings.HasPrefix(a.Key, "data-") && strings.HasPrefix(a.Val, "/") {
				c.add(page, a.Val)
			}
		}
	}
}

func TestNoLinkEscapesThePath(t *testing.T) {
	c := &crawler{rig: withDemo(t, Config{BaseURL: mountedBase}), seen: map[string]bool{}, kinds: map[string]int{}}
	root, _ := url.Parse(mountedBase + "/")
	for _, start := range []string{"", "?q=pavsic", "?q=festivali", "?q=zzzz", "records/conor/17", "records/conor/none", "review/pair?a_db=conor&a_id=17&b_id=18"} {
		c.add(root, start)
	}
	for _, route := range c.router.Routes() {
		if route.Method == http.MethodGet && !strings.ContainsAny(route.Path, ":*") {
			c.add(root, "."+route.Path)
		}
	}
	for visited := 0; visited < len(c.queue); {
		c.visit(c.queue[visited]) // which adds to the queue
		visited++
	}
	if len(c.queue) < 100 {
		t.Errorf("only %d addresses were reached", len(c.queue))
	}
	for path, want := range map[string]string{
		"/api/v1/openapi.json": `{"url": "/authorities"}`,
		"/sru":                 ">authorities/sru<",
		"/robots.txt":          "Disallow: /authorities/browse?",
	} {
		if body := c.expect(200, "GET", "/authorities"+path, "").body; !strings.Contains(body, want) {
			t.Errorf("%s lacks %s", path, want)
		}
	}
}

func TestAProxyMayStripThePathOrNot(t *testing.T) {
	// The later ones are also the names of routes.
	for _, mount := range []string{"", "/authorities", "/lib/normativni%20zapisi", "/records", "/thesaurus", "/api"} {
		r := newRig(t, Config{BaseURL: "https://example.org" + mount + "/"}, 0)
		const record = "/records/conor/a%2Fb"
		created := r.expect(201, "PUT", mount+"/api/v1"+record, "000 ## $xa/b\n001 ## $an$bx$ca\n200 #1 $aBor\n", "Authorization", "Bearer "+testKey)
		if got := created.header.Get("Location"); got != mount+"/api/v1"+record {
			t.Errorf("under %q: Location is %s", mount, got)
		}
		for path, want := range map[string]string{"/": "Poiščite", "/thesaurus": "<h1>Geslovnik", record: "<h1><", "/api/v1" + record: `"a/b"`} {
			kept, stripped := r.expect(200, "GET", mount+path, "").body, r.expect(200, "GET", path, "").body
			if kept != stripped || !strings.Contains(kept, want) {
				t.Errorf("under %q: %s differs when stripped, or lacks %s", mount, path, want)
			}
		}
		r.expect(404, "GET", cmp.Or(mount, "/")+"x/help", "")
	}
}

func TestTextThatLooksLikeALinkIsNotMounted(t *testing.T) {
	r := newRig(t, Config{BaseURL: mountedBase}, 0)
	if body := r.expect(200, "GET", "/authorities/widget?catalogue="+url.QueryEscape(`a href="/x"`), "").body; !strings.Contains(body, "a href=&#34;/x&#34;") {
		t.Errorf("the text has changed:\n%s", body)
	}
}
