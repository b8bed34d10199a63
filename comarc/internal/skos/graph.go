package skos

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc/internal/triples"
)

const (
	core = "http://www.w3.org/2004/02/skos/core#"
	xl   = "http://www.w3.org/2008/05/skos-xl#"
	dct  = "http://purl.org/dc/terms/"
)

// A property is one or more predicates that mean the same to a record.
type property uint8

const (
	class property = iota + 1
	prefLabel
	altLabel
	hiddenLabel
	plainLabel
	scopeNote
	publicNote
	editorsNote
	notation
	exactMatch
	broader
	narrower
	related
	inScheme
	deprecated
	replacedBy
	replaces
	// textOf is the text of a label or note that is a resource.
	textOf
)

var properties = map[string]property{
	triples.RDF + "type": class, triples.RDF + "value": textOf, xl + "literalForm": textOf,
	core + "prefLabel": prefLabel, core + "altLabel": altLabel, core + "hiddenLabel": hiddenLabel,
	xl + "prefLabel": prefLabel, xl + "altLabel": altLabel, xl + "hiddenLabel": hiddenLabel,
	core + "scopeNote": scopeNote, core + "definition": scopeNote,
	core + "note": publicNote, core + "example": publicNote, core + "historyNote": publicNote,
	core + "editorialNote": editorsNote, core + "changeNote": editorsNote,
	core + "notation": notation, core + "exactMatch": exactMatch, core + "inScheme": inScheme,
	core + "broader": broader, core + "narrower": narrower, core + "related": related,
	dct + "isReplacedBy": replacedBy, dct + "replaces": replaces,

	"http://www.w3.org/2000/01/rdf-schema#label": plainLabel,
	"http://www.w3.org/2002/07/owl#deprecated":   deprecated,
}

// A resource is a subject, with what is said of it that a record can use.
type resource struct {
	iri    string
	line   int
	values []value
}

type value struct {
	property property
	triples.Object
}

// graph keeps resources in the order of their first mention.
type graph struct {
	resources []*resource
	byIRI     map[string]*resource
}

func (g *graph) add(t triples.Triple) {
	if p, known := properties[t.Predicate]; known {
		r := g.resource(t.Subject, t.Line)
		t.Object.Language = strings.ToLower(t.Object.Language)
		r.values = append(r.values, value{p, t.Object})
	}
}

func (g *graph) resource(iri string, line int) *resource {
	r := g.byIRI[iri]
	if r == nil {
		r = &resource{iri: iri, line: line}
		g.byIRI[iri], g.resources = r, append(g.resources, r)
	}
	return r
}

// settle brings each statement to the resource whose record holds it, and gives
// labels and notes that are resources their text.
func (g *graph) settle() {
	inverses := map[property]property{narrower: broader, replaces: replacedBy}
	for _, r := range g.resources {
		for _, v := range r.values {
			other := g.byIRI[v.Value]
			switch inverse := inverses[v.property]; {
			case v.Literal || other == nil:
			case inverse != 0:
				other.values = append(other.values, value{inverse, triples.Object{Value: r.iri}})
			case prefLabel <= v.property && v.property <= editorsNote:
				for _, text := range other.texts(textOf) {
					r.values = append(r.values, value{v.property, text})
				}
			}
		}
	}
}

// texts returns a property's literals that are not blank.
func (r *resource) texts(p property) []triples.Object {
	return r.objects(p, func(o triples.Object) bool { return o.Literal && strings.TrimSpace(o.Value) != "" })
}

// links returns a property's IRIs.
func (r *resource) links(p property) []triples.Object {
	return r.objects(p, func(o triples.Object) bool { return !o.Literal && !triples.IsBlank(o.Value) })
}

// objects are distinct and sorted, so that a record does not depend on the
// order in which a program wrote the statements.
func (r *resource) objects(p property, keep func(triples.Object) bool) (all []triples.Object) {
	for _, v := range r.values {
		if v.property == p && keep(v.Object) {
			all = append(all, v.Object)
		}
	}
	slices.SortFunc(all, func(a, b triples.Object) int {
		if a.Language != b.Language {
			return strings.Compare(a.Language, b.Language)
		}
		return strings.Compare(a.Value, b.Value)
	})
	return slices.Compact(all)
}

func (r *resource) has(p property, values ...string) bool {
	return slices.ContainsFunc(r.values, func(v value) bool {
		return v.property == p && (len(values) == 0 || slices.Contains(values, strings.TrimSpace(v.Value)))
	})
}

func (r *resource) isWithdrawn() bool { return r.has(deprecated, "true", "1") }

// isConcept also takes what only behaves as one: a publisher may have a class
// of its own, and strips a withdrawn concept of its class and its labels' kinds.
func (r *resource) isConcept() bool {
	switch {
	case r.has(class, core+"Concept"):
		// A concept of another vocabulary may be named only as a link's end.
		return slices.ContainsFunc(r.values, func(v value) bool { return v.property != class && v.property != inScheme && v.property != exactMatch })
	case r.has(class, core+"ConceptScheme", core+"Collection", core+"OrderedCollection", xl+"Label"):
		return false
	case r.isWithdrawn():
		return r.has(inScheme) || r.has(prefLabel) || r.has(replacedBy) && r.has(plainLabel)
	}
	return r.has(prefLabel) && (!r.has(class) || r.has(inScheme) || r.has(broader) || r.has(narrower) || r.has(related))
}

// headings are the labels that may head the record.
func (r *resource) headings() []triples.Object {
	if labels := r.texts(prefLabel); len(labels) > 0 {
		return labels
	}
	return r.texts(plainLabel)
}
