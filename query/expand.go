package query

import (
	"context"
	"errors"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// expansionMargin is how far a hit may score below the first and still be expanded.
const expansionMargin = 10

// Expansion is a query turned into all that a catalogue should search for.
type Expansion struct {
	Records []Expanded `json:"records"`
	// Forms are those of all the records, each once.
	Forms []string `json:"forms"`
	// Query is Forms, quoted and joined by OR.
	Query string `json:"query"`
}

// Expanded is a record that answers the query, with its public forms.
type Expanded struct {
	DB        string        `json:"db"`
	ID        string        `json:"id"`
	Entity    comarc.Entity `json:"entity"`
	Heading   string        `json:"heading"`
	Confident bool          `json:"confident"`
	// Near marks a record that was found by a likeness only.
	Near bool `json:"near,omitempty"`
	// Forms are the authorized, variant and other-language forms.
	Forms []string `json:"forms"`
}

// Expand searches, and returns the forms of the best records: the confident hit
// if there is one, or else those that answer about as well as the first.
func (s *Searcher) Expand(ctx context.Context, r Request) (Expansion, error) {
	r.Offset, r.Facets = 0, false
	result, err := s.Search(ctx, r)
	if err != nil {
		return Expansion{}, err
	}
	expansion := Expansion{Records: []Expanded{}, Forms: []string{}}
	var quoted []string
	seen := map[string]bool{}
	for _, hit := range bestHits(result.Hits) {
		e, err := s.file().Read(index.Key{DB: hit.DB, ID: hit.ID})
		if errors.Is(err, index.ErrNotFound) {
			continue // dropped since the search
		}
		if err != nil {
			return Expansion{}, err
		}
		forms := equivalentForms(e.Authority)
		expansion.Records = append(expansion.Records, Expanded{
			DB: hit.DB, ID: hit.ID, Entity: hit.Entity, Heading: hit.Heading,
			Confident: hit.Confident, Near: hit.Match.Near, Forms: forms,
		})
		for _, form := range forms {
			if !seen[form] {
				seen[form] = true
				expansion.Forms = append(expansion.Forms, form)
				quoted = append(quoted, quotePhrase(form))
			}
		}
	}
	expansion.Query = strings.Join(quoted, " OR ")
	return expansion, nil
}

// bestHits leaves out a record that only mentions the query in a note, or is only
// a neighbour of a match: its forms would send the catalogue after something else.
func bestHits(hits []Hit) []Hit {
	for i, hit := range hits {
		first := hits[0]
		isNeighbour := hit.Match.Near && hit.Match.Role == comarc.Related
		if hit.Match.Role == Note || isNeighbour || i > 0 && (first.Confident || hit.Match.Near != first.Match.Near || first.Score-hit.Score > expansionMargin) {
			return hits[:i]
		}
	}
	return hits
}

// equivalentForms omits related forms, which name other entities.
func equivalentForms(a *comarc.Authority) []string {
	forms := []string{}
	seen := map[string]bool{}
	for _, p := range a.AccessPoints {
		if p.Role != comarc.Related && !seen[p.Text] {
			seen[p.Text] = true
			forms = append(forms, p.Text)
		}
	}
	return forms
}

// quotePhrase quotes as Lucene, Solr and CQL read a phrase.
func quotePhrase(text string) string {
	return `"` + strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`) + `"`
}
