package web

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

// pipes is a listener in memory, so that minutes can pass on a test's clock.
type pipes struct {
	net.Listener
	incoming chan net.Conn
}

func (p pipes) Accept() (net.Conn, error) {
	if conn, ok := <-p.incoming; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (p pipes) Close() error {
	close(p.incoming)
	return nil
}

func (pipes) Addr() net.Addr { return &net.TCPAddr{} }

func TestSlowClients(t *testing.T) {
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	defer ix.Close()
	work := func(c *gin.Context) {
		_, err := io.ReadAll(c.Request.Body)
		if err == nil {
			select {
			case <-time.After(time.Hour):
			case <-c.Request.Context().Done():
				err = c.Request.Context().Err()
			}
		}
		if err != nil {
			site.Fail(c, err)
		}
	}
	const post = "POST %s HTTP/1.1\r\nHost: test\r\nContent-Length: %d\r\n\r\n"
	for name, c := range map[string]struct {
		head string
		// The body is sent a byte at a time, with a pause before each.
		bytes  int
		pause  time.Duration
		status int
		after  time.Duration
	}{
		"headers that never end":    {head: "GET /plain HTTP/1.1\r\n", after: headerTimeout},
		"a body that trickles":      {fmt.Sprintf(post, "/plain", 9), 4, 7 * time.Second, 408, readTimeout},
		"work without an end":       {fmt.Sprintf(post, "/plain", 0), 0, 0, 503, site.TimeLimit},
		"a slow upload, long work":  {fmt.Sprintf(post, "/unhurried", 9), 9, 50 * time.Second, 200, 450*time.Second + time.Hour},
		"long work without a body":  {fmt.Sprintf(post, "/unhurried", 0), 0, 0, 200, time.Hour},
		"an upload that is stalled": {fmt.Sprintf(post, "/unhurried", 9), 1, time.Second, 408, time.Second + time.Minute},
	} {
		synctest.Test(t, func(t *testing.T) {
			s, err := New(Config{Index: ix})
			must(t, err)
			s.router.POST("/plain", work)
			s.router.POST("/unhurried", site.Unhurried(9), work)
			s.metrics.watch(s.router.Routes())
			listener := pipes{incoming: make(chan net.Conn)}
			ctx, stop := context.WithCancel(t.Context())
			served := make(chan error)
			go func() { served <- s.Serve(ctx, listener) }()

			conn, far := net.Pipe()
			listener.incoming <- far
			start := time.Now()
			fmt.Fprint(conn, c.head)
			for range c.bytes {
				time.Sleep(c.pause)
				fmt.Fprint(conn, "x")
			}
			status := 0
			if reply, err := http.ReadResponse(bufio.NewReader(conn), nil); err == nil {
				status = reply.StatusCode
				reply.Body.Close()
			}
			if status != c.status || time.Since(start) != c.after {
				t.Errorf("%s: status %d after %v, want %d after %v", name, status, time.Since(start), c.status, c.after)
			}
			conn.Close()
			stop()
			must(t, <-served)
		})
	}
}
