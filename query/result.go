package query

import (
	"github.com/kazalka/kazalka/query/internal/browse"
	"github.com/kazalka/kazalka/query/internal/present"
)

type (
	// Result is a page of hits, best first, one per record.
	Result = present.Result
	// Hit is a live record and the reason that it was found.
	Hit = present.Hit
	// Withdrawn is a term that is no longer in use, and so no hit.
	Withdrawn = present.Withdrawn
	// Match is the part of a record that answered the query.
	Match = present.Match
	// How says in a word what a match took.
	How = present.How
	// Range is a stretch of a text, counted in characters (code points).
	Range = present.Range
	// Reference is a "see" or "see also" reference.
	Reference = present.Reference
	// Facets count a search's hits by their values, commonest first.
	Facets = present.Facets
	// Count is the number of hits that have a value.
	Count = present.Count
	// BrowsePage is a stretch of the alphabetical list.
	BrowsePage = browse.Page
	// BrowseEntry is an authorized form or a reference to one.
	BrowseEntry = browse.Entry
)

// The roles of a match that is not an access point.
const (
	Identifier = present.Identifier
	Note       = present.Note
)

// The kinds of match, from the closest.
const (
	Exact          = present.Exact
	Folded         = present.Folded
	Transliterated = present.Transliterated
	Prefix         = present.Prefix
	Inflected      = present.Inflected
	Respaced       = present.Respaced
	Initials       = present.Initials
	Typo           = present.Typo
	Spelling       = present.Spelling
	Partial        = present.Partial
)
