package review

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/web/internal/site"
)

func (d *desk) scanForm(c *gin.Context) {
	if d.failed(c, d.Permit(c, site.Editor)) {
		return
	}
	if c.PostForm("stop") != "" {
		d.scanner.stop()
	} else if err := d.scanner.start(c.PostForm("db"), c.PostForm("against")); !errors.Is(err, errScanning) && d.failed(c, err) {
		return
	}
	c.Redirect(http.StatusSeeOther, queuePath)
}

func (d *desk) decideForm(c *gin.Context) {
	if d.failed(c, d.PermitChange(c)) {
		return
	}
	o := order{Action: duplicates.Action(c.PostForm("action")), Token: c.PostForm("token"), Signature: signature(c)}
	o.A, o.B = pairOf(c)
	decision, err := d.decide(c, o)
	if o.Action == duplicates.Merge && errors.Is(err, duplicates.ErrStale) {
		d.showPreview(c, http.StatusConflict)
		return
	}
	if !d.failed(c, err) {
		returnAfter(c, decision)
	}
}

func (d *desk) undoForm(c *gin.Context) {
	if d.failed(c, d.PermitChange(c)) {
		return
	}
	if decision, err := d.undo(c, c.PostForm("number"), signature(c)); !d.failed(c, err) {
		returnAfter(c, decision)
	}
}

// signature reads a form's name and note. A form without a name field is signed
// with the name last given.
func signature(c *gin.Context) duplicates.Signature {
	const kept, maxLength = 365 * 24 * time.Hour, 200
	by, given := c.GetPostForm("by")
	if by = strings.TrimSpace(by); !given {
		by, _ = c.Cookie(nameCookie)
	} else if len(by) <= maxLength {
		http.SetCookie(c.Writer, &http.Cookie{
			Name: nameCookie, Value: url.QueryEscape(by), Path: queuePath, MaxAge: int(kept.Seconds()),
			HttpOnly: true, SameSite: http.SameSiteLaxMode,
		})
	}
	return duplicates.Signature{By: by, Note: strings.TrimSpace(c.PostForm("note"))}
}

// returnAfter leads back to where the form was, with word of the decision.
func returnAfter(c *gin.Context, decision duplicates.Decision) {
	back := placeOf(c).Path() + "&"
	if c.PostForm("from") == "log" {
		back = logPath + "?"
	}
	c.Redirect(http.StatusSeeOther, back+"done="+strconv.Itoa(decision.Number))
}
