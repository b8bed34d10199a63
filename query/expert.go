package query

import (
	"bytes"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/kazalka/kazalka/index"
)

const (
	maxExprClauses = 64
	// maxFiled is how many hits of a query without words are put in filing order.
	maxFiled = 5000
)

// expert retrieves an expression. Booleans are worked out on sets of records;
// the clauses that are not negated then say how well each record matched.
func (x *search) expert(r Request) error {
	var clauses []Clause
	var positive []int
	if err := x.prepare(r, r.Expr, true, &clauses, &positive); err != nil {
		return err
	}
	if len(clauses) > 1 {
		next := 0
		records, err := x.records(r.Expr, &next)
		if err != nil {
			return err
		}
		if x.found.within != nil {
			records.And(x.found.within)
		}
		x.found.within, x.work = records, 0
	}
	// A record is certain only if one clause could have found no other.
	x.questions[0].partial = x.questions[0].partial || len(positive) > 1 && hasOr(r.Expr)
	coded := !slices.ContainsFunc(clauses, func(c Clause) bool { return c.Scope < InstitutionCode })
	if coded {
		x.found.wanted = max(x.found.wanted, maxFiled)
	}
	for _, n := range positive {
		if err := x.offerClause(&x.found, clauses[n], n); err != nil {
			return err
		}
	}
	if coded {
		x.file(r)
	}
	return nil
}

// prepare analyzes the clauses, from left to right.
func (x *search) prepare(r Request, e Expr, wanted bool, clauses *[]Clause, positive *[]int) error {
	if x.work++; x.work > 2*maxExprClauses {
		return refuse(QueryTooLong, "the query has more than %d clauses", maxExprClauses)
	}
	switch e := e.(type) {
	case Boolean:
		if err := x.prepare(r, e.Left, wanted, clauses, positive); err != nil {
			return err
		}
		return x.prepare(r, e.Right, wanted && e.Op != Not, clauses, positive)
	case Clause:
		if len(e.Text) > MaxLength {
			return tooLong(e.Text)
		}
		if e.Scope == InstitutionCode && !r.Cataloguer {
			return refuse(NeedsKey, "institution codes are in a cataloguers' field, so searching them needs the key")
		}
		q := new(question)
		if err := q.reset(e.Text); err != nil {
			return err
		}
		q.scope, q.anyWord = e.Scope, e.Mode == AnyWord
		q.partial = q.truncate() || q.anyWord
		if wanted {
			*positive = append(*positive, len(*clauses))
		}
		*clauses, x.questions = append(*clauses, e), append(x.questions, q)
		return nil
	}
	return refuse(BadSyntax, "the expression lacks an operand")
}

func hasOr(e Expr) bool {
	b, ok := e.(Boolean)
	return ok && (b.Op == Or || hasOr(b.Left) || hasOr(b.Right))
}

// records returns the live records of an expression whose first clause is number *next.
func (x *search) records(e Expr, next *int) (*roaring.Bitmap, error) {
	b, ok := e.(Boolean)
	if !ok {
		clause, _ := e.(Clause)
		x.matched.reset(x.reader, Request{Limit: 1})
		err := x.offerClause(&x.matched, clause, *next)
		*next++
		return roaring.FromDense(x.matched.seen.words, true), err
	}
	left, err := x.records(b.Left, next)
	if err != nil {
		return nil, err
	}
	right, err := x.records(b.Right, next)
	if err != nil {
		return nil, err
	}
	switch b.Op {
	case And:
		left.And(right)
	case Or:
		left.Or(right)
	case Not:
		left.AndNot(right)
	}
	return left, nil
}

// file puts the hits of a query that has no words to rank by in filing order,
// if they are few enough.
func (x *search) file(r Request) {
	candidates := x.found.ranked()
	if x.found.total <= maxFiled {
		keys := make(map[uint32][]byte, len(candidates))
		for _, c := range candidates {
			if card, ok := x.reader.Card(c.record); ok {
				keys[c.record] = x.reader.FilingKey(card.Heading())
			}
		}
		slices.SortStableFunc(candidates, func(c, d candidate) int { return bytes.Compare(keys[c.record], keys[d.record]) })
		for n := range candidates {
			candidates[n].standing = inCode.standing() | standing(n)
		}
	}
	x.found.wanted = inBlocks(r)
}

// codeOf returns the kind of code that a scope searches.
func codeOf(scope Scope) index.Code {
	return map[Scope]index.Code{
		InstitutionCode: index.InstitutionCode, Language: index.LanguageCode, Nationality: index.NationalityCode, Category: index.CategoryCode,
		TopTerms: index.TopTermCode,
	}[scope]
}
