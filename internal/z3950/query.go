package z3950

import (
	"strconv"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// readQuery reads [1] or [101] { attribute set, structure }, or [104] CQL.
func readQuery(q ber.Value) (cql.Query, error) {
	const cqlQuery = "1.2.840.10003.16.2"
	switch {
	case q.Tag == 104 && q.Get(ber.ObjectIdentifier).OID() == cqlQuery:
		return retrieval.Parse(q.Get(0).Text())
	case q.Tag != 1 && q.Tag != 101:
		return cql.Query{}, diagnostic{badQueryType, strconv.Itoa(int(q.Tag))}
	case len(q.Children) != 2:
		return cql.Query{}, diagnostic{malformedQuery, "the query lacks its attribute set or its terms"}
	case q.First().OID() != bib1Attributes:
		return cql.Query{}, diagnostic{badAttributeSet, q.First().OID()}
	}
	var r rpnReader
	root, err := r.structure(q.Children[1])
	if err == nil && root == nil {
		err = diagnostic{malformedQuery, "the query has nothing but sort keys"}
	}
	return cql.Query{Root: root, Sort: r.sort}, err
}

// An rpnReader turns a type-1 query into a CQL tree.
type rpnReader struct {
	booleans int
	sort     []cql.SortKey
}

var operators = map[ber.Tag]string{0: "and", 1: "or", 2: "not"}

// structure reads [0] an operand, or [1] { left, right, [46] operator }. It is
// nil where there are only sort keys.
func (r *rpnReader) structure(v ber.Value) (cql.Node, error) {
	if v.Tag == 0 {
		return r.operand(v.First())
	}
	operator := v.Get(46).First()
	if v.Tag != 1 || len(v.Children) != 3 || !operator.Exists() {
		return nil, diagnostic{malformedQuery, "an operator needs two operands"}
	}
	op, known := operators[operator.Tag]
	if !known {
		return nil, diagnostic{badOperator, "only and, or and and-not are supported"}
	}
	if r.booleans++; r.booleans > cql.MaxBooleans {
		return nil, diagnostic{tooManyBooleans, strconv.Itoa(cql.MaxBooleans)}
	}
	left, err := r.structure(v.Children[0])
	if err != nil {
		return nil, err
	}
	right, err := r.structure(v.Children[1])
	switch {
	case err != nil, right == nil:
		return left, err
	case left == nil && op == "not":
		return nil, diagnostic{malformedQuery, "nothing can be taken away from a sort key"}
	case left == nil:
		return right, nil
	}
	return cql.Boolean{Op: op, Left: left, Right: right}, nil
}

// operand reads attributes with a term. The others are [31] a result set, and [214] one with attributes.
func (r *rpnReader) operand(v ber.Value) (cql.Node, error) {
	switch v.Tag {
	case attributesPlusTerm:
	case resultSetID:
		return nil, diagnostic{resultSetAsTerm, v.Text()}
	case 214:
		return nil, diagnostic{noRestriction, ""}
	default:
		return nil, diagnostic{malformedQuery, "an operand is of no known kind"}
	}
	a, err := readAttributes(v.Get(attributeList), ber.Value{})
	if err != nil {
		return nil, err
	}
	if direction := a.values[sortType]; direction != 0 {
		r.sort = append(r.sort, retrieval.SortKey(a.index, direction == sortDescending))
		return nil, nil
	}
	term, err := readTerm(v)
	return a.clause(term), err
}
