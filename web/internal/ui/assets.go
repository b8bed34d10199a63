package ui

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/locale"
)

//go:embed images scripts styles templates widget
var files embed.FS

const (
	stylesheet   = "kazalka.css"
	widgetScript = "widget.js"
)

type asset struct {
	body    []byte
	version string
}

// assets are the static files, by name.
type assets map[string]asset

func loadAssets(files fs.FS) (assets, error) {
	bodies := map[string][]byte{}
	for _, dir := range []string{"images", "scripts", "styles", "widget"} {
		entries, err := fs.ReadDir(files, dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			body, err := fs.ReadFile(files, path.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			name := entry.Name()
			if dir == "styles" {
				name = stylesheet
			}
			bodies[name] = append(bodies[name], body...)
		}
	}
	// The widget runs on other sites' pages, so it carries its messages along.
	texts, err := json.Marshal(widgetMessages())
	if err != nil {
		return nil, err
	}
	bodies[widgetScript] = fmt.Appendf(nil, "(function (messages) {\n%s})(%s);\n", bodies[widgetScript], texts)

	loaded := assets{}
	for name, body := range bodies {
		sum := sha256.Sum256(body)
		loaded[name] = asset{body, hex.EncodeToString(sum[:6])}
	}
	return loaded, nil
}

func widgetMessages() map[string]map[string]locale.Forms {
	byLanguage := map[string]map[string]locale.Forms{}
	for _, l := range locale.All() {
		byLanguage[l.Tag] = l.Under("widget.", "entity.")
		byLanguage[l.Tag]["script"] = locale.Forms{"": l.Script}
	}
	return byLanguage
}

func (as assets) url(name string) (string, error) {
	a, ok := as[name]
	if !ok {
		return "", fmt.Errorf("no asset is named %q", name)
	}
	return "/assets/" + name + "?v=" + a.version, nil
}

// ServeAssets adds the routes of the stylesheet, the scripts and the images.
// One package calls it for all.
func (r *Renderer) ServeAssets(router gin.IRouter) {
	for name, a := range r.assets {
		router.GET("/assets/"+name, a.handler(name))
	}
	router.GET("/"+widgetScript, r.assets[widgetScript].handler(widgetScript))
}

func (a asset) handler(name string) gin.HandlerFunc {
	// Not by the system's table of types, which on some hosts calls scripts plain text.
	contentType := map[string]string{
		".css": "text/css; charset=utf-8",
		".js":  "text/javascript; charset=utf-8",
		".svg": "image/svg+xml",
	}[path.Ext(name)]
	return func(c *gin.Context) {
		cache := "public, max-age=3600"
		if c.Query("v") == a.version {
			cache = "public, max-age=31536000, immutable"
		}
		c.Header("Cache-Control", cache)
		c.Header("Content-Type", contentType)
		c.Header("ETag", `"`+a.version+`"`)
		c.Header("X-Content-Type-Options", "nosniff")
		c.Header("Access-Control-Allow-Origin", "*")
		c.Header("Cross-Origin-Resource-Policy", "cross-origin")
		http.ServeContent(c.Writer, c.Request, name, time.Time{}, bytes.NewReader(a.body))
	}
}
