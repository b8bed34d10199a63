package api

import (
	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/site"
)

// reindex answers, with the list of databases, once the new index serves.
func (h handlers) reindex(c *gin.Context) error {
	defer site.MakeRoom()()
	if err := h.Index.Reindex(c.Request.Context(), c.Query("filing")); err != nil {
		return err
	}
	h.databases(c)
	return nil
}
