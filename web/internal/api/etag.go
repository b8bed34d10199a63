package api

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
)

// etag names a record's version, in whatever format it is sent. The links that
// other records make to it can change without it, so no GET is answered with 304.
func etag(version uint64) string { return fmt.Sprintf(`"%d"`, version) }

func setETag(c *gin.Context, version uint64) {
	c.Header("ETag", etag(version))
	c.Header("Access-Control-Expose-Headers", "ETag")
}

// precondition checks a write's If-Match and If-None-Match, in the transaction
// that makes it.
func precondition(c *gin.Context, tx *index.Tx, k index.Key) error {
	must, mustNot := c.Request.Header.Values("If-Match"), c.Request.Header.Values("If-None-Match")
	if must == nil && mustNot == nil {
		return nil
	}
	present, err := tx.Record(k)
	if err != nil && !errors.Is(err, index.ErrNotFound) {
		return err
	}
	exists := err == nil
	if must != nil && (!exists || !lists(must, present.Version)) || exists && lists(mustNot, present.Version) {
		return fmt.Errorf("%q in %s: %w; read it again for its present ETag", k.ID, k.DB, index.ErrStale)
	}
	return nil
}

// lists also takes a weak tag, which a compressing proxy makes of ours.
func lists(headers []string, version uint64) bool {
	for tag := range strings.SplitSeq(strings.Join(headers, ","), ",") {
		if tag = strings.TrimSpace(tag); tag == "*" || strings.TrimPrefix(tag, "W/") == etag(version) {
			return true
		}
	}
	return false
}
