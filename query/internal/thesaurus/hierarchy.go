package thesaurus

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// The limits on a walk through a thesaurus, far above what a real one needs.
const (
	maxPaths       = 64
	maxPathLength  = 32
	maxDescendants = 10_000
)

// Ancestry is the ways up from a term.
type Ancestry struct {
	// Paths each run from a top term down to the term itself, so a top term has
	// one path of one link. A path stops short of a cycle or a missing record.
	Paths [][]Link `json:"paths"`
	// Truncated means that there are more paths, or longer ones.
	Truncated bool `json:"truncated"`
}

// Subtree is the terms below a term, level by level, each once.
type Subtree struct {
	Terms []Descendant `json:"terms"`
	// Truncated means that the limit on terms cut the list short.
	Truncated bool `json:"truncated"`
}

// Descendant is a term in a [Subtree].
type Descendant struct {
	Link
	// Parent is the id of the term that it was reached from, and Depth is 1
	// for a term directly below the first.
	Parent string `json:"parent"`
	Depth  int    `json:"depth"`
	// Leaf means that it has no narrower terms.
	Leaf bool `json:"leaf"`
}

// Paths returns every way from a top term down to the record.
func (s File) Paths(ctx context.Context, k index.Key) (Ancestry, error) {
	e, err := s.Read(k)
	if err != nil {
		return Ancestry{}, err
	}
	var ancestry Ancestry
	// Every branch that climb takes ends in a path, so the limits on paths also
	// bound the work.
	var climb func(trail []Link) error
	climb = func(trail []Link) error {
		above, _, err := s.step(ctx, trail[len(trail)-1].Key(), comarc.Broader)
		if err != nil {
			return err
		}
		above = slices.DeleteFunc(above, func(parent Link) bool {
			return slices.ContainsFunc(trail, func(l Link) bool { return l.ID == parent.ID })
		})
		if len(above) == 0 || len(trail) == maxPathLength {
			path := slices.Clone(trail)
			slices.Reverse(path)
			ancestry.Paths = append(ancestry.Paths, path)
			ancestry.Truncated = ancestry.Truncated || len(above) > 0
			return nil
		}
		for _, parent := range above {
			if len(ancestry.Paths) == maxPaths {
				ancestry.Truncated = true
				break
			}
			if err := climb(append(trail, parent)); err != nil {
				return err
			}
		}
		return nil
	}
	err = climb([]Link{e.link()})
	return ancestry, err
}

// Descendants returns the terms below the record, down to depth levels and up
// to limit terms. Zero means all levels, and 10,000 terms, which is the most.
func (s File) Descendants(ctx context.Context, k index.Key, depth, limit int) (Subtree, error) {
	if depth < 0 || limit < 0 || limit > maxDescendants {
		return Subtree{}, syntax.Refuse(syntax.BadParameter, "the depth cannot be negative, and the limit must be from 1 to %d", maxDescendants)
	}
	limit = cmp.Or(limit, maxDescendants)
	terms := []Descendant{{Link: Link{DB: k.DB, ID: k.ID}}}
	seen := map[string]bool{k.ID: true}
	truncated := false
	for i := 0; i < len(terms); i++ {
		parent := terms[i]
		below, more, err := s.step(ctx, parent.Key(), comarc.Narrower)
		if err != nil && (i == 0 || !errors.Is(err, index.ErrNotFound)) {
			return Subtree{}, err
		}
		terms[i].Leaf = len(below) == 0
		if depth > 0 && parent.Depth == depth {
			continue
		}
		truncated = truncated || more
		for _, child := range below {
			if seen[child.ID] {
				continue
			}
			if len(terms) > limit {
				truncated = true
				break
			}
			seen[child.ID] = true
			terms = append(terms, Descendant{Link: child, Parent: parent.ID, Depth: parent.Depth + 1})
		}
	}
	return Subtree{Terms: terms[1:], Truncated: truncated}, nil
}

// step returns the live records one level broader or narrower, whichever of the
// two records states the link, and whether there are more.
func (s File) step(ctx context.Context, k index.Key, direction comarc.Relation) (terms []Link, more bool, err error) {
	e, err := s.Read(k)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, false, err
	}
	if err := s.followTracings(ctx, e, func(r comarc.Relation) bool { return r == direction }); err != nil {
		return nil, false, err
	}
	return slices.DeleteFunc(slices.Concat(e.Broader, e.Narrower), func(l Link) bool { return !l.Found() }), e.Truncated, nil
}
