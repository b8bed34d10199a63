package sru_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
)

func TestVersionsHaveTheirOwnShapes(t *testing.T) {
	const one, two = "http://www.loc.gov/zing/srw/", "http://docs.oasis-open.org/ns/search-ws/"
	s := serve(t)
	for path, want := range map[string]string{
		"/sru?version=1.1&operation=searchRetrieve&query=bor": one + " searchRetrieveResponse 1.1 text/xml",
		"/sru?operation=scan&scanClause=bor":                  one + " scanResponse 1.2 text/xml",
		"/sru?version=1.2&operation=explain":                  one + " explainResponse 1.2 text/xml",
		"/sru?query=bor":                                      two + "sruResponse searchRetrieveResponse  application/sru+xml",
		"/sru?scanClause=bor&httpAccept=text/xml":             two + "scan scanResponse  text/xml",
		"/sru": two + "sruResponse explainResponse  application/sru+xml",
	} {
		answer := s.Get(t, path)
		r := decode[reply](t, answer.Body)
		media, _, _ := strings.Cut(answer.Header.Get("Content-Type"), ";")
		if got := fmt.Sprint(r.XMLName.Space, " ", r.XMLName.Local, " ", r.Version, " ", media); got != want || r.Diagnostic.URI != "" {
			t.Errorf("%s:\n got %s %s\nwant %s", path, got, r.Diagnostic.URI, want)
		}
	}
	if r := get(t, s, "/sru?query=pavsic+vladimir&queryType=searchTerms&recordXMLEscaping=string&recordPacking=packed"); r.Total != 1 ||
		r.Records[0].Escaping != "string" || r.Records[0].Packing != "" {
		t.Errorf("version 2.0's parameters: %+v", r)
	}
	if got := get(t, s, "/sru?query=(").Diagnostic.XMLName.Space; got != two+"diagnostic" {
		t.Errorf("version 2.0's diagnostic is in %s", got)
	}
}

func TestExplainPromisesOnlyWhatWorks(t *testing.T) {
	type name struct {
		Set  string `xml:"set,attr"`
		Text string `xml:",chardata"`
	}
	type explain struct {
		Database string `xml:"serverInfo>database"`
		Indexes  []struct {
			Scan  bool   `xml:"scan,attr"`
			Sort  bool   `xml:"sort,attr"`
			Names []name `xml:"map>name"`
		} `xml:"indexInfo>index"`
		Schemas []struct {
			Identifier string `xml:"identifier,attr"`
		} `xml:"schemaInfo>schema"`
	}
	s := serve(t)
	z := decode[explain](t, get(t, s, "/sru/test").Explain.Data.XML)
	if z.Database != "sru/test" || len(z.Indexes) < 10 || len(z.Schemas) != 5 {
		t.Fatalf("explain: %+v", z)
	}
	for _, ix := range z.Indexes {
		for _, n := range ix.Names {
			clause := n.Set + "." + n.Text + "=bor"
			search, scan := get(t, s, searchPath(clause)).Diagnostic.URI, get(t, s, scanPath(clause)).Diagnostic.URI
			if search != "" || (scan == "") != ix.Scan {
				t.Errorf("%s: search %q, scan %q, but explain says scan=%t", clause, search, scan, ix.Scan)
			}
			if sort := get(t, s, searchPath("bor sortBy "+n.Set+"."+n.Text)).Diagnostic.URI; (sort == "") != ix.Sort {
				t.Errorf("%s: sort %q, but explain says sort=%t", clause, sort, ix.Sort)
			}
		}
	}
	for _, schema := range z.Schemas {
		if r := get(t, s, searchPath("rec.id=bor")+"&recordSchema="+schema.Identifier); r.Total != 1 || r.Records[0].Schema != schema.Identifier {
			t.Errorf("%s: %+v", schema.Identifier, r)
		}
	}
}

func TestPostInAnotherCharacterSet(t *testing.T) {
	answer := serve(t).Do(t, http.MethodPost, "/sru", "query=bath.name+all+Pav%B9i%E8",
		"Content-Type: application/x-www-form-urlencoded; charset=iso-8859-2")
	if r := decode[reply](t, answer.Body); r.Total != 1 {
		t.Errorf("got %s", answer.Body)
	}
}

func TestSOAP(t *testing.T) {
	type envelope struct {
		Reply reply  `xml:"Body>searchRetrieveResponse"`
		Fault string `xml:"Body>Fault>faultstring"`
	}
	const soap11, soap12 = "http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope"
	request := func(namespace, query string) string {
		return `<s:Envelope xmlns:s="` + namespace + `"><s:Header/><s:Body><searchRetrieveRequest xmlns="http://www.loc.gov/zing/srw/">` +
			`<version>1.2</version><query>` + query + `</query><extraRequestData><x/></extraRequestData></searchRetrieveRequest></s:Body></s:Envelope>`
	}
	s := serve(t)
	for _, namespace := range []string{soap11, soap12} {
		answer := s.Do(t, http.MethodPost, "/sru", request(namespace, "Pav&#353;i&#269;"), "Content-Type: text/xml")
		if e := decode[envelope](t, answer.Body); e.Reply.Total != 1 || !strings.Contains(answer.Body, namespace) {
			t.Errorf("got %s", answer.Body)
		}
	}
	for _, c := range []struct {
		body, says string
		status     int
	}{
		{request(soap11, "bor")[:90], "no SOAP envelope", 400},
		{"", "no SOAP envelope", 400},
		{request("urn:other", "bor"), "namespace", 400},
		{`<Envelope xmlns="` + soap11 + `"><Body/></Envelope>`, "one request", 400},
		{`<!DOCTYPE s [<!ENTITY name "bor">]>` + request(soap11, "&name;"), "DOCTYPE", 400},
		{request(soap11, strings.Repeat("<a>", 1000)), "nested", 400},
		{request(soap11, strings.Repeat("a", 1<<20)), "larger than", 413},
	} {
		answer := s.Do(t, http.MethodPost, "/sru", c.body, "Content-Type: text/xml")
		if e := decode[envelope](t, answer.Body); answer.Status != c.status || !strings.Contains(e.Fault, c.says) {
			t.Errorf("%.60s: %d %s; want a fault about %q", c.body, answer.Status, answer.Body, c.says)
		}
	}
}
