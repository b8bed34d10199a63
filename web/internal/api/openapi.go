package api

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"net/http"
	"sync"

	"github.com/gin-gonic/gin"
	"github.com/goccy/go-yaml"

	"github.com/kazalka/kazalka/web/internal/site"
)

//go:embed openapi.yaml
var openAPI []byte

// description serves the OpenAPI document as JSON, which every tool reads.
func description(mount site.Mount) func(*gin.Context) error {
	asJSON := sync.OnceValues(func() ([]byte, error) {
		server := fmt.Appendf(nil, "- url: %q\n", cmp.Or(mount, "/"))
		return yaml.YAMLToJSON(bytes.Replace(openAPI, []byte("- url: /\n"), server, 1))
	})
	return func(c *gin.Context) error {
		document, err := asJSON()
		if err == nil {
			c.Data(http.StatusOK, jsonType, document)
		}
		return err
	}
}
