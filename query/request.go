package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/query/internal/browse"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/rank"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// The limits on one request. Beyond them it is refused with an [*Error].
const (
	MaxLength = syntax.MaxLength // bytes of query text
	MaxLimit  = 100              // hits or entries on a page
	MaxOffset = 10000            // hits skipped

	defaultLimit = 10
)

// Request is a search.
type Request struct {
	// Text is what the user typed: plain words, or an expert query.
	Text string
	// Expr, when set, is searched instead of Text.
	Expr Expr
	Filter
	// Limit is ten when zero.
	Offset, Limit int
	// Order is that of the hits. None is confident unless the best come first.
	Order Order
	// Lang is the language of references; Slovene when empty.
	Lang comarc.Lang
	// Facets asks for counts over all the hits.
	Facets bool
	// Cataloguer opens the scopes that read the cataloguers' fields.
	Cataloguer bool
}

// Order is an order of hits.
type Order uint8

// The orders. Headings go as in [Searcher.Browse].
const (
	BestFirst Order = iota
	ByHeading
	ByHeadingBackward
)

type (
	// Filter narrows a request. An empty member lets everything through.
	Filter = candidate.Filter
	// BrowseRequest asks for a page of the alphabetical list.
	BrowseRequest = browse.Request
	// Error is a request that cannot be answered as it stands.
	Error = syntax.Error
	// Cause is the kind of an [Error].
	Cause = syntax.Cause
)

// The causes.
const (
	EmptyQuery      = syntax.EmptyQuery
	QueryTooLong    = syntax.QueryTooLong
	QueryTooBroad   = syntax.QueryTooBroad
	TooManyToSort   = syntax.TooManyToSort
	BadSyntax       = syntax.BadSyntax
	BadParameter    = syntax.BadParameter
	UnknownDatabase = syntax.UnknownDatabase
	NeedsKey        = syntax.NeedsKey
)

func (r *Request) options() candidate.Options {
	if r.Order != BestFirst {
		return candidate.Options{Filter: r.Filter, Wanted: rank.MaxFiled, Facets: r.Facets}
	}
	return candidate.Options{Filter: r.Filter, Wanted: r.Offset + r.Limit, Facets: r.Facets}
}

// check refuses a request that is beyond the limits, and fills in its defaults.
func (s *Searcher) check(r *Request) error {
	switch {
	case r.Expr == nil && strings.TrimSpace(r.Text) == "":
		return syntax.Refuse(EmptyQuery, "the query is empty")
	case len(r.Text) > MaxLength:
		return syntax.CheckLength(r.Text)
	case r.Offset < 0 || r.Offset > MaxOffset:
		return syntax.Refuse(BadParameter, "the offset must be from 0 to %d", MaxOffset)
	case r.Limit < 0 || r.Limit > MaxLimit:
		return syntax.Refuse(BadParameter, "the limit must be from 1 to %d", MaxLimit)
	case r.Lang != "" && locale.Named(string(r.Lang)) == nil:
		return syntax.Refuse(BadParameter, "there are no references in the language %.20q: use one of %s", r.Lang, locale.Tags())
	case r.Type != "" && r.Type != comarc.AuthorityRecord && r.Type != comarc.ReferenceRecord && r.Type != comarc.ExplanatoryRecord:
		return syntax.Refuse(BadParameter, "%.40q is not a record type: use authority, reference or explanatory", r.Type)
	case r.DB != "" && !s.ix.HasDatabase(r.DB):
		return syntax.Refuse(UnknownDatabase, "there is no database %.80q", r.DB)
	}
	for _, entity := range r.Entities {
		if !slices.Contains(comarc.Entities(), entity) {
			return syntax.Refuse(BadParameter, "%.40q is not an entity: use one of %s", entity, comarc.Entities())
		}
	}
	r.Limit, r.Lang = cmp.Or(r.Limit, defaultLimit), cmp.Or(r.Lang, comarc.Slovene)
	return nil
}
