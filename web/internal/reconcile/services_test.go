package reconcile_test

import (
	"encoding/json"
	"net/url"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/web/internal/webtest"
)

type location struct {
	URL  string `json:"service_url"`
	Path string `json:"service_path"`
}

type manifest struct {
	IdentifierSpace string
	View, Preview   struct{ URL string }
	Suggest         struct{ Entity, Type, Property location }
	Extend          struct {
		Propose location `json:"propose_properties"`
	}
}

// A client knows only the endpoint, and learns every other address from the manifest.
type client struct {
	*webtest.Server
	manifest
}

func connect(t *testing.T, s *webtest.Server, endpoint string) client {
	t.Helper()
	return client{s, decode[manifest](t, s.Get(t, endpoint), "manifest")}
}

func (c client) call(t *testing.T, l location, params string) webtest.Reply {
	t.Helper()
	return c.Get(t, strings.TrimPrefix(l.URL, c.URL)+l.Path+"?"+params)
}

func (c client) open(t *testing.T, template, id string) webtest.Reply {
	t.Helper()
	return c.Get(t, strings.Replace(strings.TrimPrefix(template, c.URL), "{{id}}", url.QueryEscape(id), 1))
}

func TestSuggestions(t *testing.T) {
	s := serve(t)
	all, one := connect(t, s, "/reconcile"), connect(t, s, "/reconcile/suggest")
	for _, c := range []struct {
		at                   location
		params, schema, want string
	}{
		{all.Suggest.Entity, "prefix=pavsic+vla", "entities", "test/bor"},
		{all.Suggest.Entity, "prefix=pavsic+vla&cursor=1", "entities", ""},
		{all.Suggest.Entity, "prefix=test/bor", "entities", "test/bor"},
		{all.Suggest.Entity, "prefix=bor&type=topic", "entities", "suggest/2"},
		{all.Suggest.Entity, "prefix=", "entities", ""},
		{one.Suggest.Entity, "prefix=bor", "entities", "suggest/2"},
		{one.Suggest.Type, "prefix=Meet", "types", "corporate"},
		{all.Suggest.Property, "prefix=birth", "properties", "birthYear birthDate"},
		{all.Suggest.Property, "prefix=birth&cursor=1", "properties", "birthDate"},
		{all.Suggest.Property, "prefix=birth&cursor=9", "properties", ""},
	} {
		if got := decode[listing](t, all.call(t, c.at, c.params), "suggest-"+c.schema+"-response"); got.String() != c.want {
			t.Errorf("%v?%s: %q, want %q", c.at, c.params, got, c.want)
		}
	}
}

func TestPreviewAndView(t *testing.T) {
	c := connect(t, serve(t), "/reconcile")
	preview := c.open(t, c.Preview.URL, "test/bor")
	for text, want := range map[string]bool{
		"Bor, Matej, 1913-1993": true, "Pavšič, Vladimir": true, "&lt;script&gt;": true, "<script>": false, "Skrivnostnik": false,
	} {
		if strings.Contains(preview.Body, text) != want {
			t.Errorf("preview has %q: %t\n%s", text, !want, preview.Body)
		}
	}
	if policy := preview.Header.Get("Content-Security-Policy"); strings.Contains(policy, "frame-ancestors") {
		t.Errorf("the preview cannot be framed: %s", policy)
	}
	const id = "test/ark:%2F1%2Fa%20b"
	if got := c.open(t, c.View.URL, id).Header.Get("Location"); got != c.IdentifierSpace+id {
		t.Errorf("view leads to %s", got)
	}
}

func TestDataExtension(t *testing.T) {
	c := connect(t, serve(t), "/reconcile")
	type proposal struct{ Properties []map[string]string }
	propose := func(params string) proposal {
		return decode[proposal](t, c.call(t, c.Extend.Propose, params), "data-extension-property-proposal")
	}
	all := propose("type=person").Properties
	if topic, few := propose("type=topic").Properties, propose("type=person&limit=2").Properties; len(topic) >= len(all) || len(few) != 2 {
		t.Errorf("proposed %d for a person, %d for a topic and %d with a limit of 2", len(all), len(topic), len(few))
	}

	request, err := json.Marshal(map[string]any{"ids": []string{"test/bor", "test/gone", "suggest/1", "suggest/2", "none"}, "properties": all})
	must(t, err)
	reply := post(t, c.Server, "/reconcile", "extend", string(request))
	table := decode[struct {
		Rows map[string]map[string]json.RawMessage
	}](t, reply, "data-extension-response")
	for _, cell := range []struct{ id, property, want string }{
		{"test/bor", "birthYear", `[{"int":1913}]`},
		{"test/bor", "birthDate", `[{"str":"1913-04-14"}]`},
		{"test/bor", "deathDate", `[{"str":"1993"}]`},
		{"test/bor", "variant", `[{"str":"Pavšič, Vladimir"}]`},
		{"test/bor", "isni", `[{"str":"0000000121032683"}]`},
		{"test/bor", "orcid", `[]`},
		{"test/gone", "recordId", `[{"str":"bor"}]`},
		{"suggest/2", "broader", `[{"id":"suggest/1","name":"Drevesa"}]`},
		{"suggest/1", "narrower", `[{"id":"suggest/2","name":"Bori"}]`},
		{"none", "heading", `[]`},
	} {
		if got := string(table.Rows[cell.id][cell.property]); got != cell.want {
			t.Errorf("%s of %s is %s, want %s", cell.property, cell.id, got, cell.want)
		}
	}
	if strings.Contains(reply.Body, "Skrivnostnik") {
		t.Error("a cataloguers' note got out")
	}
}
