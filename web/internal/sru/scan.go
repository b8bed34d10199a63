package sru

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
)

const (
	defaultTerms = 20
	maxTerms     = query.MaxLimit
)

// A term is one text in the alphabetical list, however many records have it.
type term struct {
	Value   string `xml:"value"`
	Records int    `xml:"numberOfRecords,omitempty"`
	Display string `xml:"displayTerm,omitempty"`
	Where   string `xml:"whereInList,omitempty"`
}

func (s server) scan(ctx context.Context, req request) (*terms, error) {
	ix, from, err := req.scanClause()
	if err != nil {
		return nil, err
	}
	position, count, err := req.window()
	if err != nil {
		return nil, err
	}
	list := query.BrowseRequest{From: from, DB: req.db, Entities: ix.clause.Entities, Limit: query.MaxLimit}
	found, err := s.termsAround(ctx, list, position, count)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	for i := range found {
		if found[i].Records, err = s.countRecords(ctx, ix, req.db, found[i].Value); err != nil {
			return nil, err
		}
	}
	return &terms{found}, nil
}

func (req request) scanClause() (ix searchIndex, from string, err error) {
	text := req.params.Get("scanClause")
	if text == "" {
		return ix, "", diagnostic{missingParameter, "scanClause"}
	}
	root, err := parseCQL(text)
	if err != nil {
		return ix, "", err
	}
	clause, ok := root.(cql.Clause)
	if !ok {
		return ix, "", diagnostic{badSyntax, "a scan takes one clause, without Boolean operators"}
	}
	if ix, err = findIndex(clause.Index); err != nil {
		return ix, "", err
	}
	switch {
	case !ix.isListed():
		err = diagnostic{badIndex, clause.Index.Text}
	case !slices.Contains([]string{"=", "==", "exact", "scr"}, cqlWord(clause.Relation)):
		// The others ask for a list of single words, or make no sense in a scan.
		err = diagnostic{badRelation, clause.Relation.Text}
	case clause.Modifiers != nil:
		err = diagnostic{badRelationModifier, clause.Modifiers[0].Name}
	}
	// Unmasked, a term can only be faulty by being empty: the start of the list.
	from, _ = searchText(strings.Join(clause.Terms, " "), false)
	return ix, from, err
}

func (req request) window() (position, count int, err error) {
	if count, err = req.number("maximumTerms", defaultTerms, 1); err != nil {
		return 0, 0, err
	}
	if count > maxTerms {
		return 0, 0, diagnostic{tooManyTerms, strconv.Itoa(maxTerms)}
	}
	position, err = req.number("responsePosition", 1, math.MinInt)
	if err == nil && (position < 0 || position > count+1) {
		err = diagnostic{positionOutOfRange, strconv.Itoa(position)}
	}
	return position, count, err
}

// termsAround returns count terms, with the start term at the 1-based position.
// It reads a term more at each end, to know that the outermost are complete and
// whether the list ends there.
func (s server) termsAround(ctx context.Context, list query.BrowseRequest, position, count int) ([]term, error) {
	page, err := s.Searcher.Browse(ctx, list)
	if err != nil {
		return nil, err
	}
	before, after := page.Entries[:page.At:page.At], page.Entries[page.At:]
	prev, next := page.Prev, page.Next
	for prev != "" && position > 1 && len(termsOf(before)) < position {
		list.Cursor = prev
		if page, err = s.Searcher.Browse(ctx, list); err != nil {
			return nil, err
		}
		before, prev = slices.Concat(upTo(page.Entries, slices.Concat(before, after)), before), page.Prev
	}
	for next != "" && len(termsOf(after)) <= count+1-position {
		list.Cursor = next
		if page, err = s.Searcher.Browse(ctx, list); err != nil {
			return nil, err
		}
		after, next = append(after, page.Entries...), page.Next
	}

	all := termsOf(before)
	start := len(all) - (position - 1)
	all = append(all, termsOf(after)...)
	if len(all) == 0 {
		return nil, nil
	}
	if position == 0 {
		start = start - 1 + pastStartTerm(all[start-1:], list.From)
	}
	markEnds(all, prev == "", next == "")
	return all[max(start, 0):min(start+count, len(all))], nil
}

// upTo cuts from an earlier page what has been read already. At the head of the
// list, Browse fills the page up with later entries.
func upTo(page, read []query.BrowseEntry) []query.BrowseEntry {
	for i, e := range page {
		if len(read) > 0 && e.DB == read[0].DB && e.ID == read[0].ID && e.Text == read[0].Text {
			return page[:i]
		}
	}
	return page
}

// pastStartTerm counts the terms up to and including the one that a client is
// paging on from. It is 0 when that is not in the list, so that none is lost.
func pastStartTerm(list []term, from string) int {
	past, folded := 0, analyzer.Fold(from)
	for i := 0; i < len(list) && analyzer.Fold(list[i].Value) == folded; i++ {
		if past = 1; list[i].Value == from {
			return i + 1
		}
	}
	return past
}

func markEnds(list []term, first, last bool) {
	if first {
		list[0].Where = "first"
	}
	if last {
		list[len(list)-1].Where = "last"
	}
	if first && last && len(list) == 1 {
		list[0].Where = "only"
	}
}

// termsOf joins entries with the same text. A term that only ever refers to one
// heading is displayed with it.
func termsOf(entries []query.BrowseEntry) (list []term) {
	places := map[string]int{}
	for _, e := range entries {
		display := e.Text
		if e.Role != comarc.Preferred {
			display += " > " + e.Heading
		}
		if i, seen := places[e.Text]; !seen {
			places[e.Text] = len(list)
			list = append(list, term{Value: e.Text, Display: display})
		} else if list[i].Display != display {
			list[i].Display = e.Text
		}
	}
	return list
}

// countRecords is what a search for the term with == finds, or 0 if it cannot be searched.
func (s server) countRecords(ctx context.Context, ix searchIndex, db, text string) (int, error) {
	clause := ix.clause
	clause.Mode, clause.Text = query.Whole, strings.ReplaceAll(text, "*", " ")
	result, err := s.Searcher.Search(ctx, query.Request{Expr: clause, Filter: query.Filter{DB: db}, Limit: 1})
	if _, refused := errors.AsType[*query.Error](err); refused {
		return 0, nil
	}
	return result.Total, err
}
