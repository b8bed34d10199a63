package query

import (
	"context"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/thesaurus"
)

type (
	// Entry is a record with its links followed.
	Entry = thesaurus.Entry
	// Link leads from one record to a live one in the same database.
	Link = thesaurus.Link
	// Ancestry is the ways up from a term.
	Ancestry = thesaurus.Ancestry
	// Subtree is the terms below a term, level by level, each once.
	Subtree = thesaurus.Subtree
	// Descendant is a term in a [Subtree].
	Descendant = thesaurus.Descendant
)

func (s *Searcher) file() thesaurus.File { return thesaurus.File{Index: s.ix, With: s.with} }

// Entry returns a record, live or not, with its links followed in both
// directions. It fails with [index.ErrNotFound].
func (s *Searcher) Entry(ctx context.Context, k index.Key) (*Entry, error) {
	return s.file().Entry(ctx, k)
}

// Paths returns every way from a top term down to the record.
func (s *Searcher) Paths(ctx context.Context, k index.Key) (Ancestry, error) {
	return s.file().Paths(ctx, k)
}

// Descendants returns the terms below the record, down to depth levels and up
// to limit terms. Zero means all levels, and 10,000 terms, which is the most.
func (s *Searcher) Descendants(ctx context.Context, k index.Key, depth, limit int) (Subtree, error) {
	return s.file().Descendants(ctx, k, depth, limit)
}
