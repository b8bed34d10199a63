package retrieval

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
)

// A ContextSet has the identifier of its latest version first.
type ContextSet struct {
	Prefix      string
	Identifiers []string
}

// ContextSets are those that the indexes belong to.
var ContextSets = [...]ContextSet{
	{"cql", []string{"info:srw/cql-context-set/1/cql-v1.2", "info:srw/cql-context-set/1/cql-v1.1", "info:srw/cql-context-set/1/cql-v2.0"}},
	{"dc", []string{"info:srw/cql-context-set/1/dc-v1.1"}},
	{"bath", []string{"http://zing.z3950.org/cql/bath/2.0/", "http://zing.z3950.org/cql/bath/2.0"}},
	{"rec", []string{"info:srw/cql-context-set/2/rec-1.1", "info:srw/cql-context-set/2/rec-1.0"}},
	{"kazalka", []string{"urn:x-kazalka:cql:1"}},
}

// An Index is one thing to search, under all its CQL names.
type Index struct {
	Title string
	Names []string
	// clause still lacks its mode and text.
	clause query.Clause
}

func headings(entities ...comarc.Entity) query.Clause { return query.Clause{Entities: entities} }

func forms(role comarc.Role) query.Clause { return query.Clause{Roles: []comarc.Role{role}} }

// Indexes are all that can be searched.
var Indexes = [...]Index{
	{"Any access point", []string{cql.ServerChoice, "cql.anywhere", "cql.anyIndexes", "cql.allIndexes", "cql.keywords"}, headings()},
	{"Any name", []string{"bath.name", "dc.creator", "dc.contributor", "dc.author"}, headings(comarc.Person, comarc.Corporate, comarc.Family)},
	{"Personal name", []string{"bath.personalName"}, headings(comarc.Person)},
	// COMARC/A keeps meetings among the corporate bodies.
	{"Corporate or meeting name", []string{"bath.corporateName", "bath.conferenceName"}, headings(comarc.Corporate)},
	{"Family name", []string{"kazalka.familyName"}, headings(comarc.Family)},
	{"Geographic name", []string{"bath.geographicName", "dc.coverage"}, headings(comarc.Place)},
	{"Title", []string{"dc.title", "bath.uniformTitle"}, headings(comarc.Title, comarc.NameTitle, comarc.ConventionalTitle)},
	{"Subject: topic, form or place", []string{"dc.subject", "bath.subject"}, headings(comarc.Topic, comarc.Form, comarc.Place)},
	{"Topic", []string{"bath.topicalSubject"}, headings(comarc.Topic)},
	{"Form or genre", []string{"bath.genreForm"}, headings(comarc.Form)},
	{"Authorized form", []string{"kazalka.heading"}, forms(comarc.Preferred)},
	{"Variant form", []string{"kazalka.variant"}, forms(comarc.Variant)},
	{"Subdivision", []string{"kazalka.subdivision"}, query.Clause{Scope: query.Subdivisions}},
	{"Public note", []string{"dc.description", "bath.notes"}, query.Clause{Scope: query.Notes}},
	{"Any identifier", []string{"dc.identifier", "bath.standardIdentifier"}, query.Clause{Scope: query.Identifiers}},
	{"Record id", []string{"rec.identifier", "rec.id"}, query.Clause{Scope: query.RecordID}},
	{"Language", []string{"dc.language"}, query.Clause{Scope: query.Language}},
	{"SGC category", []string{"kazalka.category"}, query.Clause{Scope: query.Category}},
	{"Every record", []string{"cql.allRecords"}, query.Clause{Scope: query.AllRecords}},
}

// IsListed reports whether the index is a part of the alphabetical list.
func (ix Index) IsListed() bool {
	return ix.clause.Scope == query.AccessPoints && ix.clause.Roles == nil
}

// findIndex looks for a name without a prefix in every context set.
func findIndex(name cql.Name) (Index, error) {
	prefix, base, err := resolve(name)
	if err != nil {
		return Index{}, err
	}
	if strings.EqualFold(base, "resultSetId") {
		return Index{}, NoResultSets.With("")
	}
	for _, ix := range Indexes {
		for _, known := range ix.Names {
			if p, b, _ := strings.Cut(known, "."); strings.EqualFold(b, base) && (prefix == "" || prefix == p) {
				return ix, nil
			}
		}
	}
	return Index{}, BadIndex.With(name.Text)
}

// resolve splits a name, and replaces the query's own prefix with ours.
func resolve(name cql.Name) (prefix, base string, err error) {
	prefix, base, prefixed := strings.Cut(name.Text, ".")
	if !prefixed {
		prefix, base = "", name.Text
	}
	if !prefixed && name.Set == "" {
		return "", base, nil
	}
	for _, set := range ContextSets {
		if slices.Contains(set.Identifiers, name.Set) || name.Set == "" && strings.EqualFold(set.Prefix, prefix) {
			return set.Prefix, base, nil
		}
	}
	if name.Set != "" {
		prefix = name.Set
	}
	return "", "", BadContextSet.With(prefix)
}

// cqlWord is the name of a relation or modifier in lower case, or "" if it is
// from a context set other than CQL's own.
func cqlWord(name cql.Name) string {
	prefix, base, err := resolve(name)
	if err != nil || prefix != "" && prefix != "cql" {
		return ""
	}
	return strings.ToLower(base)
}
