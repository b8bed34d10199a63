package duplicates

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/match"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// The bounds that keep a check as quick as a search.
const (
	checkedForms       = 4
	checkedIdentifiers = 4
	checkedWords       = 16
	hitsPerSearch      = 20
	maxCandidates      = 20
)

// Searcher finds records; [*query.Searcher] is one.
type Searcher interface {
	Search(context.Context, query.Request) (query.Result, error)
}

// CheckRequest describes a record that a cataloguer is about to make: by Draft,
// or else by Name, Dates and Entity.
type CheckRequest struct {
	// Draft needs no id.
	Draft *comarc.Record
	// Name is as in a heading, "Bor, Matej", or in direct order.
	Name, Dates string
	// Entity is a person when empty.
	Entity comarc.Entity
	// DB is the database to look in; all when empty.
	DB string
	// Cataloguer lets the sources in the cataloguers' notes count as evidence.
	Cataloguer bool
}

// Candidate is a record that a new one might repeat. In its evidence, A is the
// new record and B this one.
type Candidate struct {
	Ref
	Assessment
}

// Check returns who may already be in the file, best first, and after them the
// namesakes from which a new heading has to differ.
func Check(ctx context.Context, ix *index.Index, s Searcher, r CheckRequest) ([]Candidate, error) {
	draft, err := r.interpret()
	if err != nil {
		return nil, err
	}
	keys, err := retrieve(ctx, s, draft, r.DB)
	if err != nil {
		return nil, err
	}
	file := match.NewSample()
	file.Add(draft, r.sources(r.Draft), false)
	var refs []Ref
	err = ix.View(func(tx *index.Tx) error {
		for _, k := range keys {
			found, err := read(tx, k)
			switch {
			case errors.Is(err, index.ErrNotFound): // dropped since the search
			case err != nil:
				return err
			case match.Comparable(found.Authority):
				file.Add(found.Authority, r.sources(found.Record), false)
				refs = append(refs, found.ref())
			}
		}
		return nil
	})
	candidates := []Candidate{}
	for i, ref := range refs {
		if p, alike := file.Compare(0, i+1); alike {
			candidates = append(candidates, Candidate{ref, assessAlone(p)})
		}
	}
	return ranked(candidates), err
}

func (r CheckRequest) sources(of *comarc.Record) []string {
	if !r.Cataloguer || of == nil {
		return nil
	}
	return comarc.Sources(of)
}

func ranked(candidates []Candidate) []Candidate {
	standing := func(c Candidate) float64 {
		if c.Verdict == Namesake {
			return c.Score - 1
		}
		return c.Score
	}
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(standing(b), standing(a)) })
	return candidates[:min(len(candidates), maxCandidates)]
}

// retrieve returns the records that any search for the draft finds.
func retrieve(ctx context.Context, s Searcher, draft *comarc.Authority, db string) ([]index.Key, error) {
	var keys []index.Key
	for _, request := range searchesFor(draft) {
		request.Limit = hitsPerSearch
		request.Filter = query.Filter{DB: db, Entities: []comarc.Entity{draft.Entity}}
		result, err := s.Search(ctx, request)
		if refused, ok := errors.AsType[*query.Error](err); ok && refused.Cause != query.UnknownDatabase {
			continue // one odd form should not hide what the others find
		}
		if err != nil {
			return nil, err
		}
		for _, hit := range result.Hits {
			if k := (index.Key{DB: hit.DB, ID: hit.ID}); !slices.Contains(keys, k) {
				keys = append(keys, k)
			}
		}
	}
	return keys, nil
}

func searchesFor(draft *comarc.Authority) []query.Request {
	var requests []query.Request
	add := func(r query.Request) {
		if (r.Text != "" || r.Expr != nil) && !slices.ContainsFunc(requests, func(other query.Request) bool { return r.Expr == nil && other.Text == r.Text }) {
			requests = append(requests, r)
		}
	}
	exactly := func(scope query.Scope, mode query.Mode, text string) {
		add(query.Request{Expr: query.Clause{Scope: scope, Mode: mode, Text: text}})
	}
	for _, p := range draft.AccessPoints {
		if (p.Role == comarc.Preferred || p.Role == comarc.Variant) && len(requests) < checkedForms {
			add(query.Request{Text: wordsOf(p, comarc.EntryElement, comarc.Forenames, comarc.Subordinate, comarc.Subdivision)})
		}
	}
	// A search stops at the exact name and shows only the first of its bearers.
	// These reach the rest: the one with the dates, and those with an initial or
	// with another form of the forename.
	heading := draft.AccessPoints[0]
	entry, forenames := wordsOf(heading, comarc.EntryElement), wordsOf(heading, comarc.Forenames)
	if year := draft.Birth.Year; entry != "" && year != "" && !strings.Contains(year, "?") {
		exactly(query.AccessPoints, query.AllWords, entry+" "+year)
	}
	if qualifiers := wordsOf(heading, comarc.Qualifier); entry != "" && qualifiers != "" {
		exactly(query.AccessPoints, query.AllWords, entry+" "+qualifiers)
	}
	if entry != "" && forenames != "" {
		exactly(query.AccessPoints, query.Whole, entry+" "+string([]rune(forenames)[0]))
		exactly(query.AccessPoints, query.AllWords, entry)
	}
	for _, id := range draft.Identifiers[:min(len(draft.Identifiers), checkedIdentifiers)] {
		exactly(query.Identifiers, query.Whole, id.Value)
	}
	return requests
}

// wordsOf returns some parts of an access point as bare words, which no search
// can take for syntax.
func wordsOf(p comarc.AccessPoint, kinds ...comarc.PartKind) string {
	var words []string
	for _, part := range p.Parts {
		if !slices.Contains(kinds, part.Kind) {
			continue
		}
		for _, w := range analyzer.Words(p.Text[part.Start:part.End]) {
			words = append(words, w.Written)
		}
	}
	return strings.Join(words[:min(len(words), checkedWords)], " ")
}
