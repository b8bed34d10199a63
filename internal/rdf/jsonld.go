package rdf

import "encoding/json"

type jsonValue struct {
	ID       string `json:"@id,omitempty"`
	Value    string `json:"@value,omitempty"`
	Language string `json:"@language,omitempty"`
	Type     string `json:"@type,omitempty"`
}

// JSONLD is a whole JSON-LD document. Its context is inline, so that a reader
// needs nothing else, and every property's value is an array.
func JSONLD(resources ...Resource) ([]byte, error) {
	context := make(map[string]string, len(namespaces))
	for _, ns := range namespaces {
		context[ns.prefix] = ns.iri
	}
	graph := make([]map[string]any, len(resources))
	for i, r := range resources {
		node := map[string]any{"@id": r.iri}
		if len(r.classes) > 0 {
			node["@type"] = r.classes
		}
		for _, p := range r.properties {
			values := make([]jsonValue, len(p.objects))
			for j, o := range p.objects {
				values[j] = jsonValue{o.iri, o.text, o.language, o.datatype}
			}
			node[p.name] = values
		}
		graph[i] = node
	}
	return json.Marshal(map[string]any{"@context": context, "@graph": graph})
}
