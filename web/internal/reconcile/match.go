package reconcile

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

type result struct {
	Candidates []candidate `json:"result"`
	// Error is why this one query was not searched. A single odd cell must not
	// cost a user the rest of the batch.
	Error string `json:"error,omitempty"`
}

type candidate struct {
	named
	Types    []named   `json:"type"`
	Score    float64   `json:"score"`
	Match    bool      `json:"match"`
	Features []feature `json:"features"`
}

type feature struct {
	ID    string `json:"id"`
	Value int    `json:"value"`
}

func (s service) reconcile(c *gin.Context, batch map[string]question) (map[string]result, error) {
	if len(batch) > maxQueries {
		return nil, tooMany("queries in a batch", maxQueries)
	}
	for _, q := range batch {
		if err := q.check(); err != nil {
			return nil, err
		}
	}
	results := make(map[string]result, len(batch))
	for key, q := range batch {
		found, err := s.contenders(c, q)
		r := result{Candidates: []candidate{}}
		if refused, ok := errors.AsType[*query.Error](err); ok {
			r.Error = refused.Message
		} else if err != nil {
			return nil, err
		}
		for _, f := range found[:min(len(found), q.limit())] {
			r.Candidates = append(r.Candidates, f.candidate())
		}
		results[key] = r
	}
	return results, nil
}

// A contender is a hit and what the query's properties say of it.
type contender struct {
	query.Hit
	// nameScore is 0 for a record that only an identifier found.
	nameScore             int
	agreeing, conflicting int
	score                 float64
	// singledOut means that, with a property, the record is the only one meant.
	singledOut bool
}

func (f contender) key() index.Key { return index.Key{DB: f.DB, ID: f.ID} }

func (f contender) candidate() candidate {
	return candidate{
		named: describe(f.Hit), Types: []named{typeOf(f.Entity)}, Score: f.score, Match: f.Confident,
		Features: []feature{{"name", f.nameScore}, {"agreeing_properties", f.agreeing}, {"conflicting_properties", f.conflicting}},
	}
}

// describe shows the reference that led to a heading, which may look nothing
// like the name that was asked for.
func describe(h query.Hit) named {
	description := h.Note
	if h.See != nil {
		description = strings.TrimSpace(h.See.From + ". " + h.See.Instruction + " " + h.See.To + ". " + h.Note)
	}
	if !strings.Contains(description, h.Distinction) {
		description = strings.TrimSpace(h.Distinction + ". " + description)
	}
	return named{entityID(index.Key{DB: h.DB, ID: h.ID}), h.Heading, description}
}

// contenders returns the candidates for a query, best first.
func (s service) contenders(c *gin.Context, q question) ([]contender, error) {
	entities, possible := q.entities()
	if !possible {
		return nil, nil
	}
	r := query.Request{
		Text: strings.TrimSpace(q.Query), Limit: q.limit(), Lang: comarc.English,
		Filter: query.Filter{DB: site.Param(c, "db"), Entities: entities},
	}
	clues := cluesIn(q)
	if len(clues) > 0 {
		r.Limit = query.MaxLimit // the namesake that they point to may be far down
	}
	var found []contender
	if r.Text != "" {
		hits, err := s.find(c, r, s.Searcher.Search)
		if err != nil {
			return nil, err
		}
		for _, h := range hits {
			found = append(found, contender{Hit: h, nameScore: h.Score, score: float64(h.Score)})
		}
	}
	if len(clues) == 0 {
		return found, nil
	}
	return s.sharpen(c.Request.Context(), r, clues, found)
}

type searchFunc func(context.Context, query.Request) (query.Result, error)

// find takes an entity's id as well as a name.
func (s service) find(c *gin.Context, r query.Request, search searchFunc) ([]query.Hit, error) {
	if k := s.keyOf(c, r.Text); k.ID != "" && cmp.Or(r.DB, k.DB) == k.DB {
		e, err := s.liveEntry(c.Request.Context(), k)
		if err != nil {
			return nil, err
		}
		if e != nil && (r.Entities == nil || slices.Contains(r.Entities, e.Authority.Entity)) {
			a := e.Authority
			return []query.Hit{{
				DB: e.DB, ID: e.ID, Entity: a.Entity, Type: a.Type, Heading: a.Heading(),
				Score: 100, Confident: a.Type == comarc.AuthorityRecord,
			}}, nil
		}
	}
	found, err := search(c.Request.Context(), r)
	return found.Hits, err
}

// liveEntry follows a merge, since a client keeps ids for years. It is nil when
// no one live record stands for the key.
func (s service) liveEntry(ctx context.Context, k index.Key) (*query.Entry, error) {
	e, err := s.Searcher.Entry(ctx, k)
	if err == nil && e.Authority.Status == comarc.Merged && len(e.Successors) == 1 {
		e, err = s.Searcher.Entry(ctx, e.Successors[0].Key())
	}
	if errors.Is(err, index.ErrNotFound) || err == nil && e.Authority.Status != comarc.Live {
		return nil, nil
	}
	return e, err
}
