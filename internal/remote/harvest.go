package remote

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/url"

	"github.com/kazalka/kazalka/internal/harvest"
)

const harvestPath = "/api/v1/harvest"

// HarvestPosition implements [harvest.Store].
func (c *Client) HarvestPosition(ctx context.Context, source string) (p harvest.Position, err error) {
	request, err := c.authorized(ctx, http.MethodGet, harvestPath+"?source="+url.QueryEscape(source), nil)
	if err == nil {
		err = c.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&p) })
	}
	return p, err
}

// StoreHarvest implements [harvest.Store].
func (c *Client) StoreHarvest(ctx context.Context, page harvest.Page) (s harvest.Summary, err error) {
	text, err := json.Marshal(page)
	if err != nil {
		return s, err
	}
	request, err := c.authorized(ctx, http.MethodPost, harvestPath, bytes.NewReader(text))
	if err == nil {
		err = c.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&s) })
	}
	return s, err
}
