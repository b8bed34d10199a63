package pages

import (
	"github.com/kazalka/kazalka/query"
)

// branch is a term in a tree. One that is not a Leaf and has no Children yet is
// filled when the reader opens it.
type branch struct {
	query.Link
	Leaf     bool
	Children []*branch
}

// tree nests the terms below the one with the id.
func tree(id string, below query.Subtree) []*branch {
	root := &branch{}
	byID := map[string]*branch{id: root}
	for _, term := range below.Terms {
		parent := byID[term.Parent]
		if parent == nil {
			continue
		}
		b := &branch{Link: term.Link, Leaf: term.Leaf}
		parent.Children = append(parent.Children, b)
		if term.Found() {
			byID[term.ID] = b
		}
	}
	return root.Children
}

// withUnlisted adds the narrower terms that have no record, which a subtree
// leaves out.
func withUnlisted(branches []*branch, narrower []query.Link) []*branch {
	for _, link := range narrower {
		if !link.Found() {
			branches = append(branches, &branch{Link: link, Leaf: true})
		}
	}
	return branches
}
