package api_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

// client talks to a real server, and holds every exchange to the OpenAPI document.
type client struct {
	*webtest.Server
	t        *testing.T
	document *openapi3.T
}

func serve(t *testing.T, config web.Config, databases map[string]string) client {
	t.Helper()
	s := webtest.Start(t, config)
	for db, text := range databases {
		s.Put(t, db, testenv.Records(t, text)...)
	}
	document, err := openapi3.NewLoader().LoadFromData([]byte(s.Get(t, "/api/v1/openapi.json").Body))
	if err != nil {
		t.Fatal(err)
	}
	return client{s, t, document}
}

type reply struct {
	webtest.Reply
	t      *testing.T
	target string
}

func (c client) get(status int, path string, headers ...string) reply {
	c.t.Helper()
	return c.do(status, "GET", path, "", headers...)
}

// do sends a request to a path under /api/v1.
func (c client) do(status int, method, path, body string, headers ...string) reply {
	c.t.Helper()
	got := reply{c.Do(c.t, method, "/api/v1"+path, body, headers...), c.t, method + " " + path}
	if got.Status != status {
		c.t.Fatalf("%s: status %d, want %d: %.300s", got.target, got.Status, status, got.Body)
	}
	request := httptest.NewRequest(method, "/api/v1"+path, nil)
	route := request.URL.Path
	if kind, _, keyed := strings.Cut(strings.TrimPrefix(route, "/api/v1/"), "/"); keyed {
		route = "/api/v1/" + kind + "/{db}/{id}"
	}
	route = strings.Replace(route, "/users/{db}/{id}", "/users/{name}", 1)
	operation := c.document.Paths.Value(route).GetOperation(method)
	for name := range request.URL.Query() {
		if operation.Parameters.GetByInAndName("query", name) == nil {
			c.t.Errorf("%s: the parameter %s is not described", got.target, name)
		}
	}
	if err := openapi3filter.ValidateResponse(c.t.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{
			Request: request, Route: &routers.Route{Spec: c.document, Operation: operation},
		},
		Status: got.Status, Header: got.Header, Body: io.NopCloser(strings.NewReader(got.Body)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	}); err != nil {
		c.t.Errorf("%s: the reply differs from its description: %v", got.target, err)
	}
	return got
}

// at follows a path such as "hits.0.id" through the reply. A * goes through
// every item of a list.
func (r reply) at(path string) string {
	r.t.Helper()
	var root any
	if err := json.Unmarshal([]byte(r.Body), &root); err != nil {
		r.t.Fatalf("%s: %v", r.target, err)
	}
	return fmt.Sprint(follow(root, path))
}

func follow(node any, path string) any {
	if path == "" {
		return node
	}
	step, rest, _ := strings.Cut(path, ".")
	switch node := node.(type) {
	case map[string]any:
		return follow(node[step], rest)
	case []any:
		var each []any
		for i, item := range node {
			if step == strconv.Itoa(i) {
				return follow(item, rest)
			}
			each = append(each, follow(item, rest))
		}
		if step == "*" {
			return each
		}
	}
	return nil
}

// has checks claims of the form "hits.0.id=17".
func (r reply) has(claims ...string) reply {
	r.t.Helper()
	for _, claim := range claims {
		path, want, _ := strings.Cut(claim, "=")
		if got := r.at(path); got != want {
			r.t.Errorf("%s: %s is %s, want %s", r.target, path, got, want)
		}
	}
	return r
}

func (r reply) hasHeader(name, want string) reply {
	r.t.Helper()
	if got := r.Header.Get(name); got != want {
		r.t.Errorf("%s: %s is %q, want %q", r.target, name, got, want)
	}
	return r
}

func (r reply) mentions(text string, want bool) reply {
	r.t.Helper()
	if strings.Contains(r.Body, text) != want {
		r.t.Errorf("%s: %q in the reply is %t, want %t: %.300s", r.target, text, !want, want, r.Body)
	}
	return r
}
