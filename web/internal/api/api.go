package api

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/site"
)

const prefix = "/api/v1"

type handlers struct{ *site.Site }

// Register adds the API's routes.
func Register(r gin.IRouter, s *site.Site) {
	h := handlers{s}
	r.Group(prefix, site.CORS).GET("/databases", h.databases)
}

type database struct {
	Name    string `json:"name"`
	Records int    `json:"records"`
}

func (h handlers) databases(c *gin.Context) {
	list := []database{}
	for _, db := range h.Index.Databases() {
		list = append(list, database{db.Name, db.Records})
	}
	c.JSON(http.StatusOK, gin.H{"databases": list})
}
