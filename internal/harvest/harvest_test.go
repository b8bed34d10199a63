package harvest_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/harvest"
	"github.com/kazalka/kazalka/internal/testenv"
)

func envelope(date, content string) string {
	return `<?xml version="1.0"?><OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:m="http://www.loc.gov/MARC21/slim">
		<responseDate>` + date + `</responseDate><request metadataPrefix="x">here</request>` + content + `</OAI-PMH>`
}

func page(date, token string, records ...string) string {
	return envelope(date, "<ListRecords>"+strings.Join(records, "\n")+"<resumptionToken>"+token+"</resumptionToken></ListRecords>")
}

func protocolError(code string) string { return envelope(later, `<error code="`+code+`">no</error>`) }

func person(identifier, id, name string) string {
	return fmt.Sprintf(`<record><header><identifier>%s</identifier></header><metadata>
		<m:record><m:leader>00000nz  a2200000n  4500</m:leader><m:controlfield tag="001">%s</m:controlfield>
		<m:datafield tag="100" ind1="1" ind2=" "><m:subfield code="a">%s</m:subfield></m:datafield></m:record>
		</metadata></record>`, identifier, id, name)
}

func numbered(id string) string { return person("oai:example.org:auth/"+id, id, "Kos, metadata") }

func deletion(identifier string) string {
	return `<record><header status="deleted"><identifier>` + identifier + `</identifier></header></record>`
}

const earlier, later = "2026-01-31T22:00:00Z", "2026-02-01T09:00:00Z"

// A repository describes itself, and answers ListRecords from a script.
type repository struct {
	t         *testing.T
	index     *index.Index
	harvester harvest.Harvester
	waits     []time.Duration

	sync.Mutex
	granularity, formats string
	script               []http.HandlerFunc
	asked                []string
}

func newRepository(t *testing.T) *repository {
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	must(t, err)
	t.Cleanup(func() { must(t, ix.Close()) })
	r := &repository{t: t, index: ix, granularity: "YYYY-MM-DDThh:mm:ssZ", formats: `
		<metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat>
		<metadataFormat><metadataPrefix>m21</metadataPrefix><metadataNamespace>http://www.loc.gov/MARC21/slim</metadataNamespace></metadataFormat>`}
	server := httptest.NewServer(r)
	t.Cleanup(server.Close)
	r.harvester = harvest.Harvester{
		Source: harvest.Source{URL: server.URL + "/oai", DB: "names"}, Store: harvest.Local{Index: ix},
		Wait: func(_ context.Context, pause time.Duration, _ error) error {
			r.waits = append(r.waits, pause)
			return nil
		},
	}
	return r
}

func (r *repository) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	r.Lock()
	defer r.Unlock()
	answer := says(protocolError("noRecordsMatch"))
	switch request.FormValue("verb") {
	case "Identify":
		answer = says(envelope(earlier, "<Identify><granularity>"+r.granularity+"</granularity></Identify>"))
	case "ListMetadataFormats":
		answer = says(envelope(earlier, "<ListMetadataFormats>"+r.formats+"</ListMetadataFormats>"))
	case "ListSets":
		answer = says(protocolError("noSetHierarchy"))
	default:
		r.asked = append(r.asked, request.FormValue("metadataPrefix")+request.FormValue("from")+request.FormValue("resumptionToken"))
		if len(r.script) > 0 {
			answer, r.script = r.script[0], r.script[1:]
		}
	}
	answer(w, request)
}

func says(text string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, text) }
}

func fails(status int, headers ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for pair := range slices.Chunk(headers, 2) {
			w.Header().Set(pair[0], pair[1])
		}
		w.WriteHeader(status)
	}
}

// run harvests, and checks the error and the lists that were asked for.
func (r *repository) run(wantError, wantAsked string, script ...http.HandlerFunc) harvest.Summary {
	r.t.Helper()
	r.Lock()
	r.script, r.asked, r.waits = script, nil, nil
	r.Unlock()
	s, err := r.harvester.Run(r.t.Context())
	r.Lock()
	defer r.Unlock()
	if (err == nil) != (wantError == "") || !strings.Contains(fmt.Sprint(err), wantError) || strings.Join(r.asked, " ") != wantAsked {
		r.t.Fatalf("got %v after asking for %q; want %q after %q", err, r.asked, wantError, wantAsked)
	}
	return s
}

func (r *repository) wantLive(want string) {
	r.t.Helper()
	var ids []string
	for s, err := range r.index.Records(r.t.Context(), "names") {
		if must(r.t, err); harvest.IsLive(s.Record) {
			ids = append(ids, s.ID)
		}
	}
	if got := strings.Join(ids, " "); got != want {
		r.t.Errorf("the live records are %q, want %q", got, want)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestLaterRunsAskFromWhenTheLastListBegan(t *testing.T) {
	r := newRepository(t)
	r.run("", "m21 a+b &c", says(page(earlier, "a+b &amp;c", numbered("1"))), says(page(later, "", numbered("2"))))
	r.run("", "m21"+earlier)
	r.run("", "m21"+later)
	r.wantLive("1 2")
	r.harvester.Source.From = "2020-01-01"
	r.run("", "m212020-01-01T00:00:00Z")

	r = newRepository(t)
	r.granularity = "YYYY-MM-DD"
	r.run("", "m21", says(page(earlier, "", numbered("1"))))
	r.run("", "m212026-01-31")
}

func TestAHarvestThatIsCutOffGoesOn(t *testing.T) {
	r, second := newRepository(t), page(later, "", numbered("2"), numbered("3"))
	half := says(second[:len(second)*2/3])
	r.run("gave up after 5 attempts: the response is cut off", "m21 a a a a a", says(page(earlier, "a", numbered("1"))), half, half, half, half, half)
	if want := []time.Duration{time.Second, 2 * time.Second, 4 * time.Second, 8 * time.Second}; !slices.Equal(r.waits, want) {
		t.Errorf("waited %v", r.waits)
	}
	r.wantLive("1")
	r.run("", "a m21"+earlier, says(second))
	r.wantLive("1 2 3")
}

func TestAnExpiredTokenStartsTheListAgainOnce(t *testing.T) {
	r, first, expired := newRepository(t), says(page(earlier, "a", numbered("1"))), says(protocolError("badResumptionToken"))
	r.run("", "m21 a m21 a", first, expired, first, says(page(earlier, "", numbered("2"))))
	r.wantLive("1 2")
	newRepository(t).run("badResumptionToken", "m21 a m21 a", first, expired, first, expired)
	newRepository(t).run("in a circle", "m21 a", first, first)
}

func TestRetryAfter(t *testing.T) {
	r := newRepository(t)
	r.run("", "m21 m21 m21 m21", fails(503, "Retry-After", "7"),
		fails(429, "Date", "Sat, 31 Jan 2026 22:00:00 GMT", "Retry-After", "Sat, 31 Jan 2026 22:01:00 GMT"), fails(502))
	if want := []time.Duration{7 * time.Second, time.Minute, 4 * time.Second}; !slices.Equal(r.waits, want) {
		t.Errorf("waited %v", r.waits)
	}
	newRepository(t).run("come back in 24h", "m21", fails(503, "Retry-After", "86400"))
	newRepository(t).run("404", "m21", fails(404))
	newRepository(t).run("check the address", "m21", says("<html>Welcome to our OAI-PMH server<br></html>"))
}

func TestOnlyTheGivenAddressIsContacted(t *testing.T) {
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("another server was contacted") }))
	defer other.Close()
	newRepository(t).run("redirects to", "m21", fails(302, "Location", other.URL+"/oai"))
	r := newRepository(t)
	r.run("", "m21 moved", fails(301, "Location", "/new?resumptionToken=moved"), says(page(earlier, "", numbered("1"))))
	r.wantLive("1")
}

func TestDeletionsFindTheirRecords(t *testing.T) {
	r := newRepository(t)
	r.run("", "m21", says(page(earlier, "",
		numbered("1"), numbered("2"), numbered("ark:/1/2"), person("oai:example.org:77", "n5", "Kos"), person("oai:example.org:78", "6", "Kos"))))
	s := r.run("", "m21"+earlier, says(page(later, "",
		deletion("oai:example.org:auth/1"), deletion("oai:example.org:auth/ark:/1/2"), deletion("oai:example.org:77"),
		deletion("oai:example.org:6"), deletion("oai:example.org:auth/12"))))
	if r.wantLive("2 6"); s.Deleted != 3 || s.Unchanged != 2 {
		t.Errorf("got %+v", s)
	}
}

func TestABrokenRecordCostsOnlyItself(t *testing.T) {
	r := newRepository(t)
	s := r.run("", "m21", says(page(earlier, "", numbered("1"),
		person("unclosed", "2", "<b>Kos"), person("latin", "3", "Ko\xb9"), person("nameless", "4", ""),
		"<record><header><identifier>dc</identifier></header><metadata><dc>Kos</dc></metadata></record>",
		"<record><header><identifier>empty</identifier></header><metadata/></record>", numbered("5"))))
	if r.wantLive("1 5"); s.Refused != 5 || !strings.HasPrefix(s.Refusals[2], "nameless: the record has no heading") {
		t.Errorf("got %+v", s)
	}
}

func TestWhatCannotBeHarvested(t *testing.T) {
	r := newRepository(t)
	r.harvester.Source.DB = ""
	r.run("not a Kazalka", "")
	r = newRepository(t)
	r.formats = "<metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat>"
	r.run("no MARC records, only oai_dc", "")
}

func TestARealResponse(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "samples", "authorities", "gnd-oai-listrecords.xml"))
	must(t, err)
	r := newRepository(t)
	r.run("", "m21", says(string(text)))
	r.wantLive("139205527")
	r.run("", "m212023-01-10T15:49:42Z", says(page(later, "", deletion("oai:dnb.de/authorities/139205527"))))
	r.wantLive("")
}
