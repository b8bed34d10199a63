package web

import (
	"fmt"
	"log/slog"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv"
)

// withDemo is a server that holds the sample databases.
func withDemo(t *testing.T, config Config) *rig {
	t.Helper()
	r := newRig(t, config, slog.LevelInfo)
	for _, db := range demo.Databases() {
		r.expect(200, "POST", "/api/v1/import?db="+db.Name, db.Text, "Authorization", "Bearer "+testKey)
	}
	return r
}

func TestReleasedRoutesStay(t *testing.T) {
	var offered []string
	parameter := regexp.MustCompile(`([:*])\w+`)
	for _, route := range newRig(t, Config{}, slog.LevelInfo).router.Routes() {
		// The names of the pages' own scripts are between them and the server.
		if route.Path != "/probe" && (!strings.HasPrefix(route.Path, "/assets/") || strings.Contains(route.Path, "widget")) {
			offered = append(offered, parameter.ReplaceAllString(route.Path, "$1")+" "+route.Method)
		}
	}
	testenv.KeepsReleased(t, "routes.txt", offered)
}

// Other tests hold the OpenAPI document to what is really read and sent, so it
// also speaks for the members that a reply seldom has.
func TestReleasedParametersAndMembersStay(t *testing.T) {
	body := newRig(t, Config{}, slog.LevelInfo).expect(200, "GET", "/api/v1/openapi.json", "").body
	document, err := openapi3.NewLoader().LoadFromData([]byte(body))
	must(t, err)
	var offered []string
	content := func(label string, content openapi3.Content) {
		for mediaType, media := range content {
			if offered = append(offered, label+" "+mediaType); media.Schema != nil {
				offered = append(offered, members(label+" ", media.Schema.Value, nil)...)
			}
		}
	}
	for path, item := range document.Paths.Map() {
		for method, operation := range item.Operations() {
			route := path + " " + method
			for _, p := range slices.Concat(item.Parameters, operation.Parameters) {
				offered = append(offered, route+" takes "+p.Value.Name)
				for _, word := range p.Value.Schema.Value.Enum {
					offered = append(offered, fmt.Sprintf("%s takes %s=%v", route, p.Value.Name, word))
				}
			}
			if operation.RequestBody != nil {
				content(route+" takes", operation.RequestBody.Value.Content)
			}
			for status, response := range operation.Responses.Map() {
				// Every error has the same members, which one route's 400 stands for.
				if status < "400" || operation.OperationID == "search" && status == "400" {
					content(route+" "+status, response.Value.Content)
				}
			}
		}
	}
	testenv.KeepsReleased(t, "api.txt", offered)
}

func members(path string, s *openapi3.Schema, within []*openapi3.Schema) (lines []string) {
	if slices.Contains(within, s) {
		return nil
	}
	within = append(within, s)
	for _, part := range slices.Concat(s.AllOf, s.OneOf, s.AnyOf) {
		lines = append(lines, members(path, part.Value, within)...)
	}
	for name, member := range s.Properties {
		lines = append(lines, members(path+"."+name, member.Value, within)...)
	}
	if s.Items != nil {
		lines = append(lines, members(path+"[]", s.Items.Value, within)...)
	}
	if len(lines) == 0 && !strings.HasSuffix(path, " ") {
		lines = append(lines, strings.TrimSpace(path+" "+strings.Join(s.Type.Slice(), ",")))
	}
	return lines
}

func TestReleasedRepliesOutsideTheAPIStay(t *testing.T) {
	r := withDemo(t, Config{})
	var offered []string
	for label, path := range map[string]string{
		"manifest":   "/reconcile",
		"queries":    "/reconcile?queries=" + url.QueryEscape(`{"q": {"query": "Pavšič, Vladimir"}}`),
		"extend":     "/reconcile?extend=" + url.QueryEscape(`{"ids": ["conor/17"], "properties": [{"id": "heading"}]}`),
		"entity":     "/reconcile/suggest/entity?prefix=Bor",
		"type":       "/reconcile/suggest/type?prefix=p",
		"property":   "/reconcile/suggest/property?prefix=",
		"propose":    "/reconcile/extend/properties?type=person",
		"opensearch": "/opensearch/suggest?q=Bor",
		"json-ld":    "/records/conor/17?format=jsonld",
	} {
		offered = append(offered, testenv.Members(t, label, r.expect(200, "GET", path, "").body)...)
	}
	testenv.KeepsReleased(t, "replies.txt", offered)
}
