package api

import (
	_ "embed"
	"net/http"
	"sync"

	"github.com/gin-gonic/gin"
	"github.com/goccy/go-yaml"
)

//go:embed openapi.yaml
var openAPI []byte

// description serves the OpenAPI document as JSON, which every tool reads.
func description() func(*gin.Context) error {
	asJSON := sync.OnceValues(func() ([]byte, error) { return yaml.YAMLToJSON(openAPI) })
	return func(c *gin.Context) error {
		document, err := asJSON()
		if err == nil {
			c.Data(http.StatusOK, jsonType, document)
		}
		return err
	}
}
