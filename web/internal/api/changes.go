package api

import (
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/ingest"
	"github.com/kazalka/kazalka/web/internal/site"
)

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
	defer site.MakeRoom()()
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
