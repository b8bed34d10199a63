package remote

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/url"

	"github.com/kazalka/kazalka/internal/staff"
)

const usersPath = "/api/v1/users"

// Roster is [staff.Roster] through a server.
type Roster struct{ *Client }

// Add is [staff.Roster.Add].
func (r Roster) Add(ctx context.Context, name string, role staff.Role) (key string, err error) {
	body, err := json.Marshal(map[string]string{"name": name, "role": string(role)})
	if err != nil {
		return "", err
	}
	request, err := r.authorized(ctx, http.MethodPost, usersPath, bytes.NewReader(body))
	if err != nil {
		return "", err
	}
	var reply struct{ Key string }
	err = r.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&reply) })
	return reply.Key, err
}

// Remove is [staff.Roster.Remove].
func (r Roster) Remove(ctx context.Context, name string) error {
	request, err := r.authorized(ctx, http.MethodDelete, usersPath+"/"+url.PathEscape(name), nil)
	if err != nil {
		return err
	}
	return r.do(request, func(io.Reader) error { return nil })
}

// List is [staff.Roster.List].
func (r Roster) List(ctx context.Context) ([]staff.Person, error) {
	request, err := r.authorized(ctx, http.MethodGet, usersPath, nil)
	if err != nil {
		return nil, err
	}
	var reply struct{ Users []staff.Person }
	err = r.do(request, func(body io.Reader) error { return json.NewDecoder(body).Decode(&reply) })
	return reply.Users, err
}
