package remote

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/url"

	"github.com/kazalka/kazalka/index"
)

// Reindex is [index.Index.Reindex], and lists the databases that were indexed.
func (c *Client) Reindex(ctx context.Context, filing string) ([]index.Database, error) {
	request, err := c.authorized(ctx, http.MethodPost, "/api/v1/reindex?filing="+url.QueryEscape(filing), nil)
	if err != nil {
		return nil, err
	}
	var reply struct{ Databases []index.Database }
	err = c.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&reply) })
	return reply.Databases, err
}
