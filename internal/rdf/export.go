package rdf

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// Export streams a database, or all when db is "", as SKOS in Turtle, and
// returns how many records it wrote.
func Export(ctx context.Context, w io.Writer, ix *index.Index, db string, base Base) (records int, err error) {
	var schemes []Resource
	for _, d := range ix.Databases() {
		if db == "" || d.Name == db {
			schemes = append(schemes, base.Scheme(d.Name))
		}
	}
	if db != "" && schemes == nil {
		return 0, fmt.Errorf("there is no database %q", db)
	}
	out, searcher := bufio.NewWriter(w), query.New(ix)
	if _, err := out.Write(Turtle(schemes...)); err != nil {
		return 0, err
	}
	for stored, err := range ix.Records(ctx, db) {
		if err != nil {
			return records, err
		}
		e, err := searcher.Entry(ctx, stored.Key)
		if errors.Is(err, index.ErrNotFound) {
			continue // dropped since the walk passed it
		}
		if err != nil {
			return records, fmt.Errorf("record %q in %s: %w", stored.ID, stored.DB, err)
		}
		if _, err := out.Write(appendTurtle(out.AvailableBuffer(), append(base.Describe(e), base.inverses(e)...))); err != nil {
			return records, err
		}
		records++
	}
	return records, out.Flush()
}

// inverses are what others must say of a concept. An entry lists only so many of
// the records that link to it, so each record also states the reverse of its own
// links, and the export is complete however wide the hierarchy.
func (b Base) inverses(e *query.Entry) (all []Resource) {
	if !isConcept(e.Authority) {
		return nil
	}
	state := func(subject, name string) {
		r := newResource(subject)
		r.link(name, b.RecordIRI(e.Key))
		all = append(all, r)
	}
	if isTopConcept(e) {
		state(b.schemeIRI(e.DB), "skos:hasTopConcept")
	}
	for _, rel := range relationsOf(e) {
		if !rel.to.Derived {
			state(b.RecordIRI(rel.to.Key()), rel.inverse)
		}
	}
	return all
}
