package api

import (
	"encoding/json"
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/link"
	"github.com/kazalka/kazalka/web/internal/site"
)

// maxUsesBody holds the counts and titles of ten million records.
const maxUsesBody = 2 << 30

func (h handlers) replaceUses(c *gin.Context) error {
	var body struct {
		Uses []link.Use `json:"uses"`
	}
	err := json.NewDecoder(c.Request.Body).Decode(&body)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return err
	} else if err != nil || body.Uses == nil {
		site.Problem(c, http.StatusBadRequest, `the body must be {"uses": [{"db", "id", "count", "titles"}]} in JSON`)
		return nil
	}
	if err := link.StoreUses(c.Request.Context(), h.Index, c.Query("db"), body.Uses); err != nil {
		return err
	}
	c.JSON(http.StatusOK, gin.H{"records": len(body.Uses)})
	return nil
}
