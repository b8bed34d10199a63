package api

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

func (h handlers) verify(c *gin.Context) error {
	census, err := h.Index.Verify(c.Request.Context())
	if err != nil {
		return namingDamage(c, err)
	}
	if err := h.Index.VerifyIndex(); err != nil {
		_ = c.Error(err)
		site.Problem(c, http.StatusInternalServerError, "the records are sound, but the search index is not, and needs a reindex: "+err.Error())
		return nil
	}
	c.JSON(http.StatusOK, census)
	return nil
}

// namingDamage tells an administrator what is damaged, which readers are not told.
func namingDamage(c *gin.Context, err error) error {
	if !errors.Is(err, index.ErrDamaged) {
		return err
	}
	_ = c.Error(err)
	site.Problem(c, http.StatusInternalServerError, err.Error())
	return nil
}

func (h handlers) imports(c *gin.Context) error {
	imports, err := h.Index.Imports(c.Request.Context())
	if err == nil {
		c.JSON(http.StatusOK, gin.H{"imports": imports})
	}
	return err
}

func (h handlers) undoImport(c *gin.Context) error {
	number, err := strconv.ParseUint(c.Param("number"), 10, 64)
	if err != nil {
		site.Problem(c, http.StatusBadRequest, "an import is named by its number")
		return nil
	}
	defer site.MakeRoom()()
	switch r, err := h.Index.UndoImport(c.Request.Context(), number); {
	case errors.Is(err, index.ErrNoImport):
		site.Problem(c, http.StatusNotFound, err.Error())
	case errors.Is(err, index.ErrUndone):
		site.Problem(c, http.StatusConflict, err.Error())
	case err != nil:
		return err
	default:
		h.Logger.Info("import taken back", "number", number, "db", r.Import.DB, "restored", r.Restored, "removed", r.Removed, "spared", r.Spared)
		c.JSON(http.StatusOK, r)
	}
	return nil
}
