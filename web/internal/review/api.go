package review

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"iter"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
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
	if status, err := d.scanner.status(); !refused(c, err) {
		c.JSON(http.StatusOK, status)
	}
}

func (d *desk) postScan(c *gin.Context) {
	body, err := readJSON[struct{ DB, Against string }](c)
	if refused(c, err) || refused(c, d.scanner.start(cmp.Or(body.DB, c.Query("db")), cmp.Or(body.Against, c.Query("against")))) {
		return
	}
	if status, err := d.scanner.status(); !refused(c, err) {
		c.Header("Location", c.FullPath())
		c.JSON(http.StatusAccepted, status)
	}
}

func (d *desk) deleteScan(c *gin.Context) {
	d.scanner.stop()
	c.Status(http.StatusNoContent)
}

func (d *desk) getPairs(c *gin.Context) {
	p := params{c: c}
	list, format, separator := p.choice("list", openList, laterList), p.choice("format", "json", "csv"), p.separator()
	offset, limit, lang := p.count("offset"), p.number("limit", pageLength, 1, maxPage), p.lang()
	filter := p.filter()
	if refused(c, p.err) {
		return
	}
	status, waiting, later, err := d.scanner.list(c.Request.Context(), filter)
	if list == laterList {
		waiting = later
	}
	switch {
	case refused(c, err):
	case format == "csv":
		download(c, "duplicates.csv", csvType, func(w io.Writer) error {
			return dupreport.Pairs(d.explained(c, waiting), lang).WriteCSV(w, separator)
		})
	default:
		pairs := []duplicates.Pair{}
		for pair, err := range dupreport.Pairs(d.explained(c, waiting[min(offset, len(waiting)):min(offset+limit, len(waiting))]), lang).Items {
			if refused(c, err) {
				return
			}
			pairs = append(pairs, pair)
		}
		c.JSON(http.StatusOK, gin.H{"scan": status, "total": len(waiting), "pairs": pairs})
	}
}

// explained yields pairs with their evidence.
func (d *desk) explained(c *gin.Context, waiting []*duplicates.Waiting) iter.Seq2[duplicates.Pair, error] {
	return func(yield func(duplicates.Pair, error) bool) {
		for _, w := range waiting {
			if pair, err := d.backlog.Explain(w); !hasGone(err) && !yield(pair, cmp.Or(err, c.Request.Context().Err())) {
				return
			}
		}
	}
}

// hasGone reports whether a pair has lost a record since it was last examined.
func hasGone(err error) bool {
	return errors.Is(err, duplicates.ErrStale) || errors.Is(err, index.ErrNotFound)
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
