package cql

// Query is a parsed query.
type Query struct {
	Root Node
	Sort []SortKey
}

// Node is a [Clause] or a [Boolean].
type Node interface{ node() }

// Clause is a search clause. A bare term has the index [ServerChoice] and the
// relation "=".
type Clause struct {
	Index     Name
	Relation  Name
	Modifiers []Modifier
	// Terms are without their quotes, but keep their backslashes, which tell a
	// literal * from a masking one. There is at least one.
	Terms []string
}

// ServerChoice is the index of a bare term.
const ServerChoice = "cql.serverChoice"

// Boolean joins two nodes.
type Boolean struct {
	// Op is "and", "or", "not" or "prox".
	Op          string
	Modifiers   []Modifier
	Left, Right Node
}

// Name is an index or a relation.
type Name struct {
	// Text is the name as written, with any prefix.
	Text string
	// Set is the context set that the query itself assigned to the name's
	// prefix, or "".
	Set string
}

// Modifier is /Name, or /Name Comparison Value.
type Modifier struct{ Name, Comparison, Value string }

// SortKey is one key after sortBy.
type SortKey struct {
	Index     string
	Modifiers []Modifier
}

func (Clause) node()  {}
func (Boolean) node() {}
