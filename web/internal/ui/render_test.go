package ui

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/site"
)

type public struct{ language string }

func (p public) DefaultLanguage() string { return p.language }

func (public) IsCataloguer(*gin.Context) bool { return false }

func (public) Mount() site.Mount { return "" }

func page(main string) fstest.MapFS {
	return fstest.MapFS{"page.html": {Data: []byte(`{{define "title"}}Page{{end}}{{define "main"}}` + main + `{{end}}`)}}
}

// get asks a router that has the assets, and the one page at every other path.
func get(r *Renderer, target string, headers ...string) *httptest.ResponseRecorder {
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	r.ServeAssets(router)
	router.NoRoute(func(c *gin.Context) { r.HTML(c, http.StatusOK, "page.html", nil) })
	request := httptest.NewRequest(http.MethodGet, target, nil)
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Add(name, value)
	}
	reply := httptest.NewRecorder()
	router.ServeHTTP(reply, request)
	return reply
}

func TestLanguageChoice(t *testing.T) {
	r := New(public{}, page(""), nil)
	for _, test := range []struct {
		want, target string
		headers      []string
	}{
		{"sl", "/", nil},
		{"sl", "/", []string{"Accept-Language: *"}},
		{"sl", "/", []string{"Accept-Language: ;;;q=x"}},
		{"en", "/", []string{"Accept-Language: en-GB,en;q=0.9,sl;q=0.5"}},
		{"sl", "/", []string{"Accept-Language: de,sl;q=0.8,en;q=0.5"}},
		{"en", "/", []string{"Accept-Language: ja"}},
		{"en", "/", []string{"Accept-Language: sl", "Cookie: kazalka_lang=en"}},
		{"sl", "/?lang=sl", []string{"Accept-Language: en", "Cookie: kazalka_lang=en"}},
		{"en", "/?lang=xx", []string{"Accept-Language: en", "Cookie: kazalka_lang=yy"}},
	} {
		if got := get(r, test.target, test.headers...).Header().Get("Content-Language"); got != test.want {
			t.Errorf("%s with %q: got %s, want %s", test.target, test.headers, got, test.want)
		}
	}
}

func TestLinksBackToThePageStayOnTheSiteAndHoldNoKey(t *testing.T) {
	r := New(public{}, page(""), nil)
	for target, want := range map[string]string{
		"/records/db/a%2Fb?view=marc&lang=sl": `href="/records/db/a%2Fb?lang=en&amp;view=marc"`,
		"/signin?key=secret":                  `href="/signin?lang=en"`,
		"http://127.0.0.1//elsewhere.invalid": `href="/?lang=en"`,
	} {
		if body := get(r, target).Body.String(); !strings.Contains(body, want) || strings.Contains(body, "secret") {
			t.Errorf("%s: want %s and no key in\n%s", target, want, body)
		}
	}
}

func TestAFailedPageIsAnErrorPageNotHalfAPage(t *testing.T) {
	reply := get(New(public{}, page(`first half {{t "no.such.key"}}`), nil), "/?lang=en")
	if body := reply.Body.String(); reply.Code != http.StatusInternalServerError ||
		strings.Contains(body, "first half") || !strings.Contains(body, "Something went wrong") {
		t.Errorf("got %d:\n%s", reply.Code, body)
	}
}

func TestAssetsAreCachedByVersion(t *testing.T) {
	r := New(public{}, page(""), nil)
	links := regexp.MustCompile(`"(/assets/[^"?]+)(\?v=\w+)"`).FindAllStringSubmatch(get(r, "/").Body.String(), -1)
	if len(links) == 0 {
		t.Fatal("the page links to no assets")
	}
	for _, link := range links {
		path, version := link[1], link[2]
		versioned := get(r, path+version).Header()
		if !strings.Contains(versioned.Get("Cache-Control"), "immutable") {
			t.Errorf("%s%s is not kept", path, version)
		}
		if strings.Contains(get(r, path+"?v=older").Header().Get("Cache-Control"), "immutable") {
			t.Errorf("%s is kept for ever under another version", path)
		}
		if status := get(r, path, "If-None-Match: "+versioned.Get("ETag")).Code; status != http.StatusNotModified {
			t.Errorf("%s, revalidated: got %d", path, status)
		}
	}
}
