package retrieval

import (
	"context"
	"errors"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// Service answers from one index. Wherever it takes a database, "" means all.
type Service struct {
	Index    *index.Index
	Searcher *query.Searcher
}

// Find forgives only when nothing is as asked, because a library system does not
// show its user which records are near matches.
func (s Service) Find(ctx context.Context, what Search, db string, offset, limit int) (query.Result, error) {
	if what.exact != nil {
		result, err := s.Searcher.Search(ctx, query.Request{Expr: what.exact, Filter: query.Filter{DB: db}, Order: what.order, Offset: offset, Limit: limit})
		if err != nil || result.Total > 0 || what.forgiving.Text == "" {
			return result, err
		}
	}
	r := what.forgiving
	r.DB, r.Order, r.Offset, r.Limit = db, what.order, offset, limit
	return s.Searcher.Search(ctx, r)
}

// Record returns a record that a search found, with cataloguers' notes or without.
func (s Service) Record(k index.Key, withNotes bool) (*comarc.Record, error) {
	stored, err := s.Index.Record(k)
	switch {
	case errors.Is(err, index.ErrNotFound):
		return nil, RecordGone.With(k.ID)
	case err != nil:
		return nil, err
	case withNotes:
		return stored.Record, nil
	}
	return stored.Record.Public(), nil
}
