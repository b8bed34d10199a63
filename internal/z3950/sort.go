package z3950

import (
	"context"
	"strconv"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// sort makes a sorted result set of another, by running its query again.
//
//	request   [3] sets, [4] the new name, [5] keys
//	response  [3] status, [4] the new set's status, [5] diagnostics
func (s *session) sort(ctx context.Context, request ber.Value) []ber.Value {
	const sorted, failed, unchanged, none = 0, 2, 3, 4
	err := s.sortResultSet(ctx, request)
	if err == nil {
		return []ber.Value{ber.Int(3, sorted)}
	}
	status := unchanged
	if _, missing := s.sets.get(request.Get(4).Text()); missing != nil {
		status = none
	}
	return []ber.Value{ber.Int(3, failed), ber.Int(4, status), ber.New(5, s.diagnostic(ber.Sequence, err))}
}

func (s *session) sortResultSet(ctx context.Context, request ber.Value) error {
	switch len(request.Get(3).Children) {
	case 0:
		return diagnostic{noResultSetToSort, ""}
	case 1:
	default:
		return diagnostic{tooManySetsToSort, "1"}
	}
	input, err := s.sets.get(request.Get(3).First().Text())
	if err != nil {
		return err
	}
	set := &resultSet{name: request.Get(4).Text(), db: input.db, query: cql.Query{Root: input.query.Root}}
	for _, spec := range request.Get(5).Children {
		key, err := readSortKey(spec)
		if err != nil {
			return err
		}
		set.query.Sort = append(set.query.Sort, key)
	}
	return s.fill(ctx, set)
}

// readSortKey reads { [1] { [0] a field's name or [2] attributes }, [1] direction }.
// Case never counts in the filing order, and no heading is missing, so the rest is ignored.
func readSortKey(spec ber.Value) (cql.SortKey, error) {
	const ascending, descending = 0, 1
	if len(spec.Children) < 2 {
		return cql.SortKey{}, diagnostic{cannotSort, "a key lacks its direction"}
	}
	element, direction := spec.First(), spec.Children[1].Int()
	switch {
	case element.Tag != 1:
		return cql.SortKey{}, diagnostic{sortByDatabase, ""}
	case direction != ascending && direction != descending:
		return cql.SortKey{}, diagnostic{badSortRelation, strconv.Itoa(direction)}
	case element.Get(0).Exists():
		return retrieval.SortKey(element.Get(0).Text(), direction == descending), nil
	case !element.Get(2).Exists():
		return cql.SortKey{}, diagnostic{cannotSort, "name a field or a Use attribute"}
	}
	a, err := readAttributes(element.Get(2, attributeList), element.Get(2, ber.ObjectIdentifier))
	return retrieval.SortKey(a.index, direction == descending), err
}
