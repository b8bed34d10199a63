package z3950

import (
	"context"
	"strconv"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// scan lists the headings around a term.
//
//	request   [3] databases, attribute set, attributes and term, [5] step, [6] count, [7] the term's position
//	response  [4] status, [5] count, [6] the term's position, [7] { [1] entries or [2] diagnostics }
//	entry     [1] { [45] term, [0] its display, [2] records }
func (s *session) scan(ctx context.Context, request ber.Value) []ber.Value {
	const complete, listEnded, failed = 0, 5, 6
	list, err := s.terms(ctx, request)
	if err != nil {
		return []ber.Value{ber.Int(4, failed), ber.Int(5, 0), ber.New(7, ber.New(2, s.diagnostic(ber.Sequence, err)))}
	}
	status := complete
	if len(list.Terms) < request.Get(6).Int() {
		status = listEnded
	}
	var entries []ber.Value
	for _, t := range list.Terms {
		entries = append(entries, ber.New(1, ber.String(45, t.Value), ber.String(0, t.Display), ber.Int(2, t.Records)))
	}
	return []ber.Value{ber.Int(4, status), ber.Int(5, len(entries)), ber.Int(6, list.Position), ber.New(7, ber.New(1, entries...))}
}

func (s *session) terms(ctx context.Context, request ber.Value) (none retrieval.TermList, err error) {
	db, err := s.database(request.Get(3))
	if err != nil {
		return none, err
	}
	a, err := readAttributes(request.Get(attributesPlusTerm, attributeList), request.Get(ber.ObjectIdentifier))
	if err != nil {
		return none, err
	}
	from, err := readTerm(request.Get(attributesPlusTerm))
	count, at := request.Get(6).Int(), 1
	if request.Get(7).Exists() {
		at = request.Get(7).Int()
	}
	switch {
	case err != nil:
		return none, err
	case request.Get(5).Int() != 0:
		return none, diagnostic{onlyZeroStep, ""}
	case count < 0:
		return none, diagnostic{malformedScan, strconv.Itoa(count) + " terms"}
	case a.values[structureType] == singleWord || a.values[structureType] == wordList:
		return none, diagnostic{badStructure, "whole headings are listed, not words"}
	}
	clause := cql.Clause{Index: cql.Name{Text: a.index}, Relation: cql.Name{Text: "=="}, Terms: []string{literal.Replace(from)}}
	return s.Service.Scan(ctx, clause, db, at, count)
}
