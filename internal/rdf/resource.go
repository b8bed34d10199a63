package rdf

import (
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Resource is a subject and what is said of it.
type Resource struct {
	iri        string
	classes    []string
	properties []property
}

// A property has a prefixed name, such as "skos:broader".
type property struct {
	name    string
	objects []object
}

// An object is another resource when it has an iri, and otherwise a literal.
type object struct{ iri, text, language, datatype string }

var namespaces = [...]struct{ prefix, iri string }{
	{"dct", "http://purl.org/dc/terms/"},
	{"foaf", "http://xmlns.com/foaf/0.1/"},
	{"owl", "http://www.w3.org/2002/07/owl#"},
	{"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
	{"schema", "http://schema.org/"},
	{"skos", "http://www.w3.org/2004/02/skos/core#"},
	{"xsd", "http://www.w3.org/2001/XMLSchema#"},
}

func newResource(iri string, classes ...string) Resource {
	return Resource{iri: escapeIRI(iri), classes: classes}
}

// add states something, once.
func (r *Resource) add(name string, o object) {
	i := slices.IndexFunc(r.properties, func(p property) bool { return p.name == name })
	if i < 0 {
		r.properties = append(r.properties, property{name, []object{o}})
	} else if p := &r.properties[i]; !slices.Contains(p.objects, o) {
		p.objects = append(p.objects, o)
	}
}

func (r *Resource) link(name, iri string) { r.add(name, object{iri: escapeIRI(iri)}) }

// escapeIRI percent-encodes what no IRI may hold, since records bring addresses
// of their own.
func escapeIRI(iri string) string {
	var b strings.Builder
	for _, r := range iri {
		if r == ' ' || r == utf8.RuneError || !unicode.IsPrint(r) || strings.ContainsRune("<>\"{}|^`\\", r) {
			b.WriteString(url.PathEscape(string(r)))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
