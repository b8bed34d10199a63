package api

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc/check"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/web/internal/site"
)

// receipt acknowledges a record that is stored and searchable.
type receipt struct {
	DB      string `json:"db"`
	ID      string `json:"id"`
	Version uint64 `json:"version"`
	// Amended means that the record came as before, and a cataloguer's version stays.
	Amended  bool      `json:"amended,omitempty"`
	Warnings []warning `json:"warnings"`
}

type warning struct {
	Tag     string `json:"tag"`
	Rule    string `json:"rule"`
	Message string `json:"message"`
}

func (h handlers) put(c *gin.Context) error {
	k := site.Key(c)
	body, err := io.ReadAll(c.Request.Body)
	if err != nil {
		return err
	}
	r, err := ingest.One(bytes.NewReader(body))
	if err != nil {
		site.Problem(c, http.StatusBadRequest, "the body is not one record: "+err.Error())
		return nil
	}
	// Without an id, the index says what is wrong with the record.
	if id := r.ID(); id != "" && id != k.ID {
		site.Problem(c, http.StatusBadRequest, fmt.Sprintf("the record's id is %.100q, but the address names %.100q", id, k.ID))
		return nil
	}
	var (
		stored index.Stored
		isNew  bool
	)
	err = h.Index.Update(c.Request.Context(), func(tx *index.Tx) error {
		_, err := tx.Record(k)
		isNew = errors.Is(err, index.ErrNotFound)
		if err = tx.Put(k.DB, r); err == nil {
			stored, err = tx.Record(k)
		}
		return err
	})
	if err != nil {
		return err
	}
	reply := receipt{DB: k.DB, ID: k.ID, Version: stored.Version, Amended: stored.Amended, Warnings: []warning{}}
	for _, f := range check.Record(r) {
		reply.Warnings = append(reply.Warnings, warning{f.Tag, f.Rule, f.Message})
	}
	status := http.StatusOK
	if isNew {
		status = http.StatusCreated
		c.Header("Location", recordsPath+site.KeyPath(k))
	}
	c.JSON(status, reply)
	return nil
}

func (h handlers) delete(c *gin.Context) error {
	err := h.Index.Update(c.Request.Context(), func(tx *index.Tx) error { return tx.Delete(site.Key(c)) })
	if err == nil {
		c.Status(http.StatusNoContent)
	}
	return err
}

func (h handlers) importFiles(c *gin.Context) error {
	options, err := ingest.ParseOptions(c.Request.URL.Query())
	if err != nil {
		site.Problem(c, http.StatusBadRequest, err.Error())
		return nil
	}
	report, err := ingest.Import(c.Request.Context(), h.Index, ingest.RequestFiles(c.Request), options)
	if err != nil {
		return err
	}
	h.Logger.Info("import", "db", report.DB, "complete", report.Complete, "added", report.Added,
		"replaced", report.Replaced, "dropped", report.Dropped, "refused", report.Refused)
	// A nightly script that looks only at the status must not miss a refusal.
	status := http.StatusOK
	if !report.Complete {
		status = http.StatusUnprocessableEntity
	}
	c.JSON(status, report)
	return nil
}

func (h handlers) backup(c *gin.Context) error {
	c.Header("Content-Type", "application/zstd")
	attach(c, "kazalka-"+time.Now().UTC().Format(time.DateOnly)+".backup")
	err := h.Index.Backup(c.Writer)
	if err != nil && c.Writer.Written() {
		// Too late for a status: a broken connection tells the client.
		_ = c.Error(err)
		panic(http.ErrAbortHandler)
	}
	return err
}
