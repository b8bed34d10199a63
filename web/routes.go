package web

import (
	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/annif"
	"github.com/kazalka/kazalka/web/internal/api"
	"github.com/kazalka/kazalka/web/internal/indexing"
	"github.com/kazalka/kazalka/web/internal/linkeddata"
	"github.com/kazalka/kazalka/web/internal/oai"
	"github.com/kazalka/kazalka/web/internal/opensearch"
	"github.com/kazalka/kazalka/web/internal/pages"
	"github.com/kazalka/kazalka/web/internal/reconcile"
	"github.com/kazalka/kazalka/web/internal/review"
	"github.com/kazalka/kazalka/web/internal/site"
	"github.com/kazalka/kazalka/web/internal/sru"
)

// registerDoors adds the routes of every way in to the authority file.
func registerDoors(r gin.IRouter, s *site.Site) {
	api.Register(r, s)
	pages.Register(r, s)
	review.Register(r, s)
	indexing.Register(r, s)
	annif.Register(r, s)
	sru.Register(r, s)
	oai.Register(r, s)
	reconcile.Register(r, s)
	linkeddata.Register(r, s)
	opensearch.Register(r, s)
}
