package web

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
)

func TestReadinessTellsOfAnIndexBeingBuilt(t *testing.T) {
	for _, c := range []struct {
		index.Building
		status int
		text   string
	}{
		{index.Building{Done: 40, Total: 100}, http.StatusServiceUnavailable, "40 of 100"},
		{index.Building{Done: 40, Total: 100, Searchable: true}, http.StatusOK, "40 of 100"},
		{index.Building{Err: errors.New("/var/lib/secret")}, http.StatusServiceUnavailable, "could not be built"},
	} {
		reply := httptest.NewRecorder()
		request, _ := gin.CreateTestContext(reply)
		reportBuilding(request, c.Building)
		if body := reply.Body.String(); reply.Code != c.status || !strings.Contains(body, c.text) || strings.Contains(body, "secret") {
			t.Errorf("%+v: %d %s", c.Building, reply.Code, body)
		}
	}
}
