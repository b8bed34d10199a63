package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

const testKey = "a-key-that-must-stay-out-of-the-log"

// rig is a running server with one more route, /probe, that a test supplies.
type rig struct {
	*Server
	t      *testing.T
	addr   string
	client *http.Client
	log    *logBuffer
	// stop begins the shutdown, and wait returns what Serve did.
	stop func()
	wait func() error
}

type logBuffer struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(p)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

func newRig(t *testing.T, config Config, level slog.Level, probe ...gin.HandlerFunc) *rig {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	log := new(logBuffer)
	config.Index, config.Key = ix, testKey
	config.Logger = slog.New(slog.NewTextHandler(log, &slog.HandlerOptions{Level: level}))
	s, err := New(config)
	must(t, err)
	s.router.Match([]string{http.MethodGet, http.MethodPost}, "/probe", probe...)
	s.metrics.watch(s.router.Routes())

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	ctx, stop := context.WithCancel(context.Background())
	served := make(chan error, 1)
	go func() { served <- s.Serve(ctx, listener) }()
	r := &rig{
		Server: s, t: t, addr: listener.Addr().String(), client: &http.Client{Transport: &http.Transport{}}, log: log,
		stop: stop, wait: sync.OnceValue(func() error { return <-served }),
	}
	t.Cleanup(func() {
		r.client.CloseIdleConnections()
		stop()
		must(t, errors.Join(r.wait(), ix.Close()))
	})
	return r
}

type reply struct {
	status int
	header http.Header
	body   string
}

func (r *rig) try(ctx context.Context, method, path, body string, header ...string) (reply, error) {
	request, err := http.NewRequestWithContext(ctx, method, "http://"+r.addr+path, strings.NewReader(body))
	if err != nil {
		return reply{}, err
	}
	if len(header) > 0 {
		request.Header.Set(header[0], header[1])
	}
	response, err := r.client.Do(request)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	return reply{response.StatusCode, response.Header, string(text)}, err
}

// expect sends a request, and checks its status and that an error is a problem.
func (r *rig) expect(status int, method, path, body string, header ...string) reply {
	r.t.Helper()
	got, err := r.try(r.t.Context(), method, path, body, header...)
	if err != nil || got.status != status {
		r.t.Errorf("%s %s: status %d, want %d (%v): %.200s", method, path, got.status, status, err, got.body)
	}
	if status >= 400 {
		var problem site.Details
		err := json.Unmarshal([]byte(got.body), &problem)
		if err != nil || problem.Status != status || problem.Detail == "" || got.header.Get("Content-Type") != "application/problem+json" {
			r.t.Errorf("%s %s: not problem details: %v %s", method, path, got.header, got.body)
		}
	}
	return got
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for end := time.Now().Add(time.Minute); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(end) {
			t.Fatalf("never saw that %s", what)
		}
	}
}

func TestBadConfigurationIsRefused(t *testing.T) {
	ix := newRig(t, Config{}, slog.LevelInfo).site.Index
	for _, config := range []Config{
		{},
		{Index: ix, MaxRequests: -1},
		{Index: ix, BaseURL: "example.org"},
		{Index: ix, BaseURL: "javascript://example.org"},
		{Index: ix, BaseURL: "https://example.org/?x"},
	} {
		if _, err := New(config); err == nil {
			t.Errorf("%+v was accepted", config)
		}
	}
}

func TestUnknownAddressesAndMethods(t *testing.T) {
	r := newRig(t, Config{}, slog.LevelInfo)
	missing := r.expect(404, "GET", "/api/v1/nothing", "", "Accept", "text/html")
	for _, name := range []string{"X-Content-Type-Options", "Content-Security-Policy", "Referrer-Policy"} {
		if missing.header.Get(name) == "" {
			t.Errorf("no %s", name)
		}
	}
	if allow := r.expect(405, "POST", "/api/v1/databases", "").header.Get("Allow"); allow != "GET, HEAD, OPTIONS" {
		t.Errorf("Allow: %s", allow)
	}
	if head := r.expect(200, "HEAD", "/api/v1/databases", ""); head.body != "" || head.header.Get("Content-Length") == "" {
		t.Errorf("HEAD: %+v", head)
	}
}

func TestPanicCostsOnlyItsRequest(t *testing.T) {
	r := newRig(t, Config{MaxRequests: 1}, slog.LevelInfo, func(c *gin.Context) {
		if c.Query("late") != "" {
			c.String(200, "half of a rep")
			c.Writer.Flush()
		}
		panic("private cause")
	})
	if got := r.expect(500, "GET", "/probe", ""); strings.Contains(got.body, "private cause") || !strings.Contains(r.log.String(), "private cause") {
		t.Errorf("the cause belongs in the log alone: %s\n%s", got.body, r.log)
	}
	if got, err := r.try(t.Context(), http.MethodGet, "/probe?late=1", ""); err == nil {
		t.Errorf("half a reply passed for whole: %+v", got)
	}
	r.expect(200, "GET", "/api/v1/databases", "")
}

func TestRequestsBeyondTheLimitAreShed(t *testing.T) {
	const limit = 300
	release := make(chan struct{})
	r := newRig(t, Config{MaxRequests: limit}, slog.LevelInfo, func(*gin.Context) { <-release })
	var admitted sync.WaitGroup
	for range limit {
		admitted.Go(func() { r.expect(200, "GET", "/probe", "") })
	}
	eventually(t, "the server is full", func() bool { return r.requests.Load() == limit })
	if r.expect(503, "GET", "/api/v1/databases", "").header.Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
	r.expect(200, "GET", "/healthz", "")
	r.expect(200, "GET", "/readyz", "")
	close(release)
	admitted.Wait()

	r.expect(200, "GET", "/api/v1/databases", "")
	metrics := r.expect(200, "GET", "/metrics", "").body
	for _, line := range []string{
		"kazalka_http_requests_shed_total 1",
		`kazalka_http_requests_total{route="/api/v1/databases",status="5xx"} 1`,
		`kazalka_http_request_duration_seconds_count{route="/probe"} 300`,
	} {
		if !strings.Contains(metrics, line+"\n") {
			t.Errorf("the metrics lack %s", line)
		}
	}
}

func TestConnectionsBeyondTheLimitAreShed(t *testing.T) {
	r := newRig(t, Config{MaxRequests: 1}, slog.LevelInfo)
	var idle net.Conn
	for range connectionsPerRequest {
		conn, err := net.Dial("tcp", r.addr)
		must(t, err)
		defer conn.Close()
		idle = conn
	}
	r.expect(503, "GET", "/api/v1/databases", "")
	must(t, idle.Close())
	eventually(t, "two connections closed", func() bool { return r.connections.Load() == connectionsPerRequest-1 })
	r.expect(200, "GET", "/api/v1/databases", "")
}

func TestWorkStopsWhenItsClientLeaves(t *testing.T) {
	ctx, leave := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	r := newRig(t, Config{}, slog.LevelInfo, func(c *gin.Context) {
		leave()
		for c.Request.Context().Err() == nil {
			time.Sleep(time.Millisecond)
		}
		ended <- c.Request.Context().Err()
	})
	_, _ = r.try(ctx, "GET", "/probe", "")
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("the work ended with %v", err)
	}
}

func TestShutdownLetsRequestsFinish(t *testing.T) {
	release := make(chan struct{})
	r := newRig(t, Config{}, slog.LevelInfo, func(c *gin.Context) {
		<-release
		if err := c.Request.Context().Err(); err != nil {
			site.Fail(c, err)
		}
	})
	var inFlight sync.WaitGroup
	inFlight.Go(func() { r.expect(200, "GET", "/probe", "") })
	eventually(t, "the request arrived", func() bool { return r.requests.Load() == 1 })
	r.stop()
	eventually(t, "new connections are refused", func() bool {
		_, err := r.try(t.Context(), http.MethodGet, "/healthz", "")
		return err != nil
	})
	unready := httptest.NewRecorder()
	if r.ServeHTTP(unready, httptest.NewRequest(http.MethodGet, "/readyz", nil)); unready.Code != 503 {
		t.Errorf("while stopping, /readyz gives %d", unready.Code)
	}
	close(release)
	inFlight.Wait()
	must(t, r.wait())
}

func TestBodyLimits(t *testing.T) {
	swallow := func(c *gin.Context) {
		if _, err := io.Copy(io.Discard, c.Request.Body); err != nil {
			site.Fail(c, err)
		}
	}
	body := strings.Repeat("x", site.BodyLimit)
	plain := newRig(t, Config{}, slog.LevelInfo, swallow)
	plain.expect(200, "POST", "/probe", body)
	plain.expect(413, "POST", "/probe", body+"x")

	raised := newRig(t, Config{}, slog.LevelInfo, site.Unhurried(site.BodyLimit+1), swallow, func(c *gin.Context) {
		if _, limited := c.Request.Context().Deadline(); limited {
			t.Error("an unhurried route has a time limit")
		}
	})
	raised.expect(200, "POST", "/probe", body+"x")
	lowered := newRig(t, Config{}, slog.LevelInfo, site.Unhurried(3), swallow)
	lowered.expect(413, "POST", "/probe", "four")
}

func TestLogs(t *testing.T) {
	traffic := func(level slog.Level) string {
		r := newRig(t, Config{}, level)
		r.expect(200, "GET", "/probe?key="+testKey, "")
		r.expect(401, "DELETE", "/api/v1/records/conor/1", "", "Authorization", "Bearer "+testKey+"-mistyped")
		r.expect(404, "DELETE", "/api/v1/records/conor/2", "", "Authorization", "Bearer "+testKey)
		return r.log.String()
	}
	usual, detailed := traffic(slog.LevelInfo), traffic(slog.LevelDebug)
	if strings.Contains(usual, "/probe") || !strings.Contains(detailed, "path=/probe") {
		t.Errorf("reads belong at debug level:\n%s\n%s", usual, detailed)
	}
	if !strings.Contains(usual, "wrong key") || !strings.Contains(usual, "method=DELETE path=/api/v1/records/conor/2") {
		t.Errorf("a wrong key or a change went unlogged:\n%s", usual)
	}
	if strings.Contains(usual+detailed, testKey) {
		t.Errorf("the key is in the log:\n%s", detailed)
	}
}
