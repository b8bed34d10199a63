package sru

import (
	"context"
	"math"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/internal/retrieval"
)

const defaultTerms = 20

type term struct {
	Value   string `xml:"value"`
	Records int    `xml:"numberOfRecords,omitempty"`
	Display string `xml:"displayTerm,omitempty"`
	Where   string `xml:"whereInList,omitempty"`
}

func (s server) scan(ctx context.Context, req request) (*terms, error) {
	clause, err := req.scanClause()
	if err != nil {
		return nil, err
	}
	count, err := req.number("maximumTerms", defaultTerms, 1)
	if err != nil {
		return nil, err
	}
	position, err := req.number("responsePosition", 1, math.MinInt)
	if err != nil {
		return nil, err
	}
	list, err := s.retrieval.Scan(ctx, clause, req.db, position, count)
	if err != nil || len(list.Terms) == 0 {
		return nil, err
	}
	found := &terms{}
	for _, t := range list.Terms {
		found.All = append(found.All, term(t))
	}
	return found, nil
}

func (req request) scanClause() (cql.Clause, error) {
	text := req.params.Get("scanClause")
	if text == "" {
		return cql.Clause{}, retrieval.MissingParameter.With("scanClause")
	}
	q, err := retrieval.Parse(text)
	clause, ok := q.Root.(cql.Clause)
	if err == nil && (!ok || q.Sort != nil) {
		err = retrieval.BadSyntax.With("a scan takes one clause, without Boolean operators or sorting")
	}
	return clause, err
}
