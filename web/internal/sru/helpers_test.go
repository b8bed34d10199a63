package sru_test

import (
	"encoding/xml"
	"net/url"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const names = `
000 ## $xbor
001 ## $an$bx$ca
101 ## $aslv
200 #1 $aBor$bMatej$f1913-1993
300 0# $aPartizanski pesnik <b> & dramatik
400 #1 $5f$aPavšič$bVladimir
830 ## $aSkrivnostnik

000 ## $xborko
001 ## $an$bx$ca
200 #1 $aBorko$bBožidar

000 ## $xnovak1
001 ## $an$bx$ca
200 #1 $aNovak$bJanez

000 ## $xnovak2
001 ## $an$bx$ca
200 #1 $aNovak$bJanez

000 ## $xRU\NLR\1
001 ## $an$bx$ca
010 ## $a0000000121032683
200 #1 $aČajkovski$bPeter Iljič

000 ## $xrtb
001 ## $an$bx$cb
210 02 $aRudnik Bor
`

const subjects = `
000 ## $xpine
001 ## $an$bx$cj
250 ## $aRdeči bor$xZgodovina

000 ## $xtown
001 ## $an$bx$cc
215 ## $aBor (Srbija)

000 ## $xpoem
001 ## $an$bx$cf
230 ## $aPegam in Lambergar

LDR 00000nz  a2200000n  4500
001 lc
150 ## $aCarnival
`

func serve(t *testing.T) *webtest.Server {
	t.Helper()
	s := webtest.New(t, testenv.Records(t, names)...)
	s.Put(t, "subjects", testenv.Records(t, subjects)...)
	return s
}

type diagnostic struct {
	XMLName xml.Name
	URI     string `xml:"uri"`
}

func (d diagnostic) number() string { return strings.TrimPrefix(d.URI, "info:srw/diagnostic/1/") }

type record struct {
	Schema   string `xml:"recordSchema"`
	Packing  string `xml:"recordPacking"`
	Escaping string `xml:"recordXMLEscaping"`
	Position int    `xml:"recordPosition"`
	Data     struct {
		XML       string     `xml:",innerxml"`
		Text      string     `xml:",chardata"`
		Leader    string     `xml:"record>leader"`
		ID        string     `xml:"record>controlfield"`
		Titles    []string   `xml:"dc>title"`
		Notes     []string   `xml:"dc>description"`
		Surrogate diagnostic `xml:"diagnostic"`
	} `xml:"recordData"`
	Match struct {
		DB  string `xml:"db,attr"`
		How string `xml:"how,attr"`
	} `xml:"extraRecordData>match"`
}

type term struct {
	Value   string `xml:"value"`
	Records int    `xml:"numberOfRecords"`
	Display string `xml:"displayTerm"`
	Where   string `xml:"whereInList"`
}

type reply struct {
	XMLName    xml.Name
	Version    string     `xml:"version"`
	Total      int        `xml:"numberOfRecords"`
	Next       int        `xml:"nextRecordPosition"`
	Records    []record   `xml:"records>record"`
	Explain    record     `xml:"record"`
	Terms      []term     `xml:"terms>term"`
	Diagnostic diagnostic `xml:"diagnostics>diagnostic"`
}

func (r reply) ids() (ids []string) {
	for _, record := range r.Records {
		ids = append(ids, record.Data.ID)
	}
	return ids
}

func decode[T any](t *testing.T, text string) (into T) {
	t.Helper()
	if err := xml.Unmarshal([]byte(text), &into); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return into
}

func get(t *testing.T, s *webtest.Server, path string, headers ...string) reply {
	t.Helper()
	return decode[reply](t, s.Get(t, path, headers...).Body)
}

func searchPath(cql string) string {
	return "/sru?version=1.2&operation=searchRetrieve&query=" + url.QueryEscape(cql)
}

func scanPath(clause string) string {
	return "/sru?version=1.2&operation=scan&scanClause=" + url.QueryEscape(clause)
}
