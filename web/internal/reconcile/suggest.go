package reconcile

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

type suggestions struct {
	All []suggestion `json:"result"`
}

type suggestion struct {
	named
	Types []named `json:"notable,omitempty"`
}

// suggestEntities finds nothing for a prefix that cannot be searched, as the
// user is still typing it.
func (s service) suggestEntities(c *gin.Context) {
	skip, ok := count(c, "cursor")
	if !ok {
		return
	}
	r := query.Request{Text: c.Query("prefix"), Filter: query.Filter{DB: site.Param(c, "db")}, Lang: comarc.English}
	skip = min(skip, query.MaxLimit)
	r.Limit = min(skip+defaultCandidates, query.MaxLimit) // suggestions have no offset
	// OpenRefine adds the type that the column was reconciled against.
	r.Entities, _ = question{Types: []value{value(c.Query("type"))}}.entities()
	hits, err := s.find(c, r, s.Searcher.Suggest)
	if ignoreRefusal(err) != nil {
		site.Fail(c, err)
		return
	}
	reply := suggestions{[]suggestion{}}
	for _, h := range hits[min(skip, len(hits)):] {
		reply.All = append(reply.All, suggestion{describe(h), []named{typeOf(h.Entity)}})
	}
	c.JSON(http.StatusOK, reply)
}

func suggestTypes(c *gin.Context) { suggestFrom(c, entityTypes()) }

func suggestProperties(c *gin.Context) {
	var all []named
	for _, p := range properties {
		all = append(all, p.named)
	}
	suggestFrom(c, all)
}

// suggestFrom offers those whose id, or a word of whose name, has the prefix.
func suggestFrom(c *gin.Context, all []named) {
	skip, ok := count(c, "cursor")
	if !ok {
		return
	}
	prefix, reply := " "+strings.ToLower(strings.TrimSpace(c.Query("prefix"))), suggestions{[]suggestion{}}
	for _, n := range all {
		if strings.Contains(strings.ToLower(" "+n.ID+" "+n.Name), prefix) {
			reply.All = append(reply.All, suggestion{named: n})
		}
	}
	reply.All = reply.All[min(skip, len(reply.All)):]
	c.JSON(http.StatusOK, reply)
}

// count reads an optional parameter, or refuses the request.
func count(c *gin.Context, name string) (n int, ok bool) {
	if text := c.Query(name); text != "" {
		var err error
		if n, err = strconv.Atoi(text); err != nil || n < 0 {
			fail(c, badRequest("%s must be a whole number, 0 or more", name))
			return 0, false
		}
	}
	return n, true
}
