package retrieval

import (
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
)

// A Search is what a CQL query asks of package query.
type Search struct {
	// exact finds what the query says. It is nil when the query asks for likenesses.
	exact query.Expr
	// forgiving, when it has a text, is the search box's reading of the same query.
	forgiving query.Request
	order     query.Order
}

// Parse reads a CQL query.
func Parse(text string) (cql.Query, error) {
	if len(text) > query.MaxLength {
		return cql.Query{}, QueryTooLong.With(strconv.Itoa(query.MaxLength))
	}
	return cql.Parse(text)
}

// Forgiving is the search for a text as the search box reads it.
func Forgiving(text string, sort []cql.SortKey) (Search, error) {
	order, err := orderOf(sort)
	return Search{forgiving: query.Request{Text: text}, order: order}, err
}

// Translate refuses a query that cannot be answered exactly as it is asked.
func Translate(q cql.Query) (Search, error) {
	s, err := translate(q.Root)
	if err == nil {
		s.order, err = orderOf(q.Sort)
	}
	return s, err
}

func translate(n cql.Node) (Search, error) {
	if c, ok := n.(cql.Clause); ok {
		return translateClause(c)
	}
	expr, err := translateOperand(n)
	return Search{exact: expr}, err
}

func translateOperand(n cql.Node) (query.Expr, error) {
	b, ok := n.(cql.Boolean)
	if !ok {
		s, err := translate(n)
		if err == nil && s.exact == nil {
			err = BadRelationModifier.With("fuzzy, in a Boolean query")
		}
		return s.exact, err
	}
	op, ok := map[string]query.Op{"and": query.And, "or": query.Or, "not": query.Not}[b.Op]
	if !ok {
		return nil, NoProximity.With("")
	}
	if b.Modifiers != nil {
		return nil, BadBooleanModifier.With(b.Modifiers[0].Name)
	}
	left, err := translateOperand(b.Left)
	if err != nil {
		return nil, err
	}
	right, err := translateOperand(b.Right)
	return query.Boolean{Op: op, Left: left, Right: right}, err
}

func translateClause(c cql.Clause) (Search, error) {
	ix, err := findIndex(c.Index)
	clause := ix.clause
	if err != nil || clause.Scope == query.AllRecords { // which matches whatever its relation and term
		return Search{exact: clause}, err
	}
	relation := cqlWord(c.Relation)
	if clause.Mode, err = modeOf(relation, c.Relation.Text); err != nil {
		return Search{}, err
	}
	masked, fuzzy, err := readModifiers(c.Modifiers)
	if err != nil {
		return Search{}, err
	}

	var s Search
	written := strings.Join(c.Terms, " ")
	if (relation == "any" || relation == "all") && (clause.Scope >= query.Identifiers || masked && hasAnchor(written)) {
		s.exact, err = eachWord(clause, written, masked)
	} else {
		clause, err = withTerm(clause, written, masked)
		s.exact = clause
	}
	if err != nil {
		return Search{}, err
	}
	// The search box would take = and / for expert syntax.
	if ix.IsListed() && (relation == "=" || relation == "scr") && clause.Mode == query.AllWords && !strings.ContainsAny(clause.Text, "*=/") {
		s.forgiving = query.Request{Text: clause.Text, Filter: query.Filter{Entities: clause.Entities}}
	}
	switch {
	case fuzzy && s.forgiving.Text == "":
		return Search{}, BadRelationModifier.With("fuzzy, with this index, relation or term")
	case fuzzy:
		s.exact = nil
	}
	return s, nil
}

func modeOf(relation, written string) (query.Mode, error) {
	switch relation {
	case "=", "scr", "all":
		return query.AllWords, nil
	case "any":
		return query.AnyWord, nil
	case "adj":
		return query.Adjacent, nil
	case "==", "exact":
		return query.Whole, nil
	}
	return 0, BadRelation.With(written)
}

func readModifiers(all []cql.Modifier) (masked, fuzzy bool, err error) {
	masked = true
	for _, m := range all {
		switch name := cqlWord(cql.Name{Text: m.Name}); name + m.Comparison {
		case "ignorecase", "ignoreaccents", "relevant", "word": // as every search is
		case "masked", "unmasked":
			masked = name == "masked"
		case "fuzzy":
			fuzzy = true
		default:
			return false, false, BadRelationModifier.With(m.Name)
		}
	}
	return masked, fuzzy, nil
}

// eachWord spells out any and all, for an index that holds values and not words,
// or for words with anchors of their own.
func eachWord(c query.Clause, written string, masked bool) (expr query.Expr, err error) {
	op, count := query.And, 0
	if c.Mode == query.AnyWord {
		op = query.Or
	}
	for word := range strings.FieldsSeq(written) {
		if !strings.ContainsFunc(word, isLetter) {
			continue
		}
		if count++; count > cql.MaxBooleans+1 {
			return nil, TooManyBooleans.With(strconv.Itoa(cql.MaxBooleans))
		}
		one, err := withTerm(c, word, masked)
		switch {
		case err != nil:
			return nil, err
		case expr == nil:
			expr = one
		default:
			expr = query.Boolean{Op: op, Left: expr, Right: one}
		}
	}
	if expr == nil {
		return nil, EmptyTerm.With("")
	}
	return expr, nil
}

// withTerm completes a clause. The words of an anchored term stand side by side.
func withTerm(c query.Clause, written string, masked bool) (query.Clause, error) {
	t, err := readTerm(written, masked)
	switch c.Text = t.text; {
	case err != nil, !t.atStart && !t.atEnd:
	case c.Scope == query.Notes:
		err = BadAnchor.With("^, in a note")
	case c.Scope >= query.Identifiers: // which are matched whole in any case
	case c.Mode == query.Whole, t.atStart && t.atEnd:
		c.Mode = query.Whole
	case t.atStart:
		c.Mode = query.AtStart
	default:
		c.Mode = query.AtEnd
	}
	return c, err
}
