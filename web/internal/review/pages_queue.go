package review

import (
	"cmp"
	"errors"
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

// comparison is a pair with its records side by side.
type comparison struct {
	duplicates.Pair
	Rows []diffRow
	// Uses are the books that the catalogue has under each heading.
	Uses [2]index.Use
	// MergePath previews the merge into the more used record, or else the fuller
	// one. It is empty across databases.
	MergePath string
}

func (d *desk) sideBySide(c *gin.Context, pair duplicates.Pair, p place) (*comparison, error) {
	pair.Assessment = pair.In(d.pages.Language(c).Phrases)
	view := &comparison{Pair: pair}
	return view, d.Index.View(func(tx *index.Tx) error {
		a, errA := tx.Record(pair.A.Key())
		b, errB := tx.Record(pair.B.Key())
		if err := errors.Join(errA, errB); err != nil {
			return err
		}
		view.Rows, view.Uses = diff(a.Record, b.Record), [2]index.Use{tx.Use(a.Key), tx.Use(b.Key)}
		switch {
		case pair.A.DB != pair.B.DB:
		case cmp.Or(view.Uses[1].Count-view.Uses[0].Count, fullness(b.Record)-fullness(a.Record)) > 0:
			view.MergePath = mergePath(pair.B, pair.A, p)
		default:
			view.MergePath = mergePath(pair.A, pair.B, p)
		}
		return nil
	})
}

func fullness(r *comarc.Record) (subfields int) {
	for _, f := range r.Fields {
		subfields += len(f.Subfields)
	}
	return subfields
}

type queueView struct {
	frame
	Scan      scanStatus
	Databases []string
	Entities  []comarc.Entity
	Later     int
	Pair      *comparison
	// Number counts the pair among Total, from 1.
	Number, Total int
	Prev, Next    string
}

func (d *desk) queuePage(c *gin.Context) {
	p := params{c: c}
	status, waiting, later, err := d.scanner.list(c.Request.Context(), p.filter())
	if d.failed(c, cmp.Or(p.err, err)) {
		return
	}
	v := queueView{frame: d.frame(c, placeOf(c).List), Scan: status, Databases: d.DatabaseNames(), Entities: comarc.Entities(), Later: len(later)}
	if v.List == laterList {
		waiting = later
	}
	for v.Pair == nil && len(waiting) > 0 {
		v.At = max(0, min(v.At, len(waiting)-1))
		pair, err := d.backlog.Explain(waiting[v.At])
		if err == nil {
			v.Pair, err = d.sideBySide(c, pair, v.place)
		}
		if hasGone(err) {
			v.Pair, waiting = nil, slices.Delete(waiting, v.At, v.At+1)
		} else if d.failed(c, err) {
			return
		}
	}
	v.Number, v.Total = v.At+1, len(waiting)
	if v.At > 0 {
		v.Prev = v.To(v.List, v.At-1)
	}
	if v.Number < v.Total {
		v.Next = v.To(v.List, v.At+1)
	}
	d.pages.HTML(c, http.StatusOK, "queue.html", v)
}

// pairPage shows any two records, whether or not a scan has paired them.
func (d *desk) pairPage(c *gin.Context) {
	v := queueView{frame: d.frame(c, "")}
	a, b := pairOf(c)
	pair, err := duplicates.Compare(d.Index, a.Key(), b.Key())
	if err == nil {
		v.Pair, err = d.sideBySide(c, pair, v.place)
	}
	if !d.failed(c, err) {
		d.pages.HTML(c, http.StatusOK, "pair.html", v)
	}
}

func (d *desk) mergePage(c *gin.Context) { d.showPreview(c, http.StatusOK) }

func (d *desk) showPreview(c *gin.Context, status int) {
	survivor, gone := pairOf(c)
	preview, err := d.ledger.Preview(survivor.Key(), gone.Key())
	if d.failed(c, err) {
		return
	}
	preview.Pair.Assessment = preview.Pair.In(d.pages.Language(c).Phrases)
	f := d.frame(c, "")
	d.pages.HTML(c, status, "merge.html", struct {
		frame
		duplicates.Pair
		Token, SwapPath string
		Changed         bool
		Survivor, Gone  []diffRow
	}{
		f, preview.Pair, preview.Token, mergePath(gone, survivor, f.place), status == http.StatusConflict,
		diff(preview.Survivor.Before, preview.Survivor.After), diff(preview.Gone.Before, preview.Gone.After),
	})
}

func (d *desk) logPage(c *gin.Context) {
	p := params{c: c}
	log, logErr := d.ledger.Log(p.count("before"), pageLength)
	changes, err := d.ledger.Changes("", 0)
	if d.failed(c, errors.Join(p.err, logErr, err)) {
		return
	}
	older := 0
	if len(log) > 0 && log[len(log)-1].Number > 1 {
		older = log[len(log)-1].Number
	}
	d.pages.HTML(c, http.StatusOK, "log.html", struct {
		frame
		Log, Conflicts []duplicates.Decision
		Older          int
		Databases      []string
	}{d.frame(c, "log"), log, changes.Conflicts, older, d.DatabaseNames()})
}
