package rdf

import (
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// Base is the public address of a server, under which resources are named.
type Base string

func (b Base) schemeIRI(db string) string {
	return strings.TrimRight(string(b), "/") + "/records/" + url.PathEscape(db)
}

// ownIRI matches an id that is an IRI already, as that of a concept imported from SKOS.
var ownIRI = regexp.MustCompile(`^(?:[a-z]+://|urn:|info:|tag:)`)

// RecordIRI is the address of the record's page, unless it came with an IRI.
func (b Base) RecordIRI(k index.Key) string {
	if ownIRI.MatchString(k.ID) {
		return k.ID
	}
	id := url.PathEscape(k.ID)
	if strings.Trim(id, ".") == "" && len(id) <= len("..") { // or it would be read as a path
		id = strings.Repeat("%2E", len(id))
	}
	return b.schemeIRI(k.DB) + "/" + id
}

// Scheme describes a database.
func (b Base) Scheme(db string) Resource {
	r := newResource(b.schemeIRI(db), "skos:ConceptScheme")
	r.add("dct:title", object{text: db})
	return r
}

// Describe says what is public of a record. The first resource is the record's own.
func (b Base) Describe(e *query.Entry) []Resource {
	a := e.Authority
	r := newResource(b.RecordIRI(e.Key))
	r.add("dct:identifier", object{text: e.ID})
	switch {
	case a.Status != comarc.Live:
		r.add("owl:deprecated", object{text: "true", datatype: "xsd:boolean"})
		b.addLinks(&r, "dct:isReplacedBy", e.Successors)
		return []Resource{r}
	case a.Type != comarc.AuthorityRecord:
		// Its heading is not for use, so it is no concept.
		r.add("rdfs:label", labelOf(a, a.AccessPoints[0]))
		b.addNotes(&r, e)
		return []Resource{r}
	}

	r.classes = []string{"skos:Concept"}
	r.link("skos:inScheme", b.schemeIRI(e.DB))
	if isTopConcept(e) {
		r.link("skos:topConceptOf", b.schemeIRI(e.DB))
	}
	r.addLabels(a)
	for _, rel := range relationsOf(e) {
		r.link(rel.name, b.RecordIRI(rel.to.Key()))
	}
	b.addNotes(&r, e)
	r.addMappings(a)
	if named, ok := describeNamed(r.iri, a); ok {
		r.link("foaf:focus", named.iri)
		return []Resource{r, named}
	}
	return []Resource{r}
}

func isConcept(a *comarc.Authority) bool {
	return a.Status == comarc.Live && a.Type == comarc.AuthorityRecord
}

// isTopConcept leaves out names that head no hierarchy: a file has millions.
func isTopConcept(e *query.Entry) bool {
	a := e.Authority
	isTerm := a.Entity == comarc.Topic || a.Entity == comarc.Form
	return isConcept(a) && !slices.ContainsFunc(e.Broader, leadsToConcept) && (isTerm || len(e.Narrower) > 0)
}

func leadsToConcept(l query.Link) bool { return l.Found() && l.Type == comarc.AuthorityRecord }

type relation struct {
	name, inverse string
	to            query.Link
}

// relationsOf gives each other concept one relation, as SKOS forbids a pair to
// be both hierarchical and related.
func relationsOf(e *query.Entry) (all []relation) {
	seen := map[string]bool{e.ID: true}
	add := func(name, inverse string, links []query.Link) {
		for _, l := range links {
			if leadsToConcept(l) && !seen[l.ID] {
				seen[l.ID] = true
				all = append(all, relation{name, inverse, l})
			}
		}
	}
	add("skos:broader", "skos:narrower", e.Broader)
	add("skos:narrower", "skos:broader", e.Narrower)
	add("skos:exactMatch", "skos:exactMatch", e.OtherLanguage)
	add("skos:related", "skos:related", e.Related)
	return all
}

func (b Base) addLinks(r *Resource, name string, links []query.Link) {
	for _, l := range links {
		if l.Found() {
			r.link(name, b.RecordIRI(l.Key()))
		}
	}
}

func (b Base) addNotes(r *Resource, e *query.Entry) {
	for _, n := range e.Authority.Notes {
		name := "skos:note"
		if n.Kind == comarc.ScopeNote {
			name = "skos:scopeNote"
		}
		if n.Text != "" {
			r.add(name, tagged(n.Text, recordLanguage(e.Authority)))
		}
	}
	for _, targets := range e.NoteTargets {
		b.addLinks(r, "rdfs:seeAlso", targets)
	}
}

// addMappings claims less for another vocabulary's term, whose scope may differ,
// than for an identifier of the entity itself.
func (r *Resource) addMappings(a *comarc.Authority) {
	for _, id := range a.Identifiers {
		iri := publishedIRI(id.URL())
		switch {
		case iri == "":
		case slices.ContainsFunc(a.AccessPoints, func(p comarc.AccessPoint) bool { return p.Tag == id.Tag && p.Role != comarc.Preferred }):
			r.link("skos:closeMatch", iri)
		default:
			r.link("skos:exactMatch", iri)
		}
	}
}

// publishedIRI is how an agency names in its own linked data what people read
// at the address.
func publishedIRI(address string) string {
	for _, agency := range [...]struct{ page, data, end string }{
		{"https://catalogue.bnf.fr/", "http://data.bnf.fr/", ""},
		{"https://viaf.org/", "http://viaf.org/", ""},
		{"https://www.wikidata.org/", "http://www.wikidata.org/", ""},
		{"https://www.idref.fr/", "http://www.idref.fr/", "/id"},
	} {
		if rest, ok := strings.CutPrefix(address, agency.page); ok {
			return agency.data + rest + agency.end
		}
	}
	return address
}

// describeNamed describes the person, body or place itself, which has a birth
// date where a concept has none.
func describeNamed(concept string, a *comarc.Authority) (Resource, bool) {
	var class, start, end string
	switch a.Entity {
	case comarc.Person:
		class, start, end = "schema:Person", "schema:birthDate", "schema:deathDate"
	case comarc.Corporate:
		class, start, end = "schema:Organization", "schema:foundingDate", "schema:dissolutionDate"
	case comarc.Place:
		class = "schema:Place"
	default:
		return Resource{}, false
	}
	r := newResource(concept+"#entity", class)
	r.add("schema:name", labelOf(a, a.AccessPoints[0]))
	r.addDate(start, a.Birth)
	r.addDate(end, a.Death)
	return r, !a.Undifferentiated
}

// addDate leaves out a date in doubt, which XML Schema's types cannot express.
func (r *Resource) addDate(name string, d comarc.Date) {
	year, err := strconv.Atoi(d.Year)
	if name == "" || err != nil || d.Uncertain {
		return
	}
	o := object{text: d.Year, datatype: "xsd:gYear"}
	if d.BCE {
		o.text = "0000" // which is 1 BCE
		if year > 1 {
			o.text = fmt.Sprintf("-%04d", year-1)
		}
	}
	if d.Month > 0 {
		o.text, o.datatype = fmt.Sprintf("%s-%02d", o.text, d.Month), "xsd:gYearMonth"
	}
	if d.Month > 0 && d.Day > 0 {
		o.text, o.datatype = fmt.Sprintf("%s-%02d", o.text, d.Day), "xsd:date"
	}
	r.add(name, o)
}
