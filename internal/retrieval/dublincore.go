package retrieval

import (
	"encoding/xml"

	"github.com/kazalka/kazalka/comarc"
)

// DublinCore is a record's elements, which each protocol wraps in a root of its own.
type DublinCore struct {
	Elements     string   `xml:"xmlns:dc,attr"`
	Titles       []string `xml:"dc:title"`
	Type         string   `xml:"dc:type"`
	Descriptions []string `xml:"dc:description"`
	Relations    []string `xml:"dc:relation"`
	Identifiers  []string `xml:"dc:identifier"`
	Language     string   `xml:"dc:language,omitempty"`
}

// NewDublinCore gives the authorized form as the first title, and the record's
// address, if it has one, as the first identifier.
func NewDublinCore(r *comarc.Record, address string) (DublinCore, error) {
	a, err := comarc.Interpret(r)
	if err != nil {
		return DublinCore{}, err
	}
	dc := DublinCore{Elements: "http://purl.org/dc/elements/1.1/", Type: string(a.Entity), Language: a.Language}
	if address != "" {
		dc.Identifiers = []string{address}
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
	return dc, nil
}

func writeDublinCore(r *comarc.Record, address string) ([]byte, error) {
	dc, err := NewDublinCore(r, address)
	if err != nil {
		return nil, err
	}
	return xml.Marshal(struct {
		XMLName   xml.Name `xml:"srw_dc:dc"`
		Namespace string   `xml:"xmlns:srw_dc,attr"`
		DublinCore
	}{Namespace: "info:srw/schema/1/dc-schema", DublinCore: dc})
}
