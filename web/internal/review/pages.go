package review

import (
	"maps"
	"net/http"
	"net/url"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/duplicates"
)

const (
	queuePath = "/review"
	logPath   = "/review/log"
	// nameCookie spares a cataloguer typing their name for every decision.
	nameCookie = "kazalka_cataloguer"
)

// place is where in the queue a cataloguer is. Every link and form carries it on.
type place struct {
	List string
	At   int
	// Entity, Verdict and Since are the filter, as it was typed.
	Entity, Verdict, Since string
}

func placeOf(c *gin.Context) place {
	form := c.Request.FormValue
	p := place{List: openList, Entity: form("entity"), Verdict: form("verdict"), Since: form("since")}
	if form("list") == laterList {
		p.List = laterList
	}
	p.At, _ = strconv.Atoi(form("at"))
	return p
}

// Values are the place as the fields of a form.
func (p place) Values() url.Values {
	values := url.Values{"list": {p.List}, "at": {strconv.Itoa(p.At)}, "entity": {p.Entity}, "verdict": {p.Verdict}, "since": {p.Since}}
	maps.DeleteFunc(values, func(_ string, value []string) bool { return value[0] == "" })
	return values
}

// Filtered reports whether only some of the pairs are shown.
func (p place) Filtered() bool { return p.Entity+p.Verdict+p.Since != "" }

// To is the address of a position in a list, under the same filter.
func (p place) To(list string, at int) string {
	p.List, p.At = list, at
	return p.Path()
}

// Path is the address of the place.
func (p place) Path() string { return queuePath + "?" + p.Values().Encode() }

// frame is what all the pages for the signed-in show.
type frame struct {
	place
	Tab      string
	By       string
	ReadOnly bool
	// Done is the decision that the cataloguer has just made.
	Done *duplicates.Decision
	// Separator is the one that Excel expects where this language is spoken.
	Separator string
}

func (d *desk) frame(c *gin.Context, tab string) frame {
	f := frame{place: placeOf(c), Tab: tab, ReadOnly: d.ReadOnly, Separator: d.pages.Language(c).T("review.separator")}
	f.By, _ = c.Cookie(nameCookie)
	if number, _ := strconv.Atoi(c.Query("done")); number > 0 {
		if log, err := d.ledger.Log(number+1, 1); err == nil && len(log) == 1 && log[0].Number == number {
			f.Done = &log[0]
		}
	}
	return f
}

// problem is a refusal as a page shows it. Its Detail is in English only.
type problem struct {
	Key, Detail string
}

func problemOf(c *gin.Context, err error) (int, *problem) {
	details := explain(c, err)
	key := "error.internal"
	switch details.Status {
	case http.StatusBadRequest, http.StatusForbidden, http.StatusNotFound, http.StatusConflict, http.StatusRequestEntityTooLarge:
		key = "review.problem." + strconv.Itoa(details.Status)
	case http.StatusServiceUnavailable:
		key = "error.busy"
	}
	return details.Status, &problem{key, details.Detail}
}

// failed answers with a page that explains the error, if there is one.
func (d *desk) failed(c *gin.Context, err error) bool {
	if err == nil {
		return false
	}
	status, p := problemOf(c, err)
	d.pages.HTML(c, status, "problem.html", struct {
		frame
		Problem *problem
	}{d.frame(c, ""), p})
	return true
}

func pairValues(a, b duplicates.Ref) url.Values {
	return url.Values{"a_db": {a.DB}, "a_id": {a.ID}, "b_db": {b.DB}, "b_id": {b.ID}}
}

func pairPath(a, b duplicates.Ref) string { return "/review/pair?" + pairValues(a, b).Encode() }

func mergePath(survivor, gone duplicates.Ref, p place) string {
	return "/review/merge?" + pairValues(survivor, gone).Encode() + "&" + p.Values().Encode()
}

func pairOf(c *gin.Context) (a, b duplicates.Ref) {
	form := c.Request.FormValue
	a, b = duplicates.Ref{DB: form("a_db"), ID: form("a_id")}, duplicates.Ref{DB: form("b_db"), ID: form("b_id")}
	if b.DB == "" {
		b.DB = a.DB
	}
	return a, b
}
