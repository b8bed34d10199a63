package api

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/web/internal/site"
)

const (
	prefix          = "/api/v1"
	recordsPath     = prefix + "/records"
	historyPath     = prefix + "/history"
	usersPath       = prefix + "/users"
	hierarchyPath   = prefix + "/hierarchy"
	descendantsPath = prefix + "/descendants"

	// maxRecordBody holds the largest record that can be read, in its wordiest format.
	maxRecordBody = 16 << 20
	// maxFileBody holds ten million records as XML several times over.
	maxFileBody = 128 << 30
)

type handlers struct{ *site.Site }

// Register adds the API's routes.
func Register(r gin.IRouter, s *site.Site) {
	h := handlers{s}
	read := func(route string, chain ...gin.HandlerFunc) {
		r.Group(route, site.CORS).GET("", chain...).OPTIONS("")
	}
	read(prefix+"/search", h.hits(s.Searcher.Search))
	read(prefix+"/suggest", h.hits(s.Searcher.Suggest))
	read(prefix+"/browse", fallible(h.browse))
	read(prefix+"/expand", fallible(h.expand))
	read(prefix+"/databases", h.databases)
	read(prefix+"/openapi.json", fallible(description(s.Mount())))
	read(recordsPath+site.KeyRoute, s.RefuseWrongKey, fallible(h.record))
	read(hierarchyPath+site.KeyRoute, fallible(h.hierarchy))
	read(descendantsPath+site.KeyRoute, fallible(h.descendants))
	r.Group(prefix+"/terms", site.CORS).POST("", fallible(h.terms)).OPTIONS("")

	r.GET(historyPath+site.KeyRoute, s.Require(site.Viewer), fallible(h.history))

	admin := r.Group("", s.Require(site.Admin))
	admin.GET(usersPath, fallible(h.users))
	admin.POST(usersPath, s.RequireWritable, fallible(h.addUser))
	admin.DELETE(usersPath+"/:name", s.RequireWritable, fallible(h.removeUser))
	admin.POST(prefix+"/reindex", s.RequireWritable, site.Unhurried(0), fallible(h.reindex))
	admin.GET(prefix+"/backup", site.Unhurried(0), fallible(h.backup))
	admin.GET(prefix+"/verify", site.Unhurried(0), fallible(h.verify))
	admin.GET(prefix+"/imports", fallible(h.imports))
	admin.POST(prefix+"/imports/:number/undo", s.RequireWritable, site.Unhurried(0), fallible(h.undoImport))

	changes := r.Group("", s.RequireWritable)
	changes.PUT(recordsPath+site.KeyRoute, site.Unhurried(maxRecordBody), fallible(h.put))
	changes.DELETE(recordsPath+site.KeyRoute, site.Unhurried(0), fallible(h.delete))
	changes.POST(historyPath+site.KeyRoute, site.Unhurried(0), fallible(h.restore))
	changes.GET(harvestPath, fallible(h.harvestPosition))
	changes.POST(harvestPath, site.Unhurried(maxHarvestBody), fallible(h.storeHarvest))
	changes.PUT(prefix+"/uses", site.Unhurried(maxUsesBody), fallible(h.replaceUses))
	changes.POST(prefix+"/import", site.Unhurried(maxFileBody), fallible(h.importFiles))
}

// fallible answers a handler's error with problem details.
func fallible(handle func(*gin.Context) error) gin.HandlerFunc {
	return func(c *gin.Context) {
		if err := handle(c); err != nil {
			site.Fail(c, err)
		}
	}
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
