package review

import (
	"bytes"
	"cmp"
	"io"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/internal/dupreport"
)

const (
	pageLength = 50
	maxPage    = 1000

	openList  = "open"
	laterList = "later"
	csvType   = "text/csv; charset=utf-8"
)

func (d *desk) getScan(c *gin.Context) {
	status, _ := d.scanner.status()
	c.JSON(http.StatusOK, status)
}

func (d *desk) postScan(c *gin.Context) {
	body, err := readJSON[struct{ DB, Against string }](c)
	if refused(c, err) || refused(c, d.scanner.start(cmp.Or(body.DB, c.Query("db")), cmp.Or(body.Against, c.Query("against")))) {
		return
	}
	status, _ := d.scanner.status()
	c.Header("Location", c.FullPath())
	c.JSON(http.StatusAccepted, status)
}

func (d *desk) deleteScan(c *gin.Context) {
	d.scanner.stop()
	c.Status(http.StatusNoContent)
}

func (d *desk) getPairs(c *gin.Context) {
	p := params{c: c}
	list, format, separator := p.choice("list", openList, laterList), p.choice("format", "json", "csv"), p.separator()
	offset, limit, lang := p.count("offset"), p.number("limit", pageLength, 1, maxPage), p.lang()
	status, pairs := d.scanner.status()
	queue, err := d.ledger.Queue(pairs)
	if refused(c, cmp.Or(p.err, err)) {
		return
	}
	if pairs = queue.Open; list == laterList {
		pairs = queue.Later
	}
	if format == "csv" {
		download(c, "duplicates.csv", csvType, func(w io.Writer) error { return dupreport.Pairs(pairs, lang).WriteCSV(w, separator) })
		return
	}
	page := []duplicates.Pair{}
	for pair := range dupreport.Pairs(pairs[min(offset, len(pairs)):min(offset+limit, len(pairs))], lang).Items {
		page = append(page, pair)
	}
	c.JSON(http.StatusOK, gin.H{"scan": status, "total": len(pairs), "pairs": page})
}

func (d *desk) getCheck(c *gin.Context) {
	d.answerCheck(c, duplicates.CheckRequest{Name: c.Query("name"), Dates: c.Query("dates"), Entity: comarc.Entity(c.Query("entity"))})
}

func (d *desk) postCheck(c *gin.Context) {
	if draft, err := readDraft(c.Request.Body); !refused(c, err) {
		d.answerCheck(c, duplicates.CheckRequest{Draft: draft})
	}
}

func (d *desk) answerCheck(c *gin.Context, r duplicates.CheckRequest) {
	p := params{c: c}
	lang := p.lang()
	if r.DB = c.Query("db"); refused(c, p.err) {
		return
	}
	if candidates, err := d.check(c, r, lang); !refused(c, err) {
		c.JSON(http.StatusOK, gin.H{"candidates": candidates})
	}
}

func (d *desk) check(c *gin.Context, r duplicates.CheckRequest, lang comarc.Lang) ([]duplicates.Candidate, error) {
	r.Cataloguer = d.IsCataloguer(c)
	candidates, err := duplicates.Check(c.Request.Context(), d.Index, d.Searcher, r)
	for i := range candidates {
		candidates[i].Assessment = candidates[i].In(lang)
	}
	return candidates, err
}

// download sends a file, or a problem if it cannot be written whole.
func download(c *gin.Context, name, mediaType string, write func(io.Writer) error) {
	var file bytes.Buffer
	if refused(c, write(&file)) {
		return
	}
	c.Header("Content-Disposition", `attachment; filename="`+name+`"`)
	c.Data(http.StatusOK, mediaType, file.Bytes())
}
