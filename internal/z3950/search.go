package z3950

import (
	"context"
	"strings"

	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// search makes a result set, and sends records at once if there are few enough.
//
//	request   [13] most in a small set, [14] least in a large one, [15] how many of a medium one,
//	          [16] replace, [17] name, [18] databases, [100] [101] element sets, [21] query
//	response  [23] hits, [24] records sent, [25] next position, [22] success, [26] set's status, records
func (s *session) search(ctx context.Context, request ber.Value) []ber.Value {
	set, err := s.newResultSet(ctx, request)
	if err != nil {
		const none = 3
		return []ber.Value{
			ber.Int(23, 0), ber.Int(24, 0), ber.Int(25, 0), ber.Bool(22, false), ber.Int(26, none), s.diagnostic(nonSurrogateDiagnostic, err),
		}
	}
	count, elements := 0, ber.Value{}
	switch {
	case set.total <= request.Get(13).Int():
		count, elements = set.total, request.Get(100)
	case set.total < request.Get(14).Int():
		count, elements = request.Get(15).Int(), request.Get(101)
	}
	sent := delivery{next: min(1, set.total)}
	if count > 0 && set.total > 0 {
		sent = s.deliver(ctx, set, 1, count, request.Get(preferredSyntax), elements)
	}
	return []ber.Value{
		ber.Int(23, set.total), ber.Int(24, sent.count), ber.Int(25, sent.next), ber.Bool(22, true), sent.status, sent.records,
	}
}

func (s *session) newResultSet(ctx context.Context, request ber.Value) (*resultSet, error) {
	set := &resultSet{name: request.Get(17).Text()}
	if _, err := s.sets.get(set.name); err == nil && !request.Get(16).Bool() {
		return nil, diagnostic{resultSetExists, set.name}
	}
	s.sets.remove(set.name) // a search that fails leaves none under its name
	var err error
	if set.db, err = s.database(request.Get(18)); err != nil {
		return nil, err
	}
	if set.query, err = readQuery(request.Get(21).First()); err != nil {
		return nil, err
	}
	return set, s.fill(ctx, set)
}

// database reads a list of one name, in which case does not count. The name
// that clients send when they are given none, Default, stands for all.
func (s *session) database(names ber.Value) (string, error) {
	if len(names.Children) > 1 {
		return "", diagnostic{tooManyDatabases, "1"}
	}
	name := names.First().Text()
	if name == "" || s.Service.Index.HasDatabase(name) {
		return name, nil
	}
	for _, d := range s.Service.Index.Databases() {
		if strings.EqualFold(d.Name, name) {
			return d.Name, nil
		}
	}
	if strings.EqualFold(name, "Default") {
		return "", nil
	}
	return "", diagnostic{databaseDoesNotExist, name}
}
