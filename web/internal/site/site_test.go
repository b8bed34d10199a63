package site

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/staff"
)

const key = "open sesame"

// gate is a site with the routes that signing in takes.
type gate struct {
	t      *testing.T
	router *gin.Engine
}

func newGate(t *testing.T, key, baseURL string) gate {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true, RecordsOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { ix.Close() })
	s, err := New(ix, Access{SharedKey: key}, baseURL, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	r := gin.New()
	r.POST("/signin", func(c *gin.Context) {
		if err := s.SignIn(c, c.GetHeader("Key")); err != nil {
			Fail(c, err)
		}
	})
	r.POST("/signout", s.SignOut)
	r.POST("/change", s.RequireCataloguer)
	r.GET("/read", CORS, func(c *gin.Context) {
		s.IsCataloguer(c) // a page asks more than once
		c.String(200, "%t", s.IsCataloguer(c))
	})
	return gate{t, r}
}

func (g gate) expect(status int, target string, headers ...string) *httptest.ResponseRecorder {
	g.t.Helper()
	method, path, _ := strings.Cut(target, " ")
	request := httptest.NewRequest(method, path, nil)
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
	}
	reply := httptest.NewRecorder()
	g.router.ServeHTTP(reply, request)
	if reply.Code != status {
		g.t.Fatalf("%s %q: status %d, want %d", target, headers, reply.Code, status)
	}
	return reply
}

func (g gate) signIn() *http.Cookie {
	g.t.Helper()
	cookie, err := http.ParseSetCookie(g.expect(200, "POST /signin", "Key: "+key).Header().Get("Set-Cookie"))
	if err != nil {
		g.t.Fatal(err)
	}
	return cookie
}

func sent(c *http.Cookie) string { return "Cookie: " + c.Name + "=" + c.Value }

func TestBearerKey(t *testing.T) {
	g := newGate(t, key, "")
	g.expect(200, "POST /change", "Authorization: Bearer "+key)
	g.expect(200, "POST /change", "Authorization: bearer "+key)
	for _, wrong := range []string{"", "Bearer", "Bearer open", "Bearer " + key + "!", "Basic " + key} {
		if g.expect(401, "POST /change", "Authorization: "+wrong).Header().Get("WWW-Authenticate") == "" {
			t.Errorf("%q: no challenge", wrong)
		}
	}
}

func TestWithoutAKeyNobodyIsACataloguer(t *testing.T) {
	g := newGate(t, "", "")
	g.expect(401, "POST /change", "Authorization: Bearer ")
	g.expect(401, "POST /signin")
	g.expect(401, "POST /change", "Cookie: "+sessionCookie+"=")
}

func TestSession(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := newGate(t, key, "")
		cookie := g.signIn()
		if !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure {
			t.Errorf("cookie %s", cookie)
		}
		g.expect(200, "POST /change", sent(cookie), "Sec-Fetch-Site: same-origin")
		g.expect(401, "POST /change", sent(cookie)+"X")
		g.expect(200, "POST /signout", sent(cookie))
		g.expect(401, "POST /change", sent(cookie))

		cookie = g.signIn()
		time.Sleep(staff.SessionLength - time.Second)
		g.expect(200, "POST /change", sent(cookie))
		time.Sleep(time.Second)
		g.expect(401, "POST /change", sent(cookie))
	})
}

func TestOtherSitesCannotUseASession(t *testing.T) {
	g := newGate(t, key, "https://authority.example.org/")
	cookie := g.signIn()
	if !cookie.Secure {
		t.Error("the cookie of an https site is not Secure")
	}
	for _, foreign := range []string{"Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site", "Origin: https://opac.example.org"} {
		g.expect(403, "POST /change", sent(cookie), foreign)
		g.expect(403, "POST /signin", "Key: "+key, foreign)
		g.expect(200, "POST /signout", sent(cookie), foreign)
	}
	g.expect(200, "POST /change", sent(cookie), "Origin: https://authority.example.org")
}

func TestACataloguersReplyIsPrivate(t *testing.T) {
	g := newGate(t, key, "")
	public := g.expect(200, "GET /read").Header()
	if public.Get(allowOrigin) != "*" || public.Get("Vary") != "Authorization, Cookie" || public.Get("Cache-Control") != "" {
		t.Errorf("public: %v", public)
	}
	private := g.expect(200, "GET /read", sent(g.signIn())).Header()
	if private.Get(allowOrigin) != "" || private.Get("Cache-Control") != "private, no-store" {
		t.Errorf("private: %v", private)
	}
}

func TestGuessingIsLimited(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := newGate(t, key, "")
		cookie := g.signIn()
		// Every way of offering a key draws on one allowance, once a request.
		g.expect(401, "POST /signin", "Key: guess")
		g.expect(200, "GET /read", "Authorization: Bearer guess")
		for range attemptBurst - 2 {
			g.expect(200, "POST /change", "Authorization: Bearer "+key)
			g.expect(401, "POST /change", "Authorization: Bearer guess")
		}
		g.expect(429, "POST /signin", "Key: "+key)
		if g.expect(429, "POST /change", "Authorization: Bearer "+key).Header().Get("Retry-After") != "60" {
			t.Error("no Retry-After")
		}
		if g.expect(200, "GET /read", "Authorization: Bearer "+key).Body.String() != "false" {
			t.Error("a public route confirms a guess")
		}
		g.expect(200, "POST /change", sent(cookie))
		g.expect(200, "POST /change", "Authorization: Bearer "+key, "X-Forwarded-For: 198.51.100.7")
		time.Sleep(attemptInterval + time.Second)
		g.expect(200, "POST /change", "Authorization: Bearer "+key)
	})
}

func TestChangingAddressDoesNotHelpAGuesser(t *testing.T) {
	now := time.Now()
	allowed := func(a *attempts, format string, guesses int) (n int) {
		for i := range guesses {
			if errors.Is(a.judge(fmt.Sprintf(format, i), false, now), ErrWrongKey) {
				n++
			}
		}
		return n
	}
	if n := allowed(new(attempts), "2001:db8::%x", 100); n != attemptBurst {
		t.Errorf("one IPv6 network got %d guesses", n)
	}
	var a attempts
	if n := allowed(&a, "2001:db8:%x::1", 2*maxSuspects); n != maxSuspects+attemptBurst || len(a.suspects) > maxSuspects+1 {
		t.Errorf("many networks got %d guesses and %d entries", n, len(a.suspects))
	}
	if err := a.judge("192.0.2.1", true, now.Add(time.Hour)); err != nil || len(a.suspects) > 0 {
		t.Errorf("an hour later: %v, with %d entries", err, len(a.suspects))
	}
}

func TestTimeLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limited := func() context.Context {
			return Limit(httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil)).Context()
		}
		start := time.Now()
		polled := limited()
		awaited, cancel := context.WithCancel(limited())
		defer cancel()
		time.Sleep(TimeLimit - time.Millisecond)
		if err := polled.Err(); err != nil {
			t.Fatalf("too early: %v", err)
		}
		<-awaited.Done()
		for _, ctx := range []context.Context{polled, awaited} {
			if !errors.Is(ctx.Err(), context.DeadlineExceeded) || time.Since(start) != TimeLimit {
				t.Errorf("after %v: %v", time.Since(start), ctx.Err())
			}
		}
	})
}

func TestBaseURLBelievesOnlyALocalProxy(t *testing.T) {
	for peer, want := range map[string]string{"127.0.0.1:9": "https://example.com", "192.0.2.1:9": "http://example.com"} {
		c := &gin.Context{Request: httptest.NewRequest(http.MethodGet, "/", nil)}
		c.Request.RemoteAddr = peer
		c.Request.Header.Set("X-Forwarded-Proto", "https")
		if got := new(Site).BaseURL(c); got != want {
			t.Errorf("from %s: %s, want %s", peer, got, want)
		}
	}
}
