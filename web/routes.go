package web

import (
	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/api"
	"github.com/kazalka/kazalka/web/internal/pages"
	"github.com/kazalka/kazalka/web/internal/site"
)

// registerDoors adds the routes of every way in to the authority file.
func registerDoors(r gin.IRouter, s *site.Site) {
	api.Register(r, s)
	pages.Register(r, s)
}
