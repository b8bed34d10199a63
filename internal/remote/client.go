package remote

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"mime/multipart"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/query"
)

// patience is how long a server may take to show that it is alive.
const patience = 1500 * time.Millisecond

var errKey = errors.New("a server is running on the data directory; set " + KeyVariable + " to a key that it takes, or unset it and run this as the directory's owner")

// Client works through a running server.
type Client struct {
	server Server
	dir    string
	http   *http.Client
}

// Dial checks that the server of a data directory answers.
func Dial(ctx context.Context, dir string, s Server) (*Client, error) {
	// Unlike the default transport, this one ignores HTTP_PROXY, which must not see the key.
	c := &Client{server: s, dir: dir, http: &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 8}}}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, s.URL+"/healthz", nil)
	if err != nil {
		return nil, err
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, fmt.Errorf("the server on %s (process %d, %s) does not answer; restart or stop it", dir, s.PID, s.URL)
	}
	return c, response.Body.Close()
}

// Search is [query.Searcher.Search], for a request that is typed text.
func (c *Client) Search(ctx context.Context, r query.Request) (query.Result, error) {
	params := url.Values{"q": {r.Text}, "db": {r.DB}, "lang": {string(r.Lang)}, "offset": {strconv.Itoa(r.Offset)}}
	if r.Limit != 0 {
		params.Set("limit", strconv.Itoa(r.Limit))
	}
	for _, e := range r.Entities {
		params.Add("entity", string(e))
	}
	var result query.Result
	path, read := "/api/v1/search?"+params.Encode(), func(body io.Reader) error { return json.NewDecoder(body).Decode(&result) }
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, c.server.URL+path, nil)
	if err != nil {
		return result, err
	}
	// Few searches need the key, and a wrong one counts as a failed sign-in.
	if err = c.do(request, read); errors.Is(err, errKey) && r.Cataloguer {
		if request, err = c.authorized(ctx, http.MethodGet, path, nil); err == nil {
			err = c.do(request, read)
		}
	}
	if p, ok := errors.AsType[*problem](err); ok && p.Cause != "" {
		err = &query.Error{Cause: p.Cause, Message: p.Detail, Position: p.Position}
	}
	return result, err
}

// Import is [ingest.Import]. Only the refusals that fit in a report reach
// o.Refuse.
func (c *Client) Import(ctx context.Context, files iter.Seq2[ingest.File, error], o ingest.Options) (ingest.Report, error) {
	var report ingest.Report
	body, pipe := io.Pipe()
	defer body.Close()
	request, err := c.authorized(ctx, http.MethodPost, "/api/v1/import?"+o.Query().Encode(), body)
	if err != nil {
		return report, err
	}
	parts := multipart.NewWriter(pipe)
	request.Header.Set("Content-Type", parts.FormDataContentType())
	go func() { pipe.CloseWithError(ingest.WriteFiles(parts, files)) }()

	err = c.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&report) })
	if o.Refuse != nil {
		for _, refusal := range report.Refusals {
			o.Refuse(refusal)
		}
		report.Refusals = nil
	}
	return report, err
}

// Backup is [index.Index.Backup]. It verifies what arrives.
func (c *Client) Backup(ctx context.Context, w io.Writer) error {
	return c.withBackup(ctx, func(body io.Reader) error { return index.VerifyBackup(io.TeeReader(body, w)) })
}

// Copy restores the server's present records into a new data directory.
func (c *Client) Copy(ctx context.Context, dir string) error {
	return c.withBackup(ctx, func(body io.Reader) error { return index.Restore(body, dir) })
}

func (c *Client) withBackup(ctx context.Context, read func(io.Reader) error) error {
	request, err := c.authorized(ctx, http.MethodGet, "/api/v1/backup", nil)
	if err != nil {
		return err
	}
	return c.do(request, read)
}

func (c *Client) authorized(ctx context.Context, method, path string, body io.Reader) (*http.Request, error) {
	key, err := findKey(operatorKeyPath(c.dir), KeyPath(c.dir))
	if err != nil {
		return nil, err
	}
	if key == "" {
		return nil, errKey
	}
	request, err := http.NewRequestWithContext(ctx, method, c.server.URL+path, body)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Authorization", "Bearer "+key)
	return request, nil
}

func (c *Client) do(request *http.Request, read func(io.Reader) error) error {
	response, err := c.http.Do(request)
	if err != nil {
		return fmt.Errorf("the server at %s: %w", c.server.URL, cmp.Or(errors.Unwrap(err), err))
	}
	defer response.Body.Close()
	defer io.CopyN(io.Discard, response.Body, 1<<10) //nolint:errcheck // only so that the connection is kept
	switch response.StatusCode {
	case http.StatusOK, http.StatusCreated, http.StatusNoContent, http.StatusUnprocessableEntity: // the last brings an incomplete import's report
		return read(response.Body)
	case http.StatusUnauthorized:
		return errKey
	}
	p := &problem{Detail: response.Status}
	_ = json.NewDecoder(response.Body).Decode(p) // else the status has to do
	return p
}

// problem is the part of RFC 9457 problem details that a command reports.
type problem struct {
	Status   int         `json:"status"`
	Detail   string      `json:"detail"`
	Cause    query.Cause `json:"cause"`
	Position int         `json:"position"`
}

func (p *problem) Error() string { return "the server answered: " + p.Detail }
