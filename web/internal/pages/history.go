package pages

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/staff"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/history"
	"github.com/kazalka/kazalka/web/internal/site"
	"github.com/kazalka/kazalka/web/internal/ui"
)

const (
	restorePath     = "/restore"
	versionsPerPage = 20
)

type historyPage struct {
	Head     recordHead
	Versions []version
	// Newest is the present version, which a restore expects to replace.
	Newest index.Change
	// Action is where a restore is sent, for someone who may make one.
	Action, Older string
	Stale         bool
}

type version struct {
	index.Change
	// Author and Deed are Who and What in the reader's language. Detail is the
	// rest of What, such as a file's name.
	Author, Deed, Detail string
	Lines                []changedField
	// Oldest has nothing to be compared with, so its Lines are the whole record.
	Oldest bool
}

type changedField struct {
	taggedField
	Added   bool
	Changed []bool
}

func historyAddress(k index.Key) string { return site.RecordPath(k) + "?view=history" }

func (p *pages) askToSignIn(c *gin.Context, k index.Key) {
	site.SendToSignIn(c, historyAddress(k))
}

// historyView also shows a record that a full reload has dropped.
func (p *pages) historyView(c *gin.Context, k index.Key, status int) error {
	if !p.site.IsCataloguer(c) {
		p.askToSignIn(c, k)
		return nil
	}
	var changes []index.Change
	err := p.site.Index.View(func(tx *index.Tx) (err error) {
		changes, err = tx.History(k)
		return err
	})
	if err != nil {
		return err
	}
	page := historyPage{Newest: changes[0], Stale: status == http.StatusConflict}
	if page.Head, err = p.historyHead(c, k, changes); err != nil {
		return err
	}
	if p.site.PermitChange(c) == nil {
		page.Action = restorePath + site.KeyPath(k)
	}
	if before, err := strconv.ParseUint(c.Query("before"), 10, 64); err == nil {
		changes = slices.DeleteFunc(changes, func(v index.Change) bool { return v.Version >= before })
	}
	for i := range min(len(changes), versionsPerPage) {
		v, err := newVersion(p.ui.Language(c), changes[i:])
		if err != nil {
			return err
		}
		page.Versions = append(page.Versions, v)
	}
	if len(changes) > versionsPerPage {
		page.Older = historyAddress(k) + "&before=" + strconv.FormatUint(changes[versionsPerPage-1].Version, 10)
	}
	p.ui.HTML(c, status, "history.html", page)
	return nil
}

// historyHead heads the page with the last heading that the record had.
func (p *pages) historyHead(c *gin.Context, k index.Key, changes []index.Change) (recordHead, error) {
	e, err := p.site.Searcher.Entry(c.Request.Context(), k)
	if errors.Is(err, index.ErrNotFound) {
		e, err = &query.Entry{Stored: index.Stored{Key: k}, Authority: &comarc.Authority{ID: k.ID, Format: comarc.COMARC}}, nil
		if last, _ := changes[min(1, len(changes)-1)].Record(); last != nil {
			e.Authority, err = comarc.Interpret(last)
		}
		if err == nil {
			e.Authority.Status = comarc.Deleted
		}
	}
	if err != nil {
		return recordHead{}, err
	}
	head := p.recordHead(c, p.inScript(p.ui.Language(c).Script, e))
	head.View = "history"
	return head, nil
}

// newVersion describes the first of the changes against the one before it.
func newVersion(l *ui.Language, changes []index.Change) (version, error) {
	v := version{Change: changes[0], Author: changes[0].Who, Detail: changes[0].What, Oldest: len(changes) == 1}
	switch v.Who {
	case staff.SharedKey:
		v.Author = l.T("history.who.shared")
	case staff.Operator:
		v.Author = l.T("history.who.operator")
	}
	if deed, detail, _ := strings.Cut(v.What, " "); l.Has("history.what." + deed) {
		v.Deed, v.Detail = l.T("history.what."+deed), detail
	}
	var before *comarc.Record
	after, err := v.Record()
	if err == nil && !v.Oldest {
		before, err = changes[1].Record()
	}
	for _, line := range history.Diff(before, after) {
		field := newTaggedField(line.Field)
		if line.Tag == "" {
			field = taggedField{Field: comarc.Field{Tag: "LDR", Value: line.Value}}
		}
		v.Lines = append(v.Lines, changedField{field, line.Added, line.Changed})
	}
	return v, err
}

func (p *pages) restore(c *gin.Context) {
	k := site.Key(c)
	if !p.site.IsCataloguer(c) {
		p.askToSignIn(c, k)
		return
	}
	wanted, badWanted := strconv.ParseUint(c.PostForm("version"), 10, 64)
	seen, badSeen := strconv.ParseUint(c.PostForm("seen"), 10, 64)
	err := p.site.PermitChange(c)
	if err == nil && cmp.Or(badWanted, badSeen) != nil {
		err = index.ErrInvalid
	}
	if err == nil {
		_, err = history.Restore(c.Request.Context(), p.site.Index, k, wanted, func(tx *index.Tx) error {
			changes, err := tx.History(k)
			if err == nil && changes[0].Version != seen {
				return index.ErrStale
			}
			return err
		})
	}
	if errors.Is(err, index.ErrStale) {
		err = p.historyView(c, k, http.StatusConflict)
	} else if err == nil {
		c.Redirect(http.StatusSeeOther, historyAddress(k))
	}
	if err != nil {
		p.fail(c, err)
	}
}
