package rdf

import (
	"fmt"
	"strings"
)

// Turtle is a whole Turtle document.
func Turtle(resources ...Resource) []byte {
	var doc []byte
	for _, ns := range namespaces {
		doc = fmt.Appendf(doc, "@prefix %s: <%s> .\n", ns.prefix, ns.iri)
	}
	return appendTurtle(doc, resources)
}

func appendTurtle(doc []byte, resources []Resource) []byte {
	for _, r := range resources {
		doc = fmt.Appendf(doc, "\n<%s>", r.iri)
		separator := " "
		if len(r.classes) > 0 {
			doc = fmt.Appendf(doc, " a %s", strings.Join(r.classes, ", "))
			separator = " ;\n    "
		}
		for _, p := range r.properties {
			doc = append(append(doc, separator...), p.name...)
			for i, o := range p.objects {
				if i > 0 {
					doc = append(doc, ',')
				}
				doc = appendObject(append(doc, ' '), o)
			}
			separator = " ;\n    "
		}
		doc = append(doc, " .\n"...)
	}
	return doc
}

func appendObject(doc []byte, o object) []byte {
	if o.iri != "" {
		return fmt.Appendf(doc, "<%s>", o.iri)
	}
	doc = append(doc, '"')
	for _, r := range o.text {
		switch {
		case r == '"' || r == '\\':
			doc = append(doc, '\\', byte(r))
		case r == 0 || r == 0xfffe || r == 0xffff: // parsers refuse these even when escaped
			doc = append(doc, "\ufffd"...)
		case r < ' ':
			doc = fmt.Appendf(doc, `\u%04X`, r)
		default:
			doc = append(doc, string(r)...)
		}
	}
	doc = append(doc, '"')
	switch {
	case o.language != "":
		doc = append(append(doc, '@'), o.language...)
	case o.datatype != "":
		doc = append(append(doc, "^^"...), o.datatype...)
	}
	return doc
}
