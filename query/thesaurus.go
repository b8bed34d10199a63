package query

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
