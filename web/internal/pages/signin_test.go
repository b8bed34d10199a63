package pages_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/web/internal/webtest"
)

func submitKey(t *testing.T, s *webtest.Server, key, next string, headers ...string) webtest.Reply {
	t.Helper()
	headers = append(headers, "Content-Type: application/x-www-form-urlencoded", "Accept-Language: en")
	return s.Do(t, http.MethodPost, "/signin", url.Values{"key": {key}, "next": {next}}.Encode(), headers...)
}

func TestTheSignInLinkStartsASessionThatSigningOutEnds(t *testing.T) {
	s := serve(t, record("1", "a", "200 #0 $aOrakelj", "830 ## $aZaupno"))
	link := open(t, s, "/signin?next=/records/test/1&key="+s.Key, http.StatusSeeOther)
	cookie, err := http.ParseSetCookie(link.Header.Get("Set-Cookie"))
	if err != nil || !cookie.HttpOnly || cookie.SameSite == http.SameSiteDefaultMode || strings.Contains(cookie.Value, s.Key) {
		t.Fatalf("got the cookie %v, %v", cookie, err)
	}
	session := "Cookie: " + cookie.Name + "=" + cookie.Value
	open(t, s, link.Header.Get("Location"), http.StatusOK, session).shows("Zaupno")

	s.Do(t, http.MethodPost, "/signout", "", session, "Sec-Fetch-Site: cross-site")
	open(t, s, "/records/test/1", http.StatusOK, session).shows("Zaupno")
	s.Do(t, http.MethodPost, "/signout", "", session)
	open(t, s, "/records/test/1", http.StatusOK, session).lacks("Zaupno")
}

func TestSigningInLeadsOnlyWithinTheSite(t *testing.T) {
	s := serve(t, record("1", "a", "200 #0 $aOrakelj"))
	for next, want := range map[string]string{
		"/browse?from=%C4%8D": "/browse?from=%C4%8D", "": "/", "https://elsewhere.invalid": "/",
		"//elsewhere.invalid": "/", `/\elsewhere.invalid`: "/", "/\t/elsewhere.invalid": "/", `/a/../\elsewhere.invalid`: "/",
	} {
		if got := submitKey(t, s, s.Key, next).Header.Get("Location"); got != want {
			t.Errorf("%q leads to %q, want %q", next, got, want)
		}
	}
}

func TestRefusalsAreExplained(t *testing.T) {
	s := serve(t, record("1", "a", "200 #0 $aOrakelj"))
	expect := func(reply webtest.Reply, status int, text string) {
		t.Helper()
		if reply.Status != status || !strings.Contains(reply.Body, text) || reply.Header.Get("Set-Cookie") != "" {
			t.Errorf("got %d and %v, want %d, %q and no cookie", reply.Status, reply.Header, status, text)
		}
	}
	expect(submitKey(t, s, s.Key, "/", "Sec-Fetch-Site: cross-site"), http.StatusForbidden, "another site")
	expect(s.Get(t, "/signin?key="+s.Key, "Sec-Fetch-Dest: image"), http.StatusOK, `type="password"`)
	expect(submitKey(t, s, "wrong", "/"), http.StatusUnauthorized, "The key is wrong")
	for range 30 {
		submitKey(t, s, "wrong", "/")
	}
	expect(submitKey(t, s, s.Key, "/"), http.StatusTooManyRequests, "Too many failed attempts")
}
