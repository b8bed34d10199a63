package site

import (
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
)

// KeyRoute ends a route that names a record. The id takes the rest of the
// path, because ids hold slashes and some proxies unescape them.
const KeyRoute = "/:db/*id"

// The records' pages lie under RecordsPath, and RecordRoute serves them.
const (
	RecordsPath = "/records"
	RecordRoute = RecordsPath + KeyRoute
)

// RecordPath is the path of a record's page, and so of its URI.
func RecordPath(k index.Key) string { return RecordsPath + KeyPath(k) }

// KeyPath fills in [KeyRoute].
func KeyPath(k index.Key) string {
	id := url.PathEscape(k.ID)
	if id == "." || id == ".." {
		id = strings.ReplaceAll(id, ".", "%2E")
	}
	return "/" + url.PathEscape(k.DB) + "/" + id
}

// Key reads the record's key from a route with the parameters db and id.
func Key(c *gin.Context) index.Key {
	return index.Key{DB: Param(c, "db"), ID: Param(c, "id")}
}

// Param is a path parameter, unescaped. The router leaves that to us, since it
// would take a plus sign for a space.
func Param(c *gin.Context, name string) string {
	escaped := strings.TrimPrefix(c.Param(name), "/")
	if value, err := url.PathUnescape(escaped); err == nil {
		return value
	}
	return escaped
}
