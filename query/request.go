package query

import (
	"github.com/kazalka/kazalka/comarc"
)

// The limits on one request. Beyond them it is refused with an [*Error].
const (
	MaxLength = 1000  // bytes of query text
	MaxLimit  = 100   // hits or entries on a page
	MaxOffset = 10000 // hits skipped

	maxWords     = 64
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
	// Lang is the language of references; Slovene when empty.
	Lang comarc.Lang
	// Facets asks for counts over all the hits.
	Facets bool
	// Cataloguer opens the scopes that read the cataloguers' fields.
	Cataloguer bool
}

// Filter narrows a request. An empty member lets everything through.
type Filter struct {
	DB       string
	Entities []comarc.Entity
	Type     comarc.RecordType
	Category string
}

// BrowseRequest asks for a page of the alphabetical list.
type BrowseRequest struct {
	// From is the text that the page starts at.
	From string
	// Cursor, the Prev or Next of another page, is used instead of From.
	Cursor   string
	DB       string
	Entities []comarc.Entity
	// Before is how many of the page's entries may precede From.
	Before int
	Limit  int
	Lang   comarc.Lang
}

// Error is a request that cannot be answered as it stands.
type Error struct {
	Cause Cause
	// Message says in English what is wrong.
	Message string
	// Position is the 1-based place of the fault in the query, counted in
	// characters, or 0.
	Position int
}

func (e *Error) Error() string { return e.Message }

// Cause is the kind of an [Error].
type Cause string

// The causes.
const (
	EmptyQuery      Cause = "empty-query"
	QueryTooLong    Cause = "query-too-long"
	QueryTooBroad   Cause = "query-too-broad"
	BadSyntax       Cause = "bad-syntax"
	BadParameter    Cause = "bad-parameter"
	UnknownDatabase Cause = "unknown-database"
	NeedsKey        Cause = "needs-key"
)
