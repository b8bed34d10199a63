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
	k := site.Key(c)
	err := h.Index.Update(index.WithAuthor(c.Request.Context(), "", "delete"), func(tx *index.Tx) error {
		if _, err := tx.Record(k); err != nil {
			return err
		}
		if err := precondition(c, tx, k); err != nil {
			return err
		}
		return tx.Delete(k)
	})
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
	if options.Full {
		// It drops every record that the file lacks.
		if err := h.Permit(c, site.Admin); err != nil {
			return err
		}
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
	return namingDamage(c, err)
}
