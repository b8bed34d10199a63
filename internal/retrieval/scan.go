package retrieval

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
)

// MaxTerms is the most that one scan lists.
const MaxTerms = query.MaxLimit

// A Term is one text in the alphabetical list, however many records have it.
type Term struct {
	Value   string
	Records int
	Display string
	// Where is "first", "last" or "only" at the ends of the list.
	Where string
}

// A TermList is a stretch of the alphabetical list.
type TermList struct {
	Terms []Term
	// Position is where the start term came, which near the head of the list is
	// earlier than was asked.
	Position int
}

// Scan lists count terms, with the clause's own at the 1-based position.
func (s Service) Scan(ctx context.Context, clause cql.Clause, db string, position, count int) (TermList, error) {
	ix, err := findIndex(clause.Index)
	switch {
	case err != nil:
	case !ix.IsListed():
		err = BadIndex.With(clause.Index.Text)
	case !slices.Contains([]string{"=", "==", "exact", "scr"}, cqlWord(clause.Relation)):
		// The others ask for a list of single words, or make no sense in a scan.
		err = BadRelation.With(clause.Relation.Text)
	case clause.Modifiers != nil:
		err = BadRelationModifier.With(clause.Modifiers[0].Name)
	case count > MaxTerms:
		err = TooManyTerms.With(strconv.Itoa(MaxTerms))
	case position < 0 || position > count+1:
		err = PositionOutOfRange.With(strconv.Itoa(position))
	}
	if err != nil {
		return TermList{}, err
	}
	// Unmasked, a term can only be faulty by being empty: the start of the list.
	from, _ := readTerm(strings.Join(clause.Terms, " "), false)
	list, err := s.termsAround(ctx, query.BrowseRequest{From: from.text, DB: db, Entities: ix.clause.Entities, Limit: query.MaxLimit}, position, count)
	for i := 0; i < len(list.Terms) && err == nil; i++ {
		list.Terms[i].Records, err = s.countRecords(ctx, ix, db, list.Terms[i].Value)
	}
	return list, err
}

// termsAround returns count terms, with the start term at the 1-based position.
// It reads a term more at each end, to know that the outermost are complete and
// whether the list ends there.
func (s Service) termsAround(ctx context.Context, list query.BrowseRequest, position, count int) (TermList, error) {
	page, err := s.Searcher.Browse(ctx, list)
	if err != nil {
		return TermList{}, err
	}
	before, after := page.Entries[:page.At:page.At], page.Entries[page.At:]
	prev, next := page.Prev, page.Next
	for prev != "" && position > 1 && len(termsOf(before)) < position {
		list.Cursor = prev
		if page, err = s.Searcher.Browse(ctx, list); err != nil {
			return TermList{}, err
		}
		before, prev = slices.Concat(upTo(page.Entries, slices.Concat(before, after)), before), page.Prev
	}
	for next != "" && len(termsOf(after)) <= count+1-position {
		list.Cursor = next
		if page, err = s.Searcher.Browse(ctx, list); err != nil {
			return TermList{}, err
		}
		after, next = append(after, page.Entries...), page.Next
	}

	all := termsOf(before)
	start := len(all) - (position - 1)
	all = append(all, termsOf(after)...)
	if len(all) == 0 {
		return TermList{}, nil
	}
	if position == 0 {
		start = start - 1 + pastStartTerm(all[start-1:], list.From)
	}
	markEnds(all, prev == "", next == "")
	return TermList{all[max(start, 0):min(start+count, len(all))], position + min(start, 0)}, nil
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
func pastStartTerm(list []Term, from string) int {
	past, folded := 0, analyzer.Fold(from)
	for i := 0; i < len(list) && analyzer.Fold(list[i].Value) == folded; i++ {
		if past = 1; list[i].Value == from {
			return i + 1
		}
	}
	return past
}

func markEnds(list []Term, first, last bool) {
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
func termsOf(entries []query.BrowseEntry) (list []Term) {
	places := map[string]int{}
	for _, e := range entries {
		display := e.Text
		if e.Role != comarc.Preferred {
			display += " > " + e.Heading
		}
		if i, seen := places[e.Text]; !seen {
			places[e.Text] = len(list)
			list = append(list, Term{Value: e.Text, Display: display})
		} else if list[i].Display != display {
			list[i].Display = e.Text
		}
	}
	return list
}

// countRecords is what a search for the term with == finds, or 0 if it cannot be searched.
func (s Service) countRecords(ctx context.Context, ix Index, db, text string) (int, error) {
	clause := ix.clause
	clause.Mode, clause.Text = query.Whole, strings.ReplaceAll(text, "*", " ")
	result, err := s.Searcher.Search(ctx, query.Request{Expr: clause, Filter: query.Filter{DB: db}, Limit: 1})
	if _, refused := errors.AsType[*query.Error](err); refused {
		return 0, nil
	}
	return result.Total, err
}
