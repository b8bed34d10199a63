package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

const replyTimeout = 30 * time.Second

func queryPath(route, text string) string {
	return "/api/v1/" + route + "?limit=10&q=" + url.QueryEscape(text)
}

// connection is a bare HTTP client. net/http's would take a good share of the
// processors from the server.
type connection struct {
	net.Conn
	replies *bufio.Reader
	request []byte
}

func dial(addr string) (*connection, error) {
	conn, err := net.DialTimeout("tcp", addr, replyTimeout)
	if err != nil {
		return nil, err
	}
	return &connection{Conn: conn, replies: bufio.NewReaderSize(conn, 16<<10)}, nil
}

// get fails unless the status is 200.
func (c *connection) get(path string, body io.Writer) error {
	c.request = fmt.Appendf(c.request[:0], "GET %s HTTP/1.1\r\nHost: localhost\r\n\r\n", path)
	if err := c.SetDeadline(time.Now().Add(replyTimeout)); err != nil {
		return err
	}
	if _, err := c.Write(c.request); err != nil {
		return err
	}
	reply, err := http.ReadResponse(c.replies, nil)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	defer reply.Body.Close()
	if reply.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: %s", path, reply.Status)
	}
	_, err = io.Copy(body, reply.Body)
	return err
}

// load is a list of requests to go round. Each drive takes up where the last
// one stopped, so that a warm-up does not rehearse what is measured.
type load struct {
	addr  string
	paths []string
	next  atomic.Int64
	// limit, when set, ends the load after so many requests in all.
	limit int64
}

// timings are the times that a drive's requests took, in rising order.
type timings struct {
	each    []time.Duration
	elapsed time.Duration
}

func (t timings) rate() float64 { return float64(len(t.each)) / t.elapsed.Seconds() }

func (t timings) percentile(p int) float64 { return t.each[(len(t.each)-1)*p/100].Seconds() * 1000 }

// drive keeps each connection busy until ctx ends, with at least one request.
// A single failure ends it: a rate means nothing if requests were refused.
func (l *load) drive(ctx context.Context, connections int) (timings, error) {
	group, ctx := errgroup.WithContext(ctx)
	taken := make([][]time.Duration, connections)
	begun := time.Now()
	for i := range taken {
		group.Go(func() error {
			conn, err := dial(l.addr)
			if err != nil {
				return err
			}
			defer conn.Close()
			for len(taken[i]) == 0 || ctx.Err() == nil {
				n, sent := l.next.Add(1), time.Now()
				if l.limit > 0 && n > l.limit {
					break
				}
				if err := conn.get(l.paths[n%int64(len(l.paths))], io.Discard); err != nil {
					return err
				}
				taken[i] = append(taken[i], time.Since(sent))
			}
			return nil
		})
	}
	err := group.Wait()
	t := timings{elapsed: time.Since(begun), each: slices.Concat(taken...)}
	slices.Sort(t.each)
	return t, err
}

func (l *load) driveFor(ctx context.Context, connections int, d time.Duration) (timings, error) {
	limited, cancel := context.WithTimeout(ctx, d)
	defer cancel()
	t, err := l.drive(limited, connections)
	if ctx.Err() != nil {
		return t, ctx.Err()
	}
	return t, err
}
