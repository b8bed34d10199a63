package web

import (
	"log/slog"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
)

func TestOpenAPIListsExactlyTheAPIsRoutes(t *testing.T) {
	r := newRig(t, Config{}, slog.LevelInfo)
	document, err := openapi3.NewLoader().LoadFromData([]byte(r.expect(200, "GET", "/api/v1/openapi.json", "").body))
	must(t, err)
	must(t, document.Validate(t.Context()))

	var described []string
	for path, item := range document.Paths.Map() {
		for method := range item.Operations() {
			described = append(described, method+" "+path)
		}
	}
	parameter := regexp.MustCompile(`[:*](\w+)`)
	for _, route := range r.router.Routes() {
		name := route.Method + " " + parameter.ReplaceAllString(route.Path, "{$1}")
		if i := slices.Index(described, name); i >= 0 {
			described = slices.Delete(described, i, i+1)
		} else if strings.HasPrefix(route.Path, "/api/") && route.Method != http.MethodOptions {
			t.Errorf("%s is served but not described", name)
		}
	}
	for _, name := range described {
		t.Errorf("%s is described but not served", name)
	}
}
