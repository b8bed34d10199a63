package oai

import (
	"bytes"
	"encoding/xml"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/harvest"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/web/internal/site"
)

// A format is one in which every record can be had.
type format struct {
	Prefix    string `xml:"metadataPrefix"`
	Schema    string `xml:"schema"`
	Namespace string `xml:"metadataNamespace"`
	write     func(r *comarc.Record, address string) ([]byte, error)
}

const (
	marcSchema  = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"
	dcNamespace = namespace + "oai_dc/"

	exactSchemaPath = path + "/kazalka.xsd"
	exactSchema     = xml.Header + `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="` + harvest.ExactNamespace + `">
  <element name="record" type="string">
    <annotation><documentation>An authority record as it is stored, in MARC-in-JSON.</documentation></annotation>
  </element>
</schema>
`
)

func (x *exchange) formats() []format {
	return []format{
		{"oai_dc", namespace + "oai_dc.xsd", dcNamespace, writeDublinCore},
		{"marcxml", marcSchema, retrieval.MARCNamespace, retrieval.MARCXML.XML},
		{"marc21", marcSchema, retrieval.MARCNamespace, retrieval.MARC21.XML},
		{harvest.ExactPrefix, x.baseURL + exactSchemaPath, harvest.ExactNamespace, func(r *comarc.Record, _ string) ([]byte, error) {
			return harvest.WriteExact(r)
		}},
	}
}

func (x *exchange) format(prefix string) (format, error) {
	var offered []string
	for _, f := range x.formats() {
		if f.Prefix == prefix {
			return f, nil
		}
		offered = append(offered, f.Prefix)
	}
	return format{}, cannotDisseminateFormat.with("the formats are %s", strings.Join(offered, ", "))
}

func writeDublinCore(r *comarc.Record, address string) ([]byte, error) {
	dc, err := retrieval.NewDublinCore(r, address)
	if err != nil {
		return nil, err
	}
	return xml.Marshal(struct {
		XMLName   xml.Name `xml:"oai_dc:dc"`
		Namespace string   `xml:"xmlns:oai_dc,attr"`
		retrieval.DublinCore
	}{Namespace: dcNamespace, DublinCore: dc})
}

// header also returns the record, unless it counts as deleted in the format.
func (f format) header(c index.Change) (header, *comarc.Record, error) {
	h := header{Identifier: harvest.Identifier(c.Key), Datestamp: datestamp(c.When), Set: c.DB}
	r, err := c.Record()
	if r != nil && f.Prefix != harvest.ExactPrefix && !harvest.IsLive(r) {
		r = nil
	}
	if r == nil {
		h.Status = "deleted"
	}
	return h, r, err
}

func (x *exchange) record(c index.Change, f format) (record, error) {
	h, r, err := f.header(c)
	if err != nil || r == nil {
		return record{Header: h}, err
	}
	if !x.withNotes {
		r = r.Public()
	}
	data, err := f.write(r, x.baseURL+site.RecordPath(c.Key))
	return record{h, &metadata{f.withSchemaLocation(data)}}, err
}

// withSchemaLocation adds to the root element the attributes that the protocol asks for.
func (f format) withSchemaLocation(data []byte) []byte {
	attributes := bytes.NewBufferString(` xmlns:xsi="` + instanceNamespace + `" xsi:schemaLocation="`)
	_ = xml.EscapeText(attributes, []byte(f.Namespace+" "+f.Schema)) // a Buffer takes everything
	attributes.WriteString(`">`)
	return bytes.Replace(data, []byte(">"), attributes.Bytes(), 1)
}
