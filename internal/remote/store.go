package remote

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"

	"github.com/kazalka/kazalka/index"
)

// Verify is [index.Index.Verify].
func (c *Client) Verify(ctx context.Context) (index.Census, error) {
	return fetch[index.Census](ctx, c, http.MethodGet, "/api/v1/verify")
}

// Imports is [index.Index.Imports].
func (c *Client) Imports(ctx context.Context) ([]index.Import, error) {
	answer, err := fetch[struct{ Imports []index.Import }](ctx, c, http.MethodGet, "/api/v1/imports")
	return answer.Imports, err
}

// UndoImport is [index.Index.UndoImport].
func (c *Client) UndoImport(ctx context.Context, number uint64) (index.Reversal, error) {
	return fetch[index.Reversal](ctx, c, http.MethodPost, fmt.Sprintf("/api/v1/imports/%d/undo", number))
}

// fetch makes a request that needs the key and has no body.
func fetch[T any](ctx context.Context, c *Client, method, path string) (answer T, err error) {
	request, err := c.authorized(ctx, method, path, nil)
	if err == nil {
		err = c.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&answer) })
	}
	return answer, err
}
