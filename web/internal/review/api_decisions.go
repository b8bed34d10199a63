package review

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/dupreport"
	"github.com/kazalka/kazalka/web/internal/site"
)

// order is a decision to be made. In a merge, A stays and B goes.
type order struct {
	Action duplicates.Action
	A, B   duplicates.Ref
	Token  string
	duplicates.Signature
}

// signed puts a person's own name on their decision, whatever they typed. Those
// who share a key may say who they are.
func signed(c *gin.Context, s duplicates.Signature) duplicates.Signature {
	s.By = cmp.Or(site.Person(c), s.By, site.Who(c))
	return s
}

func (d *desk) decide(c *gin.Context, o order) (duplicates.Decision, error) {
	ctx := index.WithAuthor(c.Request.Context(), "", fmt.Sprintf("%s %s → %s", o.Action, o.B.ID, o.A.ID))
	o.Signature = signed(c, o.Signature)
	switch {
	case o.A.DB == "" || o.A.ID == "" || o.B.DB == "" || o.B.ID == "":
		return duplicates.Decision{}, badRequest("a and b each need a db and an id")
	case o.Action == duplicates.Merge:
		return d.ledger.Merge(ctx, o.A.Key(), o.B.Key(), o.Token, o.Signature)
	}
	return d.ledger.Decide(ctx, o.Action, o.A.Key(), o.B.Key(), o.Signature)
}

func (d *desk) postDecision(c *gin.Context) {
	o, err := readJSON[order](c)
	if refused(c, err) {
		return
	}
	if decision, err := d.decide(c, o); !refused(c, err) {
		c.JSON(http.StatusCreated, decision)
	}
}

func (d *desk) undo(c *gin.Context, number string, by duplicates.Signature) (duplicates.Decision, error) {
	n, err := strconv.Atoi(number)
	if err != nil {
		return duplicates.Decision{}, badRequest("a decision is named by its number")
	}
	return d.ledger.Undo(index.WithAuthor(c.Request.Context(), "", "undo "+strconv.Itoa(n)), n, signed(c, by))
}

func (d *desk) postUndo(c *gin.Context) {
	by, err := readJSON[duplicates.Signature](c)
	if refused(c, err) {
		return
	}
	if decision, err := d.undo(c, c.Param("number"), by); !refused(c, err) {
		c.JSON(http.StatusCreated, decision)
	}
}

func (d *desk) getDecisions(c *gin.Context) {
	p := params{c: c}
	before, limit := p.count("before"), p.number("limit", pageLength, 1, maxPage)
	format, separator := p.choice("format", "json", "csv"), p.separator()
	if format == "csv" {
		limit = 0
	}
	switch log, err := d.ledger.Log(before, limit); {
	case refused(c, cmp.Or(p.err, err)):
	case format == "csv":
		download(c, "decisions.csv", csvType, func(w io.Writer) error { return dupreport.Decisions(log).WriteCSV(w, separator) })
	default:
		c.JSON(http.StatusOK, gin.H{"decisions": log})
	}
}

func (d *desk) getPreview(c *gin.Context) {
	p := params{c: c}
	db, survivor, gone, lang := p.required("db"), p.required("survivor"), p.required("gone"), p.lang()
	if refused(c, p.err) {
		return
	}
	preview, err := d.ledger.Preview(index.Key{DB: db, ID: survivor}, index.Key{DB: db, ID: gone})
	if refused(c, err) {
		return
	}
	var texts [4]strings.Builder
	for i, r := range []*comarc.Record{preview.Survivor.Before, preview.Survivor.After, preview.Gone.Before, preview.Gone.After} {
		if refused(c, dupreport.WriteRecords(&texts[i], codec.Text, []index.Stored{{Record: r}})) {
			return
		}
	}
	preview.Pair.Assessment = preview.Pair.In(lang)
	c.JSON(http.StatusOK, gin.H{
		"pair":     preview.Pair,
		"survivor": gin.H{"before": texts[0].String(), "after": texts[1].String()},
		"gone":     gin.H{"before": texts[2].String(), "after": texts[3].String()},
		"token":    preview.Token,
	})
}

func (d *desk) getMerges(c *gin.Context) {
	p := params{c: c}
	since, separator := p.count("since"), p.separator()
	format := p.choice("format", "json", "csv", string(codec.XML), string(codec.ISO2709), string(codec.Text))
	changes, err := d.ledger.Changes(c.Query("db"), since)
	if refused(c, cmp.Or(p.err, err)) {
		return
	}
	c.Header("Kazalka-Last-Decision", strconv.Itoa(changes.Last))
	c.Header("Kazalka-Conflicts", strconv.Itoa(len(changes.Conflicts)))
	records := func(w io.Writer) error { return dupreport.WriteRecords(w, codec.Format(format), changes.Records) }
	switch format {
	case "csv":
		download(c, "merged-ids.csv", csvType, func(w io.Writer) error { return dupreport.Redirects(changes.Redirects).WriteCSV(w, separator) })
	case string(codec.XML):
		download(c, "merged-records.xml", "application/xml", records)
	case string(codec.ISO2709):
		download(c, "merged-records.mrc", "application/marc", records)
	case string(codec.Text):
		download(c, "merged-records.txt", "text/plain; charset=utf-8", records)
	default:
		c.JSON(http.StatusOK, gin.H{
			"redirects": append([]duplicates.Redirect{}, changes.Redirects...),
			"conflicts": append([]duplicates.Decision{}, changes.Conflicts...),
			"last":      changes.Last,
		})
	}
}
