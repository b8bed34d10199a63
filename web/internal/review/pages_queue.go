package review

import (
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
	// MergePath previews the merge into the fuller record. It is empty across databases.
	MergePath string
}

// compare gives [duplicates.ErrStale] or [index.ErrNotFound] if a record has gone since the scan.
func (d *desk) compare(c *gin.Context, pair duplicates.Pair, p place) (*comparison, error) {
	now, err := duplicates.Compare(d.Index, pair.A.Key(), pair.B.Key())
	if err != nil {
		return nil, err
	}
	// The scan knew how rare the names are, so its assessment stands unless the records have changed.
	if pair.A != now.A || pair.B != now.B || now.Verdict == duplicates.Namesake {
		pair = now
	}
	a, errA := d.Index.Record(pair.A.Key())
	b, errB := d.Index.Record(pair.B.Key())
	if err := errors.Join(errA, errB); err != nil {
		return nil, err
	}
	pair.Assessment = pair.In(d.pages.Language(c).Phrases)
	view := &comparison{Pair: pair, Rows: diff(a.Record, b.Record)}
	switch {
	case pair.A.DB != pair.B.DB:
	case fullness(b.Record) > fullness(a.Record):
		view.MergePath = mergePath(pair.B, pair.A, p)
	default:
		view.MergePath = mergePath(pair.A, pair.B, p)
	}
	return view, nil
}

func fullness(r *comarc.Record) (subfields int) {
	for _, f := range r.Fields {
		subfields += len(f.Subfields)
	}
	return subfields
}

type queueView struct {
	frame
	Scan        scanStatus
	Databases   []string
	Open, Later int
	Pair        *comparison
	// Number counts the pair among Total, from 1.
	Number, Total int
	Prev, Next    string
}

func (d *desk) queuePage(c *gin.Context) {
	status, pairs := d.scanner.status()
	queue, err := d.ledger.Queue(pairs)
	if d.failed(c, err) {
		return
	}
	v := queueView{frame: d.frame(c, placeOf(c).List), Scan: status, Databases: d.databases(), Open: len(queue.Open), Later: len(queue.Later)}
	if pairs = queue.Open; v.List == laterList {
		pairs = queue.Later
	}
	for v.Pair == nil && len(pairs) > 0 {
		v.At = max(0, min(v.At, len(pairs)-1))
		v.Pair, err = d.compare(c, pairs[v.At], v.place)
		if errors.Is(err, duplicates.ErrStale) || errors.Is(err, index.ErrNotFound) {
			d.scanner.forget(pairs[v.At])
			pairs = slices.Delete(pairs, v.At, v.At+1)
		} else if d.failed(c, err) {
			return
		}
	}
	v.Number, v.Total = v.At+1, len(pairs)
	if v.At > 0 {
		v.Prev = place{v.List, v.At - 1}.Path()
	}
	if v.Number < v.Total {
		v.Next = place{v.List, v.At + 1}.Path()
	}
	d.pages.HTML(c, http.StatusOK, "queue.html", v)
}

// pairPage shows any two records, whether or not a scan has paired them.
func (d *desk) pairPage(c *gin.Context) {
	v := queueView{frame: d.frame(c, "")}
	a, b := pairOf(c)
	var err error
	if v.Pair, err = d.compare(c, duplicates.Pair{A: a, B: b}, v.place); !d.failed(c, err) {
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
	}{d.frame(c, "log"), log, changes.Conflicts, older, d.databases()})
}
