package api

import (
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/history"
	"github.com/kazalka/kazalka/web/internal/site"
)

type change struct {
	Version uint64    `json:"version"`
	When    time.Time `json:"when"`
	Who     string    `json:"who"`
	What    string    `json:"what"`
	Dropped bool      `json:"dropped,omitempty"`
	Amended bool      `json:"amended,omitempty"`
}

// history lists a record's versions, or sends the one that is asked for.
func (h handlers) history(c *gin.Context) error {
	k := site.Key(c)
	version, format, err := readVersion(c.Request.URL.RawQuery)
	if err != nil {
		return err
	}
	var (
		r    *comarc.Record
		kept []index.Change
	)
	err = h.Index.View(func(tx *index.Tx) (err error) {
		if version > 0 {
			r, err = history.Record(tx, k, version)
		} else {
			kept, err = tx.History(k)
		}
		return err
	})
	if err != nil {
		return err
	}
	if r != nil {
		return format.send(c, k, r)
	}
	changes := make([]change, len(kept))
	for i, v := range kept {
		changes[i] = change{v.Version, v.When.UTC(), v.Who, v.What, v.Dropped, v.Amended}
	}
	c.JSON(http.StatusOK, gin.H{"changes": changes})
	return nil
}

func (h handlers) restore(c *gin.Context) error {
	k := site.Key(c)
	version, _, err := readVersion(c.Request.URL.RawQuery)
	if err != nil {
		return err
	}
	if version == 0 {
		site.Problem(c, http.StatusBadRequest, "the parameter version must name the version to restore")
		return nil
	}
	after, err := history.Restore(c.Request.Context(), h.Index, k, version, func(tx *index.Tx) error { return precondition(c, tx, k) })
	if err != nil {
		return err
	}
	setETag(c, after.Version)
	c.JSON(http.StatusOK, newReceipt(after))
	return nil
}

func readVersion(rawQuery string) (version uint64, format download, err error) {
	p, format := params{raw: rawQuery}, downloadAs(codec.Text)
	for name, value := range p.all() {
		switch name {
		case "version":
			version = uint64(p.number(name, value, 1))
		case "format":
			format = p.download(value)
		}
	}
	return version, format, p.err
}
