package retrieve

import (
	"context"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// maxFiled is how many hits of a query without words are put in filing order.
const maxFiled = 5000

// expert retrieves an expression. Booleans are worked out on sets of records;
// the clauses that are not negated then say how well each record matched.
func (r *Retriever) expert(ctx context.Context, q *syntax.Question, o candidate.Options) (candidate.Set, error) {
	coded := !slices.ContainsFunc(q.Phrases, func(p syntax.Phrase) bool { return p.Clause.Scope < syntax.InstitutionCode })
	if coded {
		o.Wanted = max(o.Wanted, maxFiled)
	}
	var records *roaring.Bitmap
	if len(q.Phrases) > 1 {
		var err error
		if records, err = r.records(ctx, q, q.Expr, new(int)); err != nil {
			return candidate.Set{}, err
		}
	}
	r.found.Reset(r.reader, o)
	if r.work = 0; records != nil {
		r.found.Restrict(records)
	}
	for n := range q.Phrases {
		if !q.Phrases[n].Negated {
			if err := r.offerClause(ctx, &q.Phrases[n], n); err != nil {
				return candidate.Set{}, err
			}
		}
	}
	set := r.found.Set()
	set.Unranked = coded && set.Total <= maxFiled
	return set, nil
}

// records returns the live records of an expression whose first clause is number *next.
func (r *Retriever) records(ctx context.Context, q *syntax.Question, e syntax.Expr, next *int) (*roaring.Bitmap, error) {
	b, ok := e.(syntax.Boolean)
	if !ok {
		r.found.Reset(r.reader, candidate.Options{})
		err := r.offerClause(ctx, &q.Phrases[*next], *next)
		*next++
		return r.found.Records(), err
	}
	left, err := r.records(ctx, q, b.Left, next)
	if err != nil {
		return nil, err
	}
	right, err := r.records(ctx, q, b.Right, next)
	if err != nil {
		return nil, err
	}
	switch b.Op {
	case syntax.And:
		left.And(right)
	case syntax.Or:
		left.Or(right)
	case syntax.Not:
		left.AndNot(right)
	}
	return left, nil
}
