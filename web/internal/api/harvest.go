package api

import (
	"encoding/json"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/harvest"
	"github.com/kazalka/kazalka/web/internal/site"
)

// The command fetches and the server only stores, so no request can make the
// server contact anybody.
const (
	harvestPath = prefix + "/harvest"
	// maxHarvestBody holds the largest page that the command takes, in base64.
	maxHarvestBody = 256 << 20
)

func (h handlers) harvestPosition(c *gin.Context) error {
	position, err := harvest.Local{Index: h.Index}.HarvestPosition(c.Request.Context(), c.Query("source"))
	if err == nil {
		c.JSON(http.StatusOK, position)
	}
	return err
}

func (h handlers) storeHarvest(c *gin.Context) error {
	var page harvest.Page
	if err := json.NewDecoder(c.Request.Body).Decode(&page); err != nil {
		site.Problem(c, http.StatusBadRequest, "the body is not a page of a harvest: "+err.Error())
		return nil
	}
	summary, err := harvest.Local{Index: h.Index}.StoreHarvest(c.Request.Context(), page)
	if err == nil {
		c.JSON(http.StatusOK, summary)
	}
	return err
}
