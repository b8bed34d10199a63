package review_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const route = "/api/v1/duplicates"

func person(t *testing.T, id string, fields ...string) *comarc.Record {
	t.Helper()
	return testenv.Records(t, "000 ## $x"+id+"\n001 ## $an$bx$ca\n"+strings.Join(fields, "\n")+"\n")[0]
}

// newServer has three pairs, best first: 1 and 2, 3 and a/4?, 5 and 6.
func newServer(t *testing.T) *webtest.Server {
	return webtest.New(t,
		person(t, "1", "200 #1 $aKosovel$bSrečko$f1904-1926", "300 ## $aPesnik.", "400 #1 $aKosovel$bS.", "810 ## $aIntegrali, 1967"),
		person(t, "2", "010 ## $a0000000121032683", "200 #1 $aKosovel$bSrecko$f1904-1926"),
		person(t, "3", "200 #1 $aLampič$bRok", "830 ## $a<b>Zaupno</b>"),
		person(t, "a/4?", "200 #1 $aLampič$bRok$f1950-"),
		person(t, "5", "200 #1 $aTrdinšek$bMaruša"),
		person(t, "6", "200 #1 $aTrdinšek$bM."),
		person(t, "7", "200 #1 $aKosovel$bSrečko$f1961-"))
}

// client calls the routes with the key, and checks each answer against the OpenAPI document.
type client struct {
	*webtest.Server
	t        *testing.T
	document *openapi3.T
}

func newClient(t *testing.T, s *webtest.Server) client {
	document, err := openapi3.NewLoader().LoadFromData([]byte(s.Get(t, "/api/v1/openapi.json").Body))
	if err != nil {
		t.Fatal(err)
	}
	return client{s, t, document}
}

func (c client) call(request, body string, status int, texts ...string) string {
	c.t.Helper()
	method, path, _ := strings.Cut(request, " ")
	reply := c.Do(c.t, method, route+path, body, c.Bearer())
	if reply.Status != status {
		c.t.Fatalf("%s: got %d, want %d: %s", request, reply.Status, status, reply.Body)
	}
	for _, text := range texts {
		if !strings.Contains(reply.Body, text) {
			c.t.Errorf("%s: no %q in %s", request, text, reply.Body)
		}
	}
	if path, _, _ = strings.Cut(path, "?"); strings.HasSuffix(path, "/undo") {
		path = "/decisions/{number}/undo"
	}
	described := c.document.Paths.Value(route + path).GetOperation(method).Responses.Status(status)
	if described == nil {
		c.t.Fatalf("%s: status %d is not described", request, status)
	}
	var value any
	if json.Unmarshal([]byte(reply.Body), &value) == nil {
		if err := described.Value.Content.Get(reply.Header.Get("Content-Type")).Schema.Value.VisitJSON(value); err != nil {
			c.t.Errorf("%s: %v", request, err)
		}
	}
	return reply.Body
}

func (c client) scan(body string) {
	c.t.Helper()
	c.call("POST /scan", body, http.StatusAccepted)
	c.awaitScan()
}

func (c client) awaitScan() {
	c.t.Helper()
	for strings.Contains(c.call("GET /scan", "", http.StatusOK), `"running"`) {
		time.Sleep(5 * time.Millisecond)
	}
}

func (c client) token(survivor, gone string) string {
	c.t.Helper()
	var preview struct{ Token string }
	body := c.call("GET /preview?db=test&survivor="+survivor+"&gone="+gone, "", http.StatusOK, "836", "835")
	if err := json.Unmarshal([]byte(body), &preview); err != nil {
		c.t.Fatal(err)
	}
	return preview.Token
}

func order(action, a, b, token string) string {
	return fmt.Sprintf(`{"action": %q, "a": {"db": "test", "id": %q}, "b": {"db": "test", "id": %q}, "token": %q, "by": "mk"}`, action, a, b, token)
}

func TestScanReviewMergeExportUndo(t *testing.T) {
	c := newClient(t, newServer(t))
	c.call("GET ", "", http.StatusOK, `"idle"`, `"pairs":[]`)
	c.scan("")
	c.call("GET ?lang=en&limit=1", "", http.StatusOK, `"total":3`, `"verdict":"same"`, "Same birth date: 1904", `"progress":1`)
	c.call("GET ?format=csv&separator=semicolon", "", http.StatusOK, "score;verdict;", "Isti priimek: Kosovel")

	c.call("POST /decisions", order("different", "3", "a/4?", ""), http.StatusCreated, `"number":1`)
	c.call("POST /decisions", order("later", "5", "6", ""), http.StatusCreated)
	c.call("GET ?list=later", "", http.StatusOK, `"total":1`, "Trdinšek")

	stale := c.token("1", "2")
	c.Put(t, webtest.DB, person(t, "2", "200 #1 $aKosovel$bSrecko$f1904-"))
	c.call("POST /decisions", order("merge", "1", "2", stale), http.StatusConflict, "changed since the preview")
	c.call("POST /decisions", order("merge", "1", "2", c.token("1", "2")), http.StatusCreated, `"number":3`)
	c.call("GET ", "", http.StatusOK, `"total":0`)
	if reply := c.Get(t, "/api/v1/records/test/2"); reply.Status != http.StatusMovedPermanently || !strings.HasSuffix(reply.Header.Get("Location"), "/test/1") {
		t.Errorf("the old id gives %d %s", reply.Status, reply.Header.Get("Location"))
	}

	c.call("GET /merges", "", http.StatusOK, `"old":{"db":"test","id":"2"`, `"last":3`)
	c.call("GET /merges?format=csv", "", http.StatusOK, "test,2,1,")
	c.call("GET /merges?format=xml&db=test", "", http.StatusOK, `tag="836"`, `tag="835"`)
	c.call("POST /decisions/3/undo", "", http.StatusCreated, `"replaces":3`)
	c.call("GET /decisions?limit=2", "", http.StatusOK, `"undoneBy":4`, `"by":"mk"`)
	c.call("GET /decisions?format=csv", "", http.StatusOK, ",different,standing,")
	c.scan(`{"db": "test"}`)
	c.call("GET ", "", http.StatusOK, `"total":1`, `"found":2`)
	c.call("DELETE /scan", "", http.StatusNoContent)
}

func TestTheQueueIsFilteredAndFollowsWrites(t *testing.T) {
	c := newClient(t, newServer(t))
	c.scan("")
	c.call("GET ?verdict=same", "", http.StatusOK, `"total":1`, "Kosovel")
	c.call("GET ?entity=corporate", "", http.StatusOK, `"total":0`)
	c.call("GET ?since=2000-01-01", "", http.StatusOK, `"total":3`)
	c.call("GET ?since=2999-01-01", "", http.StatusOK, `"total":0`)
	c.call("GET ?since=soon", "", http.StatusBadRequest, "since")
	c.Put(t, webtest.DB, person(t, "8", "200 #1 $aKosovel$bSrecko$f1961-"))
	c.call("GET ?verdict=same", "", http.StatusOK, `"total":2`, "1961")
}

func TestCheckRoute(t *testing.T) {
	c := newClient(t, newServer(t))
	c.call("GET /check?name=Kosovel,+Srecko&dates=1904-1926&lang=hr", "", http.StatusOK, "Podaci o rođenju se razlikuju")
	c.call("GET /check?name=Kosovel,+Srecko&dates=1904-1926&lang=en", "", http.StatusOK, `"verdict":"same"`, `"verdict":"namesake"`, "The birth dates differ")
	c.call("GET /check?name=Nihče", "", http.StatusOK, `"candidates":[]`)

	const draft = "200 #1 $aKosovel$bS.\n810 ## $aIntegrali, 1967"
	c.call("POST /check", draft, http.StatusOK, "Integrali")
	if reply := c.Do(t, http.MethodPost, route+"/check", draft); !strings.Contains(reply.Body, "Kosovel") || strings.Contains(reply.Body, "Integrali") {
		t.Errorf("without the key: %s", reply.Body)
	}
	const marc21 = `<record><leader>00000nz  a2200000n  4500</leader>
		<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Lampič, Rok,</subfield><subfield code="d">1950-</subfield></datafield></record>`
	c.call("POST /check", marc21, http.StatusOK, `"id":"a/4?"`)
}

func TestFaultyRequests(t *testing.T) {
	c := newClient(t, newServer(t))
	for _, f := range []struct {
		request, body string
		status        int
		text          string
	}{
		{"GET ?limit=0", "", 400, "limit"},
		{"GET ?list=all", "", 400, "open, later"},
		{"POST /scan", `{"db": "none"}`, 400, "none"},
		{"POST /scan", `{"database": "test"}`, 400, "database"},
		{"GET /check", "", 400, "name"},
		{"GET /check?name=Bor&db=none", "", 400, "none"},
		{"POST /check", "", 400, "no draft"},
		{"POST /check", "200 #1 $aA\n\n200 #1 $aB\n", 400, "one record"},
		{"POST /check", "<record><datafield", 400, "cannot be read"},
		{"GET /preview?db=test&survivor=1", "", 400, "gone"},
		{"GET /preview?db=test&survivor=1&gone=99", "", 404, "99"},
		{"POST /decisions", "{}", 400, "a and b"},
		{"POST /decisions", order("merge", "1", "2", ""), 400, "token"},
		{"POST /decisions", order("join", "1", "2", ""), 400, "join"},
		{"POST /decisions/9/undo", "", 404, "9"},
		{"POST /decisions/x/undo", "", 400, "number"},
		{"GET /merges?db=none", "", 400, "none"},
	} {
		c.call(f.request, f.body, f.status, f.text)
	}
}

func TestOnlyCataloguersReview(t *testing.T) {
	s := newServer(t)
	for _, request := range []string{"GET ", "GET /scan", "POST /scan", "DELETE /scan", "GET /preview", "GET /decisions", "POST /decisions", "POST /decisions/1/undo", "GET /merges"} {
		method, path, _ := strings.Cut(request, " ")
		if reply := s.Do(t, method, route+path, ""); reply.Status != http.StatusUnauthorized {
			t.Errorf("%s without the key: %d", request, reply.Status)
		}
	}
	for _, request := range []string{"GET ", "GET /pair", "GET /merge", "GET /log", "POST /scan", "POST /decide", "POST /undo"} {
		method, path, _ := strings.Cut(request, " ")
		if reply := s.Do(t, method, "/review"+path, ""); !strings.HasPrefix(reply.Header.Get("Location"), "/signin?next=%2Freview") {
			t.Errorf("page %s when signed out: %d", request, reply.Status)
		}
	}
	const form, formType = "action=different&a_db=test&a_id=1&b_id=2", "Content-Type: application/x-www-form-urlencoded"
	if reply := s.Do(t, http.MethodPost, "/review/decide", form, s.Bearer(), formType, "Sec-Fetch-Site: cross-site"); reply.Status != http.StatusForbidden {
		t.Errorf("a form on another site: %d", reply.Status)
	}

	copied := webtest.Start(t, web.Config{Index: s.Index, ReadOnly: true})
	newClient(t, copied).call("POST /decisions", order("different", "1", "2", ""), http.StatusForbidden)
	if reply := copied.Do(t, http.MethodPost, "/review/decide", form, copied.Bearer(), formType); reply.Status != http.StatusForbidden {
		t.Errorf("a form on a read-only copy: %d", reply.Status)
	}
}

func TestQueueSkipsRecordsThatHaveGone(t *testing.T) {
	c := newClient(t, newServer(t))
	c.scan("")
	c.Put(t, webtest.DB, comarc.MarkDeleted(person(t, "2", "200 #1 $aKosovel$bSrecko")))
	if page := c.Get(t, "/review?lang=en", c.Bearer()).Body; !strings.Contains(page, "Pair 1 of 2: Lampič") {
		t.Errorf("got %s", page)
	}
}
