//go:build unix

package web_test

import (
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/kazalka/kazalka/internal/staff"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

// behindNginx serves through nginx as docs/operations.md sets it up, with only
// the addresses and the certificate changed, and whatever edit changes.
func behindNginx(t *testing.T, config web.Config, edit func(dir, conf string) string) *webtest.Server {
	t.Helper()
	nginx, dir := testenv.Tool(t, "nginx", "/usr/sbin/nginx"), t.TempDir()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0") // holds a port until nginx starts
	check(err)
	config.BaseURL = "https://" + listener.Addr().String() + "/authorities"
	s := webtest.Start(t, config)

	// httptest has a certificate for 127.0.0.1, and a client that trusts it.
	issuer := httptest.NewTLSServer(nil)
	t.Cleanup(issuer.Close)
	key, err := x509.MarshalPKCS8PrivateKey(issuer.TLS.Certificates[0].PrivateKey)
	check(err)
	pair := filepath.Join(dir, "tls.pem")
	check(os.WriteFile(pair, append(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: issuer.Certificate().Raw}),
		pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})...), 0o600))

	conf := strings.NewReplacer("listen 443", "listen "+listener.Addr().String(), "http://127.0.0.1:8080", s.URL).Replace(edit(dir, documentedNginx(t, 0)))
	conf = regexp.MustCompile(`/etc/ssl/[^;]+`).ReplaceAllString(conf, pair)
	for _, module := range []string{"client_body", "proxy", "fastcgi", "uwsgi", "scgi"} {
		conf += fmt.Sprintf("%s_temp_path %s;\n", module, module)
	}
	conf = "daemon off; master_process off; pid nginx.pid; events {} http { access_log off;\n" + conf + "}"
	check(os.WriteFile(filepath.Join(dir, "nginx.conf"), []byte(conf), 0o600))
	proxy := exec.Command(nginx, "-p", dir, "-c", "nginx.conf", "-e", "stderr")
	proxy.Stderr = t.Output()
	check(listener.Close())
	check(proxy.Start())
	t.Cleanup(func() {
		_ = proxy.Process.Kill()
		_ = proxy.Wait()
	})

	// nginx writes its process id once it listens.
	for end := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		if _, err := os.Stat(filepath.Join(dir, "nginx.pid")); err == nil || time.Now().After(end) {
			check(err)
			break
		}
	}

	client := issuer.Client()
	client.CheckRedirect, client.Timeout = s.Client.CheckRedirect, time.Minute
	client.Jar, _ = cookiejar.New(nil)
	return &webtest.Server{URL: "https://" + listener.Addr().String(), Key: s.Key, Index: s.Index, Client: client}
}

// documentedNginx is the manual's nth block of nginx configuration.
func documentedNginx(t *testing.T, n int) string {
	t.Helper()
	manual, err := os.ReadFile("../docs/operations.md")
	if err != nil {
		t.Fatal(err)
	}
	return regexp.MustCompile("(?s)```nginx\n(.*?)```").FindAllStringSubmatch(string(manual), -1)[n][1]
}

func want(t *testing.T, got webtest.Reply, status int, text string) {
	t.Helper()
	if whole := fmt.Sprint(got.Header) + got.Body; got.Status != status || !strings.Contains(whole, text) {
		t.Errorf("got %d, want %d and %q in\n%.1500s", got.Status, status, text, whole)
	}
}

func TestTheDocumentedNginx(t *testing.T) {
	const form, record = "Content-Type: application/x-www-form-urlencoded", "/records/conor/ark:%2F12148"
	for name, edit := range map[string]func(_, conf string) string{
		"as written": func(_, conf string) string { return conf },
		"stripping the path": func(_, conf string) string {
			return strings.Replace(conf, "8080; }", "8080/; }", 1)
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := behindNginx(t, web.Config{}, edit)
			// The file is above nginx's usual limit of one megabyte.
			file := "000 ## $xark:/12148\n001 ## $an$bx$ca\n200 #1 $aBor$bMatej\n830 ## $aZaupno.\n" + strings.Repeat("\n", 1<<20)
			want(t, s.Do(t, http.MethodPost, "/authorities/api/v1/import?db=conor", file, s.Bearer()), 200, `"added":1`)
			want(t, s.Get(t, "/authorities"), 301, "/authorities/")
			want(t, s.Get(t, "/authorities/?q=bor"), 200, `href="/authorities`+record+`"`)
			want(t, s.Get(t, "/authorities/api/v1"+record), 200, `"uri":"`+s.URL+"/authorities"+record+`"`)
			want(t, s.Get(t, "/authorities/metrics"), 403, "")
			want(t, s.Get(t, "/authorities/review"), 303, "/authorities/signin?next=%2Freview")

			signIn := s.Do(t, http.MethodPost, "/authorities/signin", "next=/review&key="+s.Key, form, "Origin: "+s.URL)
			want(t, signIn, 303, "Location:[/authorities/review]")
			want(t, signIn, 303, "Path=/authorities;")
			want(t, s.Get(t, "/authorities"+record), 200, "Zaupno.")
			want(t, s.Do(t, http.MethodPost, "/authorities/signout", "", "Origin: "+s.URL), 303, "Location:[/authorities/]")
			want(t, s.Get(t, "/authorities/review"), 303, "/authorities/signin")
		})
	}
}

func TestTheDocumentedSingleSignOn(t *testing.T) {
	config := web.Config{TrustedProxy: "127.0.0.1", UserHeader: "X-Remote-User"}
	public := behindNginx(t, config, func(_, conf string) string { return conf })
	config.Index = public.Index
	forStaff := behindNginx(t, config, func(dir, conf string) string {
		passwords := filepath.Join(dir, "passwords")
		if err := os.WriteFile(passwords, []byte("ana:{PLAIN}geslo\nbor:{PLAIN}geslo\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		return strings.Replace(conf, `proxy_set_header X-Remote-User "";`, strings.Replace(documentedNginx(t, 1), "/etc/nginx/cataloguers", passwords, 1), 1)
	})
	if _, err := (staff.Roster{Index: public.Index}).Add(t.Context(), "ana", staff.Editor); err != nil {
		t.Fatal(err)
	}
	as := func(name string) string {
		return "Authorization: Basic " + base64.StdEncoding.EncodeToString([]byte(name+":geslo"))
	}
	const record, history = "000 ## $x1\n001 ## $an$bx$ca\n200 #1 $aBor\n", "/authorities/api/v1/history/conor/1"
	want(t, forStaff.Do(t, http.MethodPut, "/authorities/api/v1/records/conor/1", record, as("ana")), 201, "")
	want(t, forStaff.Get(t, history, as("ana")), 200, `"who":"ana"`)
	want(t, forStaff.Get(t, history, as("bor"), "X-Remote-User: ana"), 401, "")
	want(t, forStaff.Get(t, "/authorities/signin?lang=en", as("bor")), 200, "as bor, but have no role")
	want(t, public.Get(t, history, as("ana"), "X-Remote-User: ana"), 401, "")
}
