package api_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/kazalka/kazalka/web"
)

func poet(heading string) string { return "000 ## $xa/1\n001 ## $an$bx$ca\n200 #1 $a" + heading + "\n" }

const (
	poetRecord  = "/records/conor/a%2F1"
	poetHistory = "/history/conor/a%2F1"
)

// user adds someone, and returns the header that carries their key.
func (c client) user(name, role string) string {
	c.t.Helper()
	return "Authorization: Bearer " + c.do(201, "POST", "/users", fmt.Sprintf(`{"name": %q, "role": %q}`, name, role), c.Bearer()).at("key")
}

func TestHistoryNamesEachWriter(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	ana, bor, vid := c.user("Ana Kovač", "editor"), c.user("bor", "editor"), c.user("vid", "viewer")
	c.do(200, "POST", "/import?db=conor", poet("Bor")+"830 ## $aZaupno.\n", ana)
	c.do(200, "PUT", poetRecord, poet("Borr"), bor)
	c.do(200, "PUT", poetRecord, poet("Borr"), ana) // no change, so no version
	c.do(204, "DELETE", poetRecord, "", c.Bearer())

	c.get(401, poetHistory).mentions("Ana", false)
	first := c.get(200, poetHistory, vid).has("changes.*.who=[shared key bor Ana Kovač]", "changes.0.what=delete", "changes.1.what=put").at("changes.2.version")
	c.get(200, poetHistory+"?version="+first, vid).mentions("Zaupno.", true)
	c.get(404, poetHistory+"?version=99", vid)
	c.get(404, "/history/conor/none", vid)

	c.do(403, "POST", poetHistory+"?version="+first, "", vid)
	c.do(400, "POST", poetHistory, "", bor)
	c.do(412, "POST", poetHistory+"?version="+first, "", bor, `If-Match: "`+first+`"`)
	c.do(200, "POST", poetHistory+"?version="+first, "", bor)
	c.get(200, poetHistory, vid).has("changes.0.who=bor", "changes.0.what=restore "+first)
	c.get(200, "/search?q=bor").has("hits.0.heading=Bor")
}

func TestAStaleWriteChangesNothing(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	c.do(412, "PUT", poetRecord, poet("Bor"), c.Bearer(), "If-Match: *")
	stale := c.do(201, "PUT", poetRecord, poet("Bor"), c.Bearer(), "If-None-Match: *").Header.Get("ETag")
	c.get(200, poetRecord+"?format=xml").hasHeader("ETag", stale)
	present := c.do(200, "PUT", poetRecord, poet("Kovič"), c.Bearer(), "If-Match: "+stale).Header.Get("ETag")
	for _, condition := range []string{"If-Match: " + stale, "If-Match: nonsense", "If-Match: ", "If-None-Match: *"} {
		c.do(412, "PUT", poetRecord, poet("Kajuh"), c.Bearer(), condition)
		c.do(412, "DELETE", poetRecord, "", c.Bearer(), condition)
	}
	c.get(200, poetRecord).hasHeader("ETag", present).has("heading=Kovič")
	c.do(204, "DELETE", poetRecord, "", c.Bearer(), "If-Match: "+stale+", W/"+present)
}

func TestOfRacingWritersOneWins(t *testing.T) {
	c := serve(t, web.Config{}, map[string]string{"conor": poet("Bor")})
	read := "If-Match: " + c.get(200, poetRecord).Header.Get("ETag")
	statuses := make([]int, 4)
	var writers sync.WaitGroup
	for i := range statuses {
		writers.Go(func() {
			statuses[i] = c.Do(t, "PUT", "/api/v1"+poetRecord, poet(fmt.Sprint("Bor", i)), c.Bearer(), read).Status
		})
	}
	writers.Wait()
	if slices.Sort(statuses); !slices.Equal(statuses, []int{200, 412, 412, 412}) {
		t.Errorf("got %v", statuses)
	}
}

func TestUsersAreAddedAndRemoved(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	ana := c.user("Ana", "admin")
	c.do(409, "POST", "/users", `{"name": "ANA"}`, ana)
	for _, bad := range []string{``, `{}`, `{"name": "a/b"}`, `{"name": " a"}`, `{"name": "a\nb"}`, `{"name": ".."}`, `{"name": "Operator"}`, `{"name": "a", "role": "king"}`, `{"name": "a", "rol": "viewer"}`} {
		c.do(400, "POST", "/users", bad, ana)
	}
	c.do(201, "POST", "/users", `{"name": "NUK\\bor+1"}`, ana)
	c.get(200, "/users", ana).has(`users.*.name=[Ana NUK\bor+1]`, "users.*.role=[admin editor]").mentions("igest", false)
	c.do(204, "DELETE", "/users/nuk%5Cbor+1", "", ana)
	c.do(404, "DELETE", "/users/nuk%5Cbor+1", "", ana)
	c.do(204, "DELETE", "/users/ana", "", ana)
	c.get(401, "/users", ana)
}
