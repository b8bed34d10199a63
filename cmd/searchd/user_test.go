//go:build unix

package main

import (
	"io/fs"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func addUser(t *testing.T, dir string, args ...string) (key string) {
	t.Helper()
	out := searchd(t, append([]string{"user", "add", "--data", dir}, args...)...).want(exitDone).stdout
	if len(out) < 20 || len(strings.Fields(out)) != 1 {
		t.Fatalf("printed %q, want a key alone", out)
	}
	return strings.TrimSpace(out)
}

// browser keeps cookies, which go to every port of a host.
type browser struct {
	t *testing.T
	http.Client
}

func signedIn(t *testing.T, s server, key string) *browser {
	t.Helper()
	b := &browser{t: t}
	b.Jar, _ = cookiejar.New(nil)
	b.post(s, "/signin", url.Values{"key": {key}})
	b.wantIn(s, true)
	return b
}

func (b *browser) post(s server, path string, form url.Values) {
	b.t.Helper()
	response, err := b.PostForm(s.url+path, form)
	must(b.t, err)
	response.Body.Close()
}

func (b *browser) wantIn(s server, want bool) {
	b.t.Helper()
	response, err := b.Get(s.url + "/api/v1/history/conor/17")
	must(b.t, err)
	defer response.Body.Close()
	if (response.StatusCode == http.StatusOK) != want {
		b.t.Errorf("signed in should be %t, but the status is %d", want, response.StatusCode)
	}
}

func TestUsersWithAndWithoutAServer(t *testing.T) {
	t.Parallel()
	dir := loaded(t, poets())
	ana := addUser(t, dir, "ana")
	s := startServer(t, "", dir)
	vid := addUser(t, dir, "--role", "viewer", "Vid Žagar")
	searchd(t, "user", "add", "--data", dir, "Ana").want(exitFailed, "already a user")
	searchd(t, "user", "add", "--data", dir, "a/b").want(exitUsage)
	searchd(t, "user", "remove", "--data", dir, "bor").want(exitFailed, `no user named "bor"`)
	searchd(t, "user", "lits").want(exitUsage)
	listed := searchd(t, "user", "list", "--data", dir).want(exitDone, "ana        editor", "Vid Žagar  viewer").stdout
	anas, vids, shared := signedIn(t, s, ana), signedIn(t, s, vid), signedIn(t, s, s.key)

	log := s.stop(syscall.SIGKILL).stderr
	searchd(t, "user", "list", "--data", dir).want(exitDone, listed)
	must(t, filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if data, _ := os.ReadFile(path); strings.Contains(string(data)+log, ana) || strings.Contains(string(data)+log, vid) {
			t.Errorf("a key is in %s, or in the log", path)
		}
		return err
	}))

	s = startServer(t, "", dir)
	for _, b := range []*browser{anas, vids, shared} {
		b.wantIn(s, true)
	}
	searchd(t, "user", "remove", "--data", dir, "vid žagar").want(exitDone)
	vids.wantIn(s, false)
	addUser(t, dir, "Vid Žagar")
	vids.wantIn(s, false)
	s.stop(syscall.SIGTERM)

	s = startServer(t, "", dir, "--no-shared-key")
	shared.wantIn(s, false)
	anas.wantIn(s, true)
	if status, _ := s.request(http.MethodDelete, "/api/v1/records/conor/17", ""); status != http.StatusUnauthorized {
		t.Errorf("the shared key got %d", status)
	}
	piped(t, lineRecord("17", "$aBor"), "import", "--data", dir, "--db", "conor", "-").want(exitDone)
	start(t, "export SEARCHD_KEY="+ana, "import", "--data", dir, "--db", "conor", writeFile(t, "a.txt", poets())).wait().want(exitDone)
	start(t, "export SEARCHD_KEY="+ana, "user", "list", "--data", dir).wait().want(exitFailed, "takes the role admin")
	s.key = ana
	if _, changes := s.request(http.MethodGet, "/api/v1/history/conor/17", ""); !strings.Contains(changes, `"who":"ana"`) || !strings.Contains(changes, `"who":"operator"`) {
		t.Errorf("the history is %s", changes)
	}
}

func TestUsersOfABackupSignInToAReadOnlyCopy(t *testing.T) {
	t.Parallel()
	dir, backup, copied := loaded(t, poets()), filepath.Join(t.TempDir(), "backup"), t.TempDir()
	ana := addUser(t, dir, "ana")
	searchd(t, "backup", "--data", dir, backup).want(exitDone)
	searchd(t, "restore", "--data", copied, backup).want(exitDone)
	s := startServer(t, "", copied, "--read-only")
	b := signedIn(t, s, ana)
	address, _ := url.Parse(s.url)
	cookies := b.Jar.Cookies(address)
	b.post(s, "/signout", nil)
	b.Jar.SetCookies(address, cookies)
	b.wantIn(s, false)
}
