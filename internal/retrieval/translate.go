package retrieval

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
)

// A Search is what a CQL query asks of package query.
type Search struct {
	// exact finds what the query says. It is nil when the query asks for likenesses.
	exact query.Expr
	// forgiving, when it has a text, is the search box's reading of the same query.
	forgiving query.Request
}

// Parse reads a CQL query.
func Parse(text string) (cql.Query, error) {
	if len(text) > query.MaxLength {
		return cql.Query{}, QueryTooLong.With(strconv.Itoa(query.MaxLength))
	}
	return cql.Parse(text)
}

// Forgiving is the search for a text as the search box reads it.
func Forgiving(text string) Search { return Search{forgiving: query.Request{Text: text}} }

// Translate refuses a query that cannot be answered exactly as it is asked.
func Translate(q cql.Query) (Search, error) {
	if q.Sort != nil {
		return Search{}, NoSort.With("")
	}
	return translate(q.Root)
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
	if clause.Text, err = searchText(strings.Join(c.Terms, " "), masked); err != nil {
		return Search{}, err
	}

	s := Search{exact: clause}
	if clause.Scope >= query.Identifiers && (relation == "any" || relation == "all") {
		s.exact, err = eachValue(clause)
	}
	// The search box would take = and / for expert syntax.
	if ix.IsListed() && (relation == "=" || relation == "scr") && !strings.ContainsAny(clause.Text, "*=/") {
		s.forgiving = query.Request{Text: clause.Text, Filter: query.Filter{Entities: clause.Entities}}
	}
	switch {
	case fuzzy && s.forgiving.Text == "":
		return Search{}, BadRelationModifier.With("fuzzy, with this index, relation or term")
	case fuzzy:
		s.exact = nil
	}
	return s, err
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

// eachValue spells out any and all for an index that holds values, not words.
func eachValue(c query.Clause) (query.Expr, error) {
	values, op := strings.Fields(c.Text), query.And
	if len(values) > cql.MaxBooleans+1 {
		return nil, TooManyBooleans.With(strconv.Itoa(cql.MaxBooleans))
	}
	if c.Mode == query.AnyWord {
		op = query.Or
	}
	c.Text = values[0]
	expr := query.Expr(c)
	for _, c.Text = range values[1:] {
		expr = query.Boolean{Op: op, Left: expr, Right: c}
	}
	return expr, nil
}

// searchText undoes a term's escapes and checks its masks. Every * in the result
// truncates a word; a literal one is punctuation, and so becomes a space.
func searchText(term string, masked bool) (string, error) {
	var text []rune
	runes := []rune(term)
	for i := 0; i < len(runes); i++ {
		r, literal := runes[i], !masked
		// Any other backslash stands for itself, as in the id RU\NLR\AUTH\1.
		if r == '\\' && i+1 < len(runes) && strings.ContainsRune(`*?^"\`, runes[i+1]) {
			i++
			r, literal = runes[i], true
		}
		switch {
		case literal && r == '*':
			r = ' '
		case literal:
		case r == '?':
			return "", BadMask.With("?")
		case r == '^':
			return "", BadAnchor.With("^")
		case r == '*' && i+1 < len(runes) && isLetter(runes[i+1]):
			return "", BadMaskPosition.With(fmt.Sprintf("%s: * may only end a word", term))
		case r == '*' && (i == 0 || !isLetter(runes[i-1])):
			return "", MaskedWordTooShort.With("1")
		}
		text = append(text, r)
	}
	if !strings.ContainsFunc(string(text), isLetter) {
		return "", EmptyTerm.With("")
	}
	return strings.TrimSpace(string(text)), nil
}

func isLetter(r rune) bool { return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }
