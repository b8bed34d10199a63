package site

import (
	"context"
	"io"
	"net/http"
	"sync"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
)

// The limits on every request whose route is not [Unhurried].
const (
	TimeLimit = 10 * time.Second
	BodyLimit = 1 << 20
)

// stallLimit is how long an [Unhurried] client may send or take nothing.
const stallLimit = time.Minute

// Limit returns a copy of r whose context ends after [TimeLimit] and whose body
// ends at [BodyLimit].
func Limit(w http.ResponseWriter, r *http.Request) *http.Request {
	limited := r.WithContext(&deadline{Context: r.Context(), at: time.Now().Add(TimeLimit), body: r.Body})
	if r.Body != http.NoBody {
		limited.Body = http.MaxBytesReader(w, r.Body, BodyLimit)
	}
	return limited
}

// deadline is [context.WithDeadline] without the timer, which a search that
// polls Err for a tenth of a millisecond never needs.
type deadline struct {
	context.Context
	at   time.Time
	body io.ReadCloser // as it was before Limit

	once  sync.Once
	timed context.Context
	// cancel is never called: net/http cancels the parent when the request ends.
	cancel context.CancelFunc
}

type deadlineKey struct{}

func (d *deadline) Deadline() (time.Time, bool) { return d.at, true }

func (d *deadline) Done() <-chan struct{} {
	d.once.Do(func() { d.timed, d.cancel = context.WithDeadline(d.Context, d.at) })
	return d.timed.Done()
}

func (d *deadline) Err() error {
	if d.Context.Err() == nil && time.Until(d.at) > 0 {
		return nil
	}
	<-d.Done()
	return d.timed.Err()
}

func (d *deadline) Value(key any) any {
	if key == (deadlineKey{}) {
		return d
	}
	return d.Context.Value(key)
}

// Unhurried is middleware for a cataloguer's route that streams a file or works
// for long. It lifts the time limit, allows a body of maxBody bytes, and drops
// the client only when it stalls.
func Unhurried(maxBody int64) gin.HandlerFunc {
	return func(c *gin.Context) {
		if c.Request.ContentLength > maxBody {
			Fail(c, &http.MaxBytesError{Limit: maxBody})
			return
		}
		d, ok := c.Request.Context().Value(deadlineKey{}).(*deadline)
		if !ok {
			return
		}
		conn := http.NewResponseController(c.Writer)
		c.Request = c.Request.WithContext(index.WithAuthor(d.Context, Who(c), ""))
		if d.body != http.NoBody {
			c.Request.Body = &steadyBody{ReadCloser: http.MaxBytesReader(c.Writer, d.body, maxBody), conn: conn}
		}
		w := steadyWriter{c.Writer, conn}
		c.Writer = w
		w.extend()
		c.Next()
		w.extend() // for a reply that has no body
	}
}

// steadyBody gives each read its own deadline.
type steadyBody struct {
	io.ReadCloser
	conn *http.ResponseController
	err  error
}

func (b *steadyBody) Read(p []byte) (n int, err error) {
	// Past the body, net/http reads on to notice a client that leaves, and a
	// deadline on that read would cancel the request.
	if b.err != nil {
		return 0, b.err
	}
	_ = b.conn.SetReadDeadline(time.Now().Add(stallLimit))
	n, b.err = b.ReadCloser.Read(p)
	return n, b.err
}

// steadyWriter gives each write its own deadline.
type steadyWriter struct {
	gin.ResponseWriter
	conn *http.ResponseController
}

func (w steadyWriter) extend() { _ = w.conn.SetWriteDeadline(time.Now().Add(stallLimit)) }

func (w steadyWriter) Write(p []byte) (int, error) {
	w.extend()
	return w.ResponseWriter.Write(p)
}

func (w steadyWriter) WriteString(s string) (int, error) {
	w.extend()
	return w.ResponseWriter.WriteString(s)
}
