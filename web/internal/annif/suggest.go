package annif

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/rdf"
	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

const (
	maxDocuments = 32
	// maxBatchBody allows for JSON's escapes.
	maxBatchBody = 2 * maxDocuments * subjects.MaxText
)

type options struct {
	limit     int
	threshold float64
	// language is that of the labels, or "" for the headings.
	language string
}

type result struct {
	URI      string  `json:"uri"`
	Label    string  `json:"label"`
	Notation *string `json:"notation"`
	Score    float64 `json:"score"`
}

func refuse(format string, args ...any) error {
	return &query.Error{Cause: query.BadParameter, Message: fmt.Sprintf(format, args...)}
}

// unreadable keeps a body that is too large apart from one that is malformed.
func unreadable(err error) error {
	if _, large := errors.AsType[*http.MaxBytesError](err); large || err == nil {
		return err
	}
	return refuse("the body cannot be read: %v", err)
}

func optionsOf(values url.Values) (o options, err error) {
	if o.limit, err = strconv.Atoi(cmp.Or(values.Get("limit"), "10")); err != nil || o.limit < 0 {
		return o, refuse("limit must be a whole number, 0 or more")
	}
	if o.threshold, err = strconv.ParseFloat(cmp.Or(values.Get("threshold"), "0"), 64); err != nil || !(0 <= o.threshold && o.threshold <= 1) {
		return o, refuse("threshold must be a number from 0 to 1")
	}
	o.language = values.Get("language")
	return o, nil
}

func (h handlers) suggest(c *gin.Context) {
	results, err := h.suggestFromForm(c)
	if err != nil {
		site.Fail(c, err)
		return
	}
	c.JSON(http.StatusOK, gin.H{"results": results})
}

func (h handlers) suggestFromForm(c *gin.Context) ([]result, error) {
	err := c.Request.ParseForm()
	if err == nil && c.ContentType() == "multipart/form-data" {
		err = c.Request.ParseMultipartForm(site.BodyLimit)
	}
	if err != nil {
		return nil, unreadable(err)
	}
	form := c.Request.Form
	o, err := optionsOf(form)
	if err != nil {
		return nil, err
	}
	if !form.Has("text") {
		return nil, refuse("the form has no text")
	}
	return h.results(c, form.Get("text"), o)
}

type batchResult struct {
	Results    []result `json:"results"`
	DocumentID *string  `json:"document_id"`
}

func (h handlers) suggestBatch(c *gin.Context) {
	all, err := h.suggestFromJSON(c)
	if err != nil {
		site.Fail(c, err)
		return
	}
	c.JSON(http.StatusOK, all)
}

func (h handlers) suggestFromJSON(c *gin.Context) ([]batchResult, error) {
	o, err := optionsOf(c.Request.URL.Query())
	if err != nil {
		return nil, err
	}
	var batch struct {
		Documents []struct {
			Text string  `json:"text"`
			ID   *string `json:"document_id"`
		} `json:"documents"`
	}
	if err := json.NewDecoder(c.Request.Body).Decode(&batch); err != nil {
		return nil, unreadable(err)
	}
	if batch.Documents == nil || len(batch.Documents) > maxDocuments {
		return nil, refuse("documents must be a list of at most %d", maxDocuments)
	}
	all := make([]batchResult, len(batch.Documents))
	for i, d := range batch.Documents {
		all[i].DocumentID = d.ID
		if all[i].Results, err = h.results(c, d.Text, o); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// results reads only the start of a long text, since Annif's clients send whole
// books, and takes an empty one as Annif does.
func (h handlers) results(c *gin.Context, text string, o options) ([]result, error) {
	results := []result{}
	text = strings.ToValidUTF8(strings.ReplaceAll(text[:min(len(text), subjects.MaxText)], "\x00", " "), "")
	if o.limit == 0 || strings.TrimSpace(text) == "" {
		return results, nil
	}
	found, err := h.Subjects.Suggest(c.Request.Context(), subjects.Request{Text: text, DB: site.Param(c, "db"), Limit: min(o.limit, subjects.MaxLimit)})
	if err != nil {
		return nil, err
	}
	for _, s := range found.Hits {
		if key := (index.Key{DB: s.DB, ID: s.ID}); s.Probability >= o.threshold {
			label := cmp.Or(h.translation(key, o.language), s.Heading)
			results = append(results, result{URI: rdf.Base(h.BaseURL(c)).RecordIRI(key), Label: label, Score: s.Probability})
		}
	}
	return results, nil
}

// translation is a term's heading in another language, or "" if it has none.
func (h handlers) translation(key index.Key, language string) string {
	if language == "" {
		return ""
	}
	stored, err := h.Index.Record(key)
	if err != nil {
		return ""
	}
	a, err := comarc.Interpret(stored.Record)
	if err != nil {
		return ""
	}
	i := slices.IndexFunc(a.AccessPoints, func(p comarc.AccessPoint) bool {
		return p.Role == comarc.OtherLanguage && languageTag(p.Language) == language
	})
	if i < 0 {
		return ""
	}
	return a.AccessPoints[i].Text
}
