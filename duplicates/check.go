package duplicates

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// The bounds that keep a check as quick as a search.
const (
	checkedWords  = 16
	maxCandidates = 20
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
	keys, err := search(ctx, s, draft, r.DB)
	if err != nil {
		return nil, err
	}
	// A search stops at the exact name and shows only the first of its bearers.
	l := openLookup(ix)
	defer l.close()
	for _, k := range l.neighbours(draft, r.DB, true) {
		if !slices.Contains(keys, k) {
			keys = append(keys, k)
		}
	}
	file := linkage.NewFile(len(keys)+1, l.census())
	own := linkage.Record{Authority: draft}
	if r.Cataloguer && r.Draft != nil {
		own.Sources = comarc.Sources(r.Draft)
	}
	file.Add(own)
	var refs []Ref
	err = ix.View(func(tx *index.Tx) error {
		for _, k := range keys {
			found, err := read(tx, k)
			switch {
			case errors.Is(err, index.ErrNotFound): // dropped since the search
			case err != nil:
				return err
			case linkage.Comparable(found.Authority):
				file.Add(found.forLinkage(tx, false))
				refs = append(refs, found.ref())
			}
		}
		return nil
	})
	candidates, weigher := []Candidate{}, file.Weigher()
	for i, ref := range refs {
		if assessment, alike := assessAlone(weigher, 0, i+1, 0); alike {
			candidates = append(candidates, Candidate{ref, assessment})
		}
	}
	return ranked(candidates), err
}

func ranked(candidates []Candidate) []Candidate {
	order := func(c Candidate) float64 {
		if c.Verdict == Namesake {
			return c.Score - 1
		}
		return c.Score
	}
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(order(b), order(a)) })
	return candidates[:min(len(candidates), maxCandidates)]
}

// search returns the records that a search for any form of the draft finds.
func search(ctx context.Context, s Searcher, draft *comarc.Authority, db string) (keys []index.Key, err error) {
	for _, p := range ownForms(draft) {
		request := query.Request{Text: wordsOf(p), Limit: maxCandidates, Filter: query.Filter{DB: db, Entities: []comarc.Entity{draft.Entity}}}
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

// wordsOf returns the name in an access point as bare words, which no search can take for syntax.
func wordsOf(p *comarc.AccessPoint) string {
	var words []string
	for _, part := range p.Parts {
		if index.IsName(part.Kind) {
			for _, w := range analyzer.Words(p.Text[part.Start:part.End]) {
				words = append(words, w.Written)
			}
		}
	}
	return strings.Join(words[:min(len(words), checkedWords)], " ")
}
