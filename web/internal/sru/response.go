package sru

import (
	"bytes"
	"encoding/xml"

	"github.com/kazalka/kazalka/query"
)

const (
	namespace1           = "http://www.loc.gov/zing/srw/"
	diagnosticNamespace1 = "http://www.loc.gov/zing/srw/diagnostic/"
	namespace2           = "http://docs.oasis-open.org/ns/search-ws/sruResponse"
	scanNamespace2       = "http://docs.oasis-open.org/ns/search-ws/scan"
	diagnosticNamespace2 = "http://docs.oasis-open.org/ns/search-ws/diagnostic"
)

// response has the elements of all three operations, in the schemas' order.
type response struct {
	XMLName     xml.Name
	Version     string       `xml:"version,omitempty"`
	Total       *int         `xml:"numberOfRecords"`
	Explain     *record      `xml:"record"`
	Records     *records     `xml:"records"`
	Next        int          `xml:"nextRecordPosition,omitempty"`
	Terms       *terms       `xml:"terms"`
	Diagnostics *diagnostics `xml:"diagnostics"`
}

// The schemas allow none of these lists to be empty.
type (
	records struct {
		All []*record `xml:"record"`
	}
	terms struct {
		All []term `xml:"term"`
	}
	diagnostics struct {
		All []diagnosticXML `xml:"diagnostic"`
	}
)

func newResponse(req request) *response {
	reply := &response{Version: req.version.pick(string(req.version), "")}
	operation, namespace := req.operation, namespace2
	switch operation {
	case searchOperation:
		reply.Total = new(0)
	case scanOperation:
		namespace = scanNamespace2
	default:
		operation = explainOperation
	}
	reply.XMLName = xml.Name{Space: req.version.pick(namespace1, namespace), Local: operation + "Response"}
	return reply
}

type record struct {
	Schema   string `xml:"recordSchema"`
	Packing  string `xml:"recordPacking,omitempty"`
	Escaping string `xml:"recordXMLEscaping,omitempty"`
	Data     struct {
		XML []byte `xml:",innerxml"`
	} `xml:"recordData"`
	Position int    `xml:"recordPosition,omitempty"`
	Match    *match `xml:"extraRecordData>match"`
}

// match says where a record is from and why it was found.
type match struct {
	XMLName xml.Name  `xml:"urn:x-kazalka:sru:1 match"`
	DB      string    `xml:"db,attr"`
	How     query.How `xml:"how,attr,omitempty"`
	Near    bool      `xml:"near,attr,omitempty"`
	Text    string    `xml:",chardata"`
}

func newRecord(v version, schema, escaping string, data []byte) *record {
	r := &record{Schema: schema, Packing: v.pick(escaping, ""), Escaping: v.pick("", escaping)}
	if r.Data.XML = data; escaping == "string" {
		r.Data.XML = escapeXML(data)
	}
	return r
}

func escapeXML(text []byte) []byte {
	var b bytes.Buffer
	_ = xml.EscapeText(&b, text) // a Buffer takes everything
	return b.Bytes()
}
