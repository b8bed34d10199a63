package annif

import (
	"cmp"
	"fmt"
	"net/http"

	"github.com/gin-gonic/gin"
	"golang.org/x/text/language"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

// apiVersion is the release of Annif whose routes these follow.
const apiVersion = "1.4.0"

type handlers struct{ *site.Site }

// Register adds the routes.
func Register(r gin.IRouter, s *site.Site) {
	h := handlers{s}
	route := func(method, path string, chain ...gin.HandlerFunc) {
		r.Group("/v1"+path, site.CORS).Handle(method, "", chain...).OPTIONS("")
	}
	route(http.MethodGet, "/", func(c *gin.Context) { c.JSON(http.StatusOK, gin.H{"title": "Annif REST API", "version": apiVersion}) })
	route(http.MethodGet, "/vocabs", h.vocabularies)
	route(http.MethodGet, "/projects", h.projects)
	route(http.MethodGet, "/projects/:db", h.requireProject, h.project)
	route(http.MethodPost, "/projects/:db/suggest", h.requireProject, h.suggest)
	route(http.MethodPost, "/projects/:db/suggest-batch", h.requireProject, site.Unhurried(maxBatchBody), h.suggestBatch)
	route(http.MethodPost, "/projects/:db/learn", h.requireProject, func(c *gin.Context) {
		site.Problem(c, http.StatusForbidden, "the projects of this server do not learn")
	})
}

func (h handlers) requireProject(c *gin.Context) {
	if db := site.Param(c, "db"); !h.Index.HasDatabase(db) {
		site.Problem(c, http.StatusNotFound, fmt.Sprintf("there is no project %.60q", db))
	}
}

type project struct {
	ID       string `json:"project_id"`
	Name     string `json:"name"`
	Language string `json:"language"`
	Backend  struct {
		ID string `json:"backend_id"`
	} `json:"backend"`
	Vocabulary         vocabulary `json:"vocab"`
	VocabularyLanguage string     `json:"vocab_language"`
	Trained            bool       `json:"is_trained"`
	// Modified is always null, as nothing is trained for a project.
	Modified *string `json:"modification_time"`
}

type vocabulary struct {
	ID        string   `json:"vocab_id"`
	Languages []string `json:"languages"`
	Size      int      `json:"size"`
	Loaded    bool     `json:"loaded"`
}

func (h handlers) describe(c *gin.Context) (all []project) {
	reader, err := h.Index.Reader()
	if err != nil {
		site.Fail(c, err)
		return nil
	}
	defer reader.Close()
	all = []project{}
	for _, db := range h.Index.Databases() {
		all = append(all, projectOf(db, cmp.Or(languageTag(cmp.Or(reader.Languages(db.Name)...)), "sl")))
	}
	return all
}

// languageTag turns a record's three-letter code into Annif's two, or is "".
func languageTag(code string) string {
	if tag, err := language.Parse(code); err == nil && !tag.IsRoot() {
		return tag.String()
	}
	return ""
}

func projectOf(db index.Database, tag string) project {
	p := project{
		ID: db.Name, Name: db.Name, Language: tag, VocabularyLanguage: tag, Trained: true,
		Vocabulary: vocabulary{ID: db.Name, Languages: []string{tag}, Size: db.Records, Loaded: true},
	}
	p.Backend.ID = "kazalka"
	return p
}

func (h handlers) projects(c *gin.Context) {
	if all := h.describe(c); all != nil {
		c.JSON(http.StatusOK, gin.H{"projects": all})
	}
}

func (h handlers) project(c *gin.Context) {
	for _, p := range h.describe(c) {
		if p.ID == site.Param(c, "db") {
			c.JSON(http.StatusOK, p)
		}
	}
}

func (h handlers) vocabularies(c *gin.Context) {
	if all := h.describe(c); all != nil {
		list := make([]vocabulary, len(all))
		for i, p := range all {
			list[i] = p.Vocabulary
		}
		c.JSON(http.StatusOK, gin.H{"vocabs": list})
	}
}
