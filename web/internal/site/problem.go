package site

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// statusClientGone is nginx's code for a request that its client gave up on.
// Only the logs and the metrics ever see it.
const statusClientGone = 499

// Details is an error in the form of RFC 9457. A door with more to say embeds it.
type Details struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	// Cause and Position are those of a [query.Error].
	Cause    query.Cause `json:"cause,omitempty"`
	Position int         `json:"position,omitempty"`
}

// NewDetails describes a problem that its status classifies.
func NewDetails(status int, detail string) Details {
	return Details{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: detail}
}

func (d Details) details() Details { return d }

// Problem ends the request with problem details.
func Problem(c *gin.Context, status int, detail string) { Send(c, NewDetails(status, detail)) }

// Fail ends the request with the problem details that fit err.
func Fail(c *gin.Context, err error) { Send(c, Explain(c, err)) }

// Send ends the request with [Details], or with a struct that embeds them.
func Send(c *gin.Context, problem interface{ details() Details }) {
	status := problem.details().Status
	h := c.Writer.Header()
	h.Set("Content-Type", "application/problem+json")
	h.Set("Cache-Control", "no-store")
	h.Del("Content-Disposition")
	if status == http.StatusServiceUnavailable {
		h.Set("Retry-After", "1")
	}
	c.Abort()
	c.Status(status)
	_ = json.NewEncoder(c.Writer).Encode(problem) // fails only when the client has gone
}

// Explain says what err means to the client, for doors with errors of their
// own shape. The server's own faults go to the log, not into the reply.
func Explain(c *gin.Context, err error) Details {
	if bad, ok := errors.AsType[*query.Error](err); ok {
		d := NewDetails(http.StatusBadRequest, bad.Message)
		d.Cause, d.Position = bad.Cause, bad.Position
		return d
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return NewDetails(http.StatusRequestEntityTooLarge, fmt.Sprintf("the request's body is larger than %d bytes", large.Limit))
	}
	switch {
	case errors.Is(err, index.ErrNotFound):
		return NewDetails(http.StatusNotFound, err.Error())
	case errors.Is(err, index.ErrReadOnly):
		return NewDetails(http.StatusForbidden, "this server is a read-only copy")
	case errors.Is(err, ErrCrossSite):
		return NewDetails(http.StatusForbidden, err.Error())
	case errors.Is(err, ErrWrongKey), errors.Is(err, errNoKey):
		c.Header("WWW-Authenticate", `Bearer realm="cataloguers"`)
		return NewDetails(http.StatusUnauthorized, err.Error())
	case errors.Is(err, ErrTooManyAttempts):
		c.Header("Retry-After", strconv.Itoa(int(attemptInterval.Seconds())))
		return NewDetails(http.StatusTooManyRequests, err.Error())
	case errors.Is(err, os.ErrDeadlineExceeded):
		return NewDetails(http.StatusRequestTimeout, "the request's body arrived too slowly")
	case errors.Is(err, context.DeadlineExceeded):
		return NewDetails(http.StatusServiceUnavailable, fmt.Sprintf("no answer was found within %v", TimeLimit))
	case errors.Is(err, context.Canceled):
		return NewDetails(statusClientGone, "the request was cancelled")
	}
	_ = c.Error(err)
	return NewDetails(http.StatusInternalServerError, "the server failed; its log says why")
}
