package api

import (
	"io"
	"mime"
	"net/http"

	"github.com/gin-gonic/gin"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/query"
)

func (h handlers) terms(c *gin.Context) error {
	asked, err := searchRequest(c.Request.URL.RawQuery)
	if err != nil {
		return err
	}
	text, err := plainText(c)
	if err != nil {
		return err
	}
	result, err := h.Subjects.Suggest(c.Request.Context(), subjects.Request{Text: text, DB: asked.DB, Limit: asked.Limit, Lang: asked.Lang})
	if err == nil {
		c.JSON(http.StatusOK, result)
	}
	return err
}

// plainText reads a body in UTF-8, or in the charset that its type names.
func plainText(c *gin.Context) (string, error) {
	body, err := io.ReadAll(http.MaxBytesReader(c.Writer, c.Request.Body, subjects.MaxText))
	_, params, _ := mime.ParseMediaType(c.GetHeader("Content-Type"))
	if err != nil || params["charset"] == "" {
		return subjects.Decode(body), err
	}
	encoding, err := htmlindex.Get(params["charset"])
	if err != nil {
		return "", &query.Error{Cause: query.BadParameter, Message: "the charset of the text is unknown; send UTF-8"}
	}
	if name, _ := htmlindex.Name(encoding); name != "utf-8" { // whose decoder would hide faults
		body, err = encoding.NewDecoder().Bytes(body)
	}
	return string(body), err
}
