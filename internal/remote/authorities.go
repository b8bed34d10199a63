package remote

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/link"
)

// With Search, the methods here make a client the [link.Authorities] of its server.

// Databases returns the names of the server's databases.
func (c *Client) Databases(ctx context.Context) (names []string, err error) {
	var reply struct{ Databases []struct{ Name string } }
	err = c.get(ctx, "/api/v1/databases", func(body io.Reader) error { return json.NewDecoder(body).Decode(&reply) })
	for _, db := range reply.Databases {
		names = append(names, db.Name)
	}
	return names, err
}

// Record returns the public fields of a record, live or not, or [index.ErrNotFound].
func (c *Client) Record(ctx context.Context, k index.Key) (record *comarc.Record, err error) {
	id := strings.ReplaceAll(url.PathEscape(k.ID), ".", "%2E")
	err = c.get(ctx, "/api/v1/records/"+k.DB+"/"+id+"?follow=false&format=json", func(body io.Reader) error {
		reader, err := codec.NewReader(body, codec.Options{Format: codec.JSON, Encoding: "utf-8"})
		if err == nil {
			record, err = reader.Read()
		}
		return err
	})
	if p, ok := errors.AsType[*problem](err); ok && p.Status == http.StatusNotFound {
		return nil, fmt.Errorf("%w: %q in %s", index.ErrNotFound, k.ID, k.DB)
	}
	return record, err
}

// ReplaceUses is [link.StoreUses].
func (c *Client) ReplaceUses(ctx context.Context, db string, uses []link.Use) error {
	body, pipe := io.Pipe()
	defer body.Close()
	request, err := c.authorized(ctx, http.MethodPut, "/api/v1/uses?db="+url.QueryEscape(db), body)
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/json")
	go func() { pipe.CloseWithError(json.NewEncoder(pipe).Encode(map[string][]link.Use{"uses": uses})) }()
	return c.do(request, func(io.Reader) error { return nil })
}

func (c *Client) get(ctx context.Context, path string, read func(io.Reader) error) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, c.server.URL+path, nil)
	if err != nil {
		return err
	}
	return c.do(request, read)
}
