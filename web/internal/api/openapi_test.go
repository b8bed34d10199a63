package api

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/internal/staff"
	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

// The other tests check the replies that they get against the document. This
// one checks the members that those replies may happen to leave out.
func TestSchemasMatchTheTypesThatAreSent(t *testing.T) {
	document, err := openapi3.NewLoader().LoadFromData(openAPI)
	if err != nil {
		t.Fatal(err)
	}
	for name, sent := range map[string]reflect.Type{
		"Problem":      reflect.TypeFor[site.Details](),
		"Result":       reflect.TypeFor[query.Result](),
		"Terms":        reflect.TypeFor[subjects.Result](),
		"BrowsePage":   reflect.TypeFor[query.BrowsePage](),
		"Expansion":    reflect.TypeFor[query.Expansion](),
		"Subtree":      reflect.TypeFor[query.Subtree](),
		"Record":       reflect.TypeFor[record](),
		"Succession":   reflect.TypeFor[succession](),
		"Hierarchy":    reflect.TypeFor[hierarchy](),
		"Change":       reflect.TypeFor[change](),
		"User":         reflect.TypeFor[staff.Person](),
		"Receipt":      reflect.TypeFor[receipt](),
		"ImportReport": reflect.TypeFor[ingest.Report](),
	} {
		compare(t, name, document.Components.Schemas[name].Value, sent)
	}
}

func compare(t *testing.T, path string, schema *openapi3.Schema, sent reflect.Type) {
	t.Helper()
	schema = merged(schema)
	want := "integer"
	switch kind := sent.Kind(); {
	case sent == reflect.TypeFor[json.RawMessage]():
		return
	case kind == reflect.Pointer:
		compare(t, path, schema, sent.Elem())
		return
	case kind == reflect.String, sent == reflect.TypeFor[[]byte](), sent == reflect.TypeFor[time.Time]():
		want = "string"
	case kind == reflect.Bool:
		want = "boolean"
	case kind == reflect.Slice:
		want = "array"
	case kind == reflect.Struct:
		want = "object"
	}
	switch {
	case !schema.Type.Is(want):
		t.Errorf("%s is described as %v, but sent as %s", path, schema.Type, want)
	case want == "array":
		compare(t, path+"[]", schema.Items.Value, sent.Elem())
	case want == "object":
		compareMembers(t, path, schema, sent)
	}
}

// merged has the members of all the parts of an allOf.
func merged(schema *openapi3.Schema) *openapi3.Schema {
	if len(schema.AllOf) == 0 {
		return schema
	}
	whole := openapi3.NewObjectSchema()
	for _, part := range schema.AllOf {
		whole.Required = append(whole.Required, part.Value.Required...)
		maps.Copy(whole.Properties, part.Value.Properties)
	}
	return whole
}

func compareMembers(t *testing.T, path string, schema *openapi3.Schema, sent reflect.Type) {
	t.Helper()
	var names []string
	for _, field := range reflect.VisibleFields(sent) {
		name, option, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		names = append(names, name)
		member := schema.Properties[name]
		if member == nil {
			t.Errorf("%s.%s is sent but not described", path, name)
			continue
		}
		if optional := option != ""; optional == slices.Contains(schema.Required, name) {
			t.Errorf("%s.%s: optional is %t in Go, and the opposite in the document", path, name, optional)
		}
		compare(t, path+"."+name, member.Value, field.Type)
	}
	for name := range schema.Properties {
		if !slices.Contains(names, name) {
			t.Errorf("%s.%s is described but never sent", path, name)
		}
	}
}
