package site

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strconv"
	"syscall"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/staff"
	"github.com/kazalka/kazalka/query"
)

// statusClientGone is nginx's code for a request that its client gave up on.
// Only the logs and the metrics ever see it.
const statusClientGone = 499

// Details is an error in the form of RFC 9457.
type Details struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	// Cause and Position are those of a [query.Error].
	Cause    query.Cause `json:"cause,omitempty"`
	Position int         `json:"position,omitempty"`
}

func newDetails(status int, detail string) Details {
	return Details{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: detail}
}

// Problem ends the request with problem details.
func Problem(c *gin.Context, status int, detail string) { send(c, newDetails(status, detail)) }

// Fail ends the request with the problem details that fit err.
func Fail(c *gin.Context, err error) { send(c, Explain(c, err)) }

func send(c *gin.Context, problem Details) {
	status := problem.Status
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
		d := newDetails(http.StatusBadRequest, bad.Message)
		if bad.Cause == query.NeedsKey {
			d = unauthorized(c, bad)
		}
		d.Cause, d.Position = bad.Cause, bad.Position
		return d
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return newDetails(http.StatusRequestEntityTooLarge, fmt.Sprintf("the request's body is larger than %d bytes", large.Limit))
	}
	switch {
	case errors.Is(err, index.ErrNotFound), errors.Is(err, staff.ErrUnknown):
		return newDetails(http.StatusNotFound, err.Error())
	case errors.Is(err, index.ErrStale):
		return newDetails(http.StatusPreconditionFailed, err.Error())
	case errors.Is(err, staff.ErrExists):
		return newDetails(http.StatusConflict, err.Error())
	case errors.Is(err, index.ErrIndexing):
		return newDetails(http.StatusServiceUnavailable, "the search index is being built; /readyz says how far it has come, and records can be read by id meanwhile")
	case errors.Is(err, index.ErrReadOnly):
		return newDetails(http.StatusForbidden, "this server is a read-only copy")
	case errors.Is(err, ErrCrossSite), errors.Is(err, ErrRole):
		return newDetails(http.StatusForbidden, err.Error())
	case errors.Is(err, ErrWrongKey), errors.Is(err, errNoKey):
		return unauthorized(c, err)
	case errors.Is(err, ErrTooManyAttempts):
		c.Header("Retry-After", strconv.Itoa(int(attemptInterval.Seconds())))
		return newDetails(http.StatusTooManyRequests, err.Error())
	case errors.Is(err, os.ErrDeadlineExceeded):
		return newDetails(http.StatusRequestTimeout, "the request's body arrived too slowly")
	case errors.Is(err, syscall.ENOSPC):
		_ = c.Error(err)
		return newDetails(http.StatusInsufficientStorage, "the server's disk is full")
	case errors.Is(err, index.ErrInvalid), errors.Is(err, staff.ErrInvalid):
		return newDetails(http.StatusBadRequest, err.Error())
	case errors.Is(err, context.DeadlineExceeded):
		return newDetails(http.StatusServiceUnavailable, fmt.Sprintf("no answer was found within %v", TimeLimit))
	case errors.Is(err, context.Canceled):
		return newDetails(statusClientGone, "the request was cancelled")
	}
	_ = c.Error(err)
	return newDetails(http.StatusInternalServerError, "the server failed; its log says why")
}

func unauthorized(c *gin.Context, err error) Details {
	c.Header("WWW-Authenticate", `Bearer realm="cataloguers"`)
	return newDetails(http.StatusUnauthorized, err.Error())
}
