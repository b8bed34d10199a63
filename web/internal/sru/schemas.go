package sru

import (
	"encoding/xml"
	"errors"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

const (
	diagnosticSchema = "info:srw/schema/1/diagnostics-v1.1"
	marcNamespace    = "http://www.loc.gov/MARC21/slim"
)

// A schema is a form in which records are sent.
type schema struct {
	name, identifier, title string
	// write fails when the record cannot be put in this form.
	write func(r *comarc.Record, address string) ([]byte, error)
}

// The first is the default, since every record has that form.
var schemas = [...]schema{
	{"marcxml", "info:srw/schema/1/marcxml-v1.1", "MARCXML: UNIMARC/A, or MARC 21 for a record received in it", writeMARCXML},
	{"unimarc", "info:srw/schema/8/unimarcxml-v0.1", "UNIMARC/A", writeUNIMARC},
	{"comarc", "info:srw/schema/1/comarc", "COMARC/A, as received", writeCOMARC},
	{"dc", "info:srw/schema/1/dc-v1.1", "Dublin Core", writeDublinCore},
}

func findSchema(name string) (schema, error) {
	for _, s := range schemas {
		if name == "" || strings.EqualFold(name, s.name) || name == s.identifier {
			return s, nil
		}
	}
	return schema{}, diagnostic{unknownSchema, name}
}

// render fails with a diagnostic when one should stand in for the record.
func (s server) render(c *gin.Context, schema schema, k index.Key) ([]byte, error) {
	stored, err := s.Index.Record(k)
	if errors.Is(err, index.ErrNotFound) {
		return nil, diagnostic{recordGone, k.ID}
	}
	if err != nil {
		return nil, err
	}
	r := stored.Record
	if !s.IsCataloguer(c) {
		r = r.Public()
	}
	data, err := schema.write(r, s.BaseURL(c)+site.RecordPath(k))
	if err != nil {
		return nil, diagnostic{notInSchema, schema.name + ": " + err.Error()}
	}
	return data, nil
}

func writeCOMARC(r *comarc.Record, _ string) ([]byte, error) {
	if r.Format() != comarc.COMARC {
		return nil, errors.New("the record was received as " + string(r.Format()))
	}
	return codec.AppendXML(nil, r, marcNamespace), nil
}

func writeUNIMARC(r *comarc.Record, _ string) ([]byte, error) {
	converted, err := comarc.ToUNIMARC(r)
	if err != nil {
		return nil, err
	}
	return codec.AppendXML(nil, converted, marcNamespace), nil
}

// writeMARCXML converts COMARC/A, which has no leader and subfields in 001, and
// so is not what a MARCXML reader expects.
func writeMARCXML(r *comarc.Record, address string) ([]byte, error) {
	if r.Format() == comarc.COMARC {
		return writeUNIMARC(r, address)
	}
	return codec.AppendXML(nil, r, marcNamespace), nil
}

type dublinCore struct {
	XMLName      xml.Name `xml:"srw_dc:dc"`
	Wrapper      string   `xml:"xmlns:srw_dc,attr"`
	Elements     string   `xml:"xmlns:dc,attr"`
	Titles       []string `xml:"dc:title"`
	Type         string   `xml:"dc:type"`
	Descriptions []string `xml:"dc:description"`
	Relations    []string `xml:"dc:relation"`
	Identifiers  []string `xml:"dc:identifier"`
	Language     string   `xml:"dc:language,omitempty"`
}

// writeDublinCore gives the authorized form as the first title.
func writeDublinCore(r *comarc.Record, address string) ([]byte, error) {
	a, err := comarc.Interpret(r)
	if err != nil {
		return nil, err
	}
	dc := dublinCore{
		Wrapper: "info:srw/schema/1/dc-schema", Elements: "http://purl.org/dc/elements/1.1/",
		Type: string(a.Entity), Identifiers: []string{address}, Language: a.Language,
	}
	for _, p := range a.AccessPoints {
		if p.Role == comarc.Related {
			dc.Relations = append(dc.Relations, p.Text)
		} else {
			dc.Titles = append(dc.Titles, p.Text)
		}
	}
	for _, n := range a.Notes {
		dc.Descriptions = append(dc.Descriptions, n.Text)
	}
	for _, id := range a.Identifiers {
		text := id.URL()
		if text == "" {
			text = id.Display()
		}
		dc.Identifiers = append(dc.Identifiers, text)
	}
	return xml.Marshal(dc)
}
