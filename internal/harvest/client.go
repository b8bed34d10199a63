package harvest

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
)

const (
	// maxAttempts is for each request. The waits between them double from a second.
	maxAttempts = 5
	// maxWait is the longest Retry-After that is waited for.
	maxWait          = time.Hour
	requestTimeLimit = 5 * time.Minute
	maxResponseBytes = 128 << 20
	maxRedirects     = 5
)

// A client asks one repository, and nobody else.
type client struct {
	address *url.URL
	key     string
	http    *http.Client
	wait    func(context.Context, time.Duration, error) error
}

func newClient(address *url.URL, key string, wait func(context.Context, time.Duration, error) error) *client {
	return &client{address: address, key: key, wait: wait, http: &http.Client{
		Transport: &http.Transport{}, // which, unlike the default one, uses no proxy
		Timeout:   requestTimeLimit,
		CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
			if len(earlier) > maxRedirects || next.URL.Scheme != address.Scheme || !strings.EqualFold(next.URL.Host, address.Host) {
				return http.ErrUseLastResponse
			}
			return nil
		},
	}}
}

// A passingFault may be gone when the request is repeated.
type passingFault struct {
	error
	// retryAfter is what the server asked for, or 0.
	retryAfter time.Duration
}

// A refusal is the server's answer that it will not do this: an OAI-PMH error
// code, or an HTTP status.
type refusal struct{ code, message string }

func (r refusal) Error() string {
	return strings.TrimSuffix(fmt.Sprintf("the server answered %.60s: %.200s", r.code, r.message), ": ")
}

// fetch sends one request, and repeats it after a passing fault.
func (c *client) fetch(ctx context.Context, arguments url.Values) (*response, error) {
	for attempt := 1; ; attempt++ {
		r, err := c.fetchOnce(ctx, arguments)
		fault, passing := errors.AsType[passingFault](err)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case !passing:
			return r, err
		case attempt == maxAttempts:
			return nil, fmt.Errorf("gave up after %d attempts: %w", maxAttempts, fault.error)
		case fault.retryAfter > maxWait:
			return nil, fmt.Errorf("%w, and asks us to come back in %v", fault.error, fault.retryAfter)
		}
		if err := c.wait(ctx, cmp.Or(fault.retryAfter, time.Second<<(attempt-1)), fault.error); err != nil {
			return nil, err
		}
	}
}

func (c *client) fetchOnce(ctx context.Context, arguments url.Values) (*response, error) {
	address, query := *c.address, c.address.Query()
	maps.Copy(query, arguments)
	address.RawQuery = strings.ReplaceAll(query.Encode(), "+", "%20")
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "Kazalka (searchd harvest)")
	if c.key != "" {
		request.Header.Set("Authorization", "Bearer "+c.key)
	}
	answer, err := c.http.Do(request)
	if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted {
		return nil, errors.Unwrap(err)
	} else if err != nil {
		return nil, passingFault{error: cmp.Or(errors.Unwrap(err), err)}
	}
	defer answer.Body.Close()
	body, err := io.ReadAll(io.LimitReader(answer.Body, maxResponseBytes+1))
	switch {
	case len(body) > maxResponseBytes:
		return nil, fmt.Errorf("the server's response is larger than %d MiB", maxResponseBytes>>20)
	case answer.StatusCode != http.StatusOK:
		return nil, statusError(answer, body)
	case err != nil:
		return nil, passingFault{error: fmt.Errorf("the response broke off: %w", err)}
	}
	return parseResponse(body)
}

func statusError(answer *http.Response, body []byte) error {
	switch status := answer.StatusCode; {
	case status >= 500, status == http.StatusTooManyRequests, status == http.StatusRequestTimeout:
		return passingFault{refusal{code: answer.Status}, retryAfter(answer.Header)}
	case status < 400 && answer.Header.Get("Location") != "":
		return fmt.Errorf("the server redirects to %.200q, which is not followed; give that address if you trust it", answer.Header.Get("Location"))
	}
	// Some servers give the protocol's errors an HTTP status too.
	_, err := parseResponse(body)
	if refused, ok := errors.AsType[refusal](err); ok && refused != errNotOAI {
		return refused
	}
	return refusal{code: answer.Status}
}

// retryAfter reads seconds, or a date by the server's own clock.
func retryAfter(header http.Header) time.Duration {
	value := strings.TrimSpace(header.Get("Retry-After"))
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	then, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return max(then.Sub(now), 0)
}
