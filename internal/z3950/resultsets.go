package z3950

import (
	"context"
	"fmt"
	"slices"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950/ber"
	"github.com/kazalka/kazalka/query"
)

const (
	maxResultSets = 32
	maxNameLength = 128
)

// A resultSet keeps its first page as it was found. Later ones are searched for
// when they are asked for, so a set costs the same whatever its size.
type resultSet struct {
	name, db  string
	query     cql.Query
	search    retrieval.Search
	total     int
	firstPage []index.Key
}

// fill runs the set's query, and keeps the set.
func (s *session) fill(ctx context.Context, set *resultSet) (err error) {
	if len(set.name) > maxNameLength {
		return diagnostic{badResultSetName, fmt.Sprintf("a name may have %d bytes", maxNameLength)}
	}
	if set.search, err = retrieval.Translate(set.query); err != nil {
		return err
	}
	if set.firstPage, set.total, err = s.find(ctx, set, 0, query.MaxLimit); err == nil {
		s.sets.add(set)
	}
	return err
}

// page returns up to limit keys from an offset, or none beyond the end.
func (s *session) page(ctx context.Context, set *resultSet, offset, limit int) ([]index.Key, error) {
	if offset < len(set.firstPage) {
		return set.firstPage[offset:min(offset+limit, len(set.firstPage))], nil
	}
	if offset > query.MaxOffset {
		return nil, nil
	}
	keys, _, err := s.find(ctx, set, offset, min(limit, query.MaxLimit))
	return keys, err
}

func (s *session) find(ctx context.Context, set *resultSet, offset, limit int) (keys []index.Key, total int, err error) {
	result, err := s.Service.Find(ctx, set.search, set.db, offset, limit)
	for _, hit := range result.Hits {
		keys = append(keys, index.Key{DB: hit.DB, ID: hit.ID})
	}
	return keys, result.Total, err
}

// resultSets are a session's latest. The oldest makes room for a new one, since
// most clients name each search anew and never delete one.
type resultSets struct {
	latest     []*resultSet
	hasDropped bool
}

func (r *resultSets) add(set *resultSet) {
	if r.remove(set.name); len(r.latest) == maxResultSets {
		r.latest, r.hasDropped = slices.Delete(r.latest, 0, 1), true
	}
	r.latest = append(r.latest, set)
}

func (r *resultSets) remove(name string) (existed bool) {
	before := len(r.latest)
	r.latest = slices.DeleteFunc(r.latest, func(set *resultSet) bool { return set.name == name })
	return len(r.latest) < before
}

func (r *resultSets) get(name string) (*resultSet, error) {
	if i := slices.IndexFunc(r.latest, func(set *resultSet) bool { return set.name == name }); i >= 0 {
		return r.latest[i], nil
	}
	if r.hasDropped {
		return nil, diagnostic{resultSetDeleted, fmt.Sprintf("%s: only the latest %d are kept", name, maxResultSets)}
	}
	return nil, diagnostic{noSuchResultSet, name}
}

// delete drops result sets.
//
//	request   [32] 0 for a list or 1 for all, the list
//	response  [0] status, [1] each { [31] name, [33] status }
func (s *session) delete(_ context.Context, request ber.Value) []ber.Value {
	const deleted, didNotExist, notAllDeleted = 0, 1, 9
	if request.Get(32).Int() == 1 {
		s.sets = resultSets{}
		return []ber.Value{ber.Int(0, deleted)}
	}
	overall := deleted
	var each []ber.Value
	for _, name := range request.Get(ber.Sequence).Children {
		status := deleted
		if !s.sets.remove(name.Text()) {
			status, overall = didNotExist, notAllDeleted
		}
		each = append(each, ber.New(ber.Sequence, ber.String(resultSetID, name.Text()), ber.Int(33, status)))
	}
	return []ber.Value{ber.Int(0, overall), ber.New(1, each...)}
}
