package linkeddata_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const (
	base    = "https://example.org/id"
	records = `
000 ## $xark:/1/a+b
001 ## $an$bx$ca
200 #1 $aBor$bMatej
830 ## $aSkrivnostnik

000 ## $x2
001 ## $an$bx$ca
200 #1 $aBor$bMilan

000 ## $xmerged
001 ## $ad$bx$ca$x2

000 ## $xsplit
001 ## $ar$bx$ca$x2,ark:/1/a+b

000 ## $xdeleted
001 ## $ad$bx$ca
`
	bor = "/records/conor/ark:%2F1%2Fa+b"
)

func serve(t *testing.T) *webtest.Server {
	t.Helper()
	s := webtest.Start(t, web.Config{BaseURL: base})
	s.Put(t, "conor", testenv.Records(t, records)...)
	return s
}

func TestNegotiation(t *testing.T) {
	s := serve(t)
	for accept, want := range map[string]string{
		"":    "text/html",
		"*/*": "text/html",
		"text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8": "text/html",
		"image/png":                           "text/html",
		"text/turtle":                         "text/turtle",
		"TEXT/Turtle; charset=utf-8":          "text/turtle",
		"text/html;q=0, text/*":               "text/turtle",
		"text/turtle;q=0.5, application/json": "application/json",
		"application/json, text/plain, */*":   "application/json",
		`application/ld+json;profile="urn:x"`: "application/ld+json",
	} {
		reply := s.Get(t, bor, "Accept: "+accept)
		if got := reply.Header.Get("Content-Type"); !strings.HasPrefix(got, want) || !strings.Contains(reply.Body, "Bor, Matej") {
			t.Errorf("Accept: %s gave %d %s, want %s", accept, reply.Status, got, want)
		}
		if vary := strings.Join(reply.Header.Values("Vary"), ",") + ","; !strings.Contains(vary, "Accept,") {
			t.Errorf("Accept: %s: a cache is told only to vary by %s", accept, vary)
		}
		if strings.Contains(reply.Body, "Skrivnostnik") {
			t.Errorf("%s shows a cataloguers' note", want)
		}
	}
}

func TestAddresses(t *testing.T) {
	s := serve(t)
	for _, c := range []struct {
		path          string
		status        int
		has, location string
	}{
		{bor + "?format=ttl", 200, "<" + base + bor + "> a skos:Concept", ""},
		{bor + "?format=jsonld", 200, `"@id":"` + base + bor + `"`, ""},
		{bor + "?format=json", 303, "", base + "/api/v1" + bor},
		{bor + "?format=pdf", 400, "format must be", ""},
		{"/records/conor/merged?format=ttl", 301, "dct:isReplacedBy", base + "/records/conor/2?format=ttl"},
		{"/records/conor/split?format=ttl", 300, base + bor, ""},
		{"/records/conor/deleted?format=ttl", 410, "owl:deprecated", ""},
		{"/records/conor/none?format=ttl", 404, "", ""},
		{"/records/conor?format=ttl", 200, "<" + base + "/records/conor> a skos:ConceptScheme", ""},
		{"/records/conor", 303, "", base + "/?db=conor"},
		{"/records/none", 404, "", ""},
	} {
		reply := s.Get(t, c.path)
		if reply.Status != c.status || !strings.Contains(reply.Body, c.has) || reply.Header.Get("Location") != c.location {
			t.Errorf("%s: %+v", c.path, reply)
		}
		if c.status == 200 && reply.Header.Get("Access-Control-Allow-Origin") != "*" {
			t.Errorf("%s: other origins cannot read it", c.path)
		}
	}
}
