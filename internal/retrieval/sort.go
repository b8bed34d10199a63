package retrieval

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
)

// SortKey makes the key of a protocol that has only an index and a direction.
func SortKey(index string, descending bool) cql.SortKey {
	if descending {
		return cql.SortKey{Index: index, Modifiers: []cql.Modifier{{Name: "descending"}}}
	}
	return cql.SortKey{Index: index}
}

// IsSortable reports whether the index, as a sort key, stands for the heading.
func (ix Index) IsSortable() bool {
	return ix.IsListed() || slices.Contains(ix.clause.Roles, comarc.Preferred)
}

// orderOf goes by the first key, since later ones can only name the heading again.
func orderOf(keys []cql.SortKey) (order query.Order, err error) {
	if len(keys) == 1 && slices.Contains([]string{"relevance", "score"}, cqlWord(cql.Name{Text: keys[0].Index})) {
		return query.BestFirst, nil
	}
	for _, key := range slices.Backward(keys) {
		if ix, err := findIndex(cql.Name{Text: key.Index}); err != nil || !ix.IsSortable() {
			return 0, BadSortKey.With(key.Index + ": records are sorted only by their headings")
		}
		if order, err = directionOf(key.Modifiers); err != nil {
			return 0, err
		}
	}
	return order, nil
}

func directionOf(modifiers []cql.Modifier) (query.Order, error) {
	order := query.ByHeading
	for _, m := range modifiers {
		switch name := strings.TrimPrefix(strings.ToLower(m.Name), "sort."); {
		case name == "ascending":
			order = query.ByHeading
		case name == "descending":
			order = query.ByHeadingBackward
		case name == "ignorecase", name == "respectcase": // YAZ sends the latter unasked
		case strings.HasPrefix(name, "missing"): // no record lacks a heading
		default:
			return 0, BadSortSequence.With(m.Name)
		}
	}
	return order, nil
}
