package site

import (
	"net/http"

	"github.com/gin-gonic/gin"
)

const allowOrigin = "Access-Control-Allow-Origin"

// CORS lets any origin read a public route. On an OPTIONS route it answers the
// preflight, which admits neither the key nor PUT and DELETE.
func CORS(c *gin.Context) {
	h := c.Writer.Header()
	h[allowOrigin] = []string{"*"}
	if c.Request.Method != http.MethodOptions {
		return
	}
	h.Set("Access-Control-Allow-Methods", "GET, HEAD, POST")
	h.Set("Access-Control-Allow-Headers", "Accept, Accept-Language, Content-Type, SOAPAction")
	h.Set("Access-Control-Max-Age", "86400")
	c.AbortWithStatus(http.StatusNoContent)
}
