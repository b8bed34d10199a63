package reconcile

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

// The paths below the endpoint. Each has two parts, so that none hides a database.
const (
	endpoint            = "/reconcile"
	suggestEntityPath   = "/suggest/entity"
	suggestTypePath     = "/suggest/type"
	suggestPropertyPath = "/suggest/property"
	proposePath         = "/extend/properties"
	previewPath         = "/entity/preview"
	viewPath            = "/entity/view"
)

type service struct{ *site.Site }

// Register adds /reconcile, for all databases, and /reconcile/{db}.
func Register(r gin.IRouter, st *site.Site) {
	s := service{st}
	routes := r.Group(endpoint, site.CORS, s.requireDatabase)
	for _, path := range []string{"", "/", "/:db"} {
		routes.Match([]string{http.MethodGet, http.MethodPost, http.MethodOptions}, path, s.serve)
	}
	for path, handler := range map[string]gin.HandlerFunc{
		suggestEntityPath:          s.suggestEntities,
		"/:db" + suggestEntityPath: s.suggestEntities,
		suggestTypePath:            suggestTypes,
		suggestPropertyPath:        suggestProperties,
		proposePath:                proposeProperties,
		previewPath:                s.preview,
		viewPath:                   s.view,
	} {
		routes.Match([]string{http.MethodGet, http.MethodOptions}, path, handler)
	}
}

func (s service) requireDatabase(c *gin.Context) {
	db := site.Param(c, "db")
	if db != "" && !s.Index.HasDatabase(db) {
		site.Problem(c, http.StatusNotFound, fmt.Sprintf("there is no database %.80q", db))
	}
}

func (s service) serve(c *gin.Context) {
	form, err := readForm(c.Request)
	switch {
	case err != nil:
		fail(c, err)
	case form.Has("queries"):
		answer(c, form.Get("queries"), s.reconcile)
	case form.Has("extend"):
		answer(c, form.Get("extend"), s.extend)
	case c.Request.Method == http.MethodPost, form.Has("query"):
		fail(c, badRequest("send the form field queries or extend"))
	default:
		c.JSON(http.StatusOK, s.manifest(c))
	}
}

func readForm(r *http.Request) (url.Values, error) {
	err := r.ParseForm()
	if err == nil {
		if err = r.ParseMultipartForm(site.BodyLimit); errors.Is(err, http.ErrNotMultipart) {
			err = nil
		}
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); err != nil && !tooLarge {
		err = badRequest("the form cannot be read: %v", err)
	}
	return r.Form, err
}

// answer replies to the JSON in a form field.
func answer[Question, Reply any](c *gin.Context, field string, respond func(*gin.Context, Question) (Reply, error)) {
	var question *Question
	err := json.Unmarshal([]byte(field), &question)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("it has an unexpected %s near byte %d", wrong.Value, wrong.Offset)
	}
	if err == nil && question == nil {
		err = errors.New("it is null")
	}
	if err != nil {
		fail(c, badRequest("the JSON is not as the Reconciliation API 0.2 defines it: %v", err))
		return
	}
	reply, err := respond(c, *question)
	if err != nil {
		fail(c, err)
		return
	}
	c.JSON(http.StatusOK, reply)
}

// A refusal is the client's fault. The protocol gives it a status but no body.
type refusal struct {
	status int
	reason string
}

func (r refusal) Error() string { return r.reason }

func badRequest(format string, args ...any) error {
	return refusal{http.StatusBadRequest, fmt.Sprintf(format, args...)}
}

func tooMany(what string, limit int) error {
	return refusal{http.StatusRequestEntityTooLarge, fmt.Sprintf("send at most %d %s", limit, what)}
}

func fail(c *gin.Context, err error) {
	if r, ok := errors.AsType[refusal](err); ok {
		site.Problem(c, r.status, r.reason)
	} else {
		site.Fail(c, err)
	}
}

func entityID(k index.Key) string { return strings.TrimPrefix(site.KeyPath(k), "/") }

// keyOf reads an entity's id, or its record's whole address.
func (s service) keyOf(c *gin.Context, id string) index.Key {
	db, escaped, _ := strings.Cut(strings.TrimPrefix(id, s.identifierSpace(c)), "/")
	if unescaped, err := url.PathUnescape(escaped); err == nil {
		return index.Key{DB: db, ID: unescaped}
	}
	return index.Key{DB: db, ID: escaped}
}

func (s service) identifierSpace(c *gin.Context) string { return s.BaseURL(c) + site.RecordsPath + "/" }
