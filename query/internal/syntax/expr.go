package syntax

import "github.com/kazalka/kazalka/comarc"

// Expr is an expert query: a [Clause] or a [Boolean]. It matches exactly what
// it says, after folding; nothing near is added.
type Expr interface{ expr() }

// Boolean combines the records that two expressions find.
type Boolean struct {
	Op          Op
	Left, Right Expr
}

// Op is a Boolean operator.
type Op uint8

// The operators. Not is binary: the left side's records less the right's.
const (
	And Op = iota
	Or
	Not
)

// Clause looks for a text in one scope.
type Clause struct {
	Scope Scope
	// Roles and Entities limit which access points count. Empty means all.
	Roles    []comarc.Role
	Entities []comarc.Entity
	Mode     Mode
	// Text may end any word with * to truncate it.
	Text string
}

// Scope is the part of a record that a [Clause] looks in.
type Scope uint8

// The scopes. From Identifiers on, Text is one value and Mode is ignored.
const (
	AccessPoints Scope = iota
	Qualifiers         // the additions and places in access points
	Subdivisions       // the subdivisions in access points
	Notes              // public notes
	Identifiers        // the record id and every identifier
	RecordID
	OtherSystemNumber
	ResearcherCode
	InstitutionCode
	Language
	Nationality
	Category
	TopTerms   // the topics and forms that have no broader term; Text is ignored
	AllRecords // every live record; Text is ignored
)

// Mode is how the words of a [Clause] must occur.
type Mode uint8

// The modes.
const (
	AllWords Mode = iota // all, in any order, in one access point
	AnyWord              // at least one
	Adjacent             // side by side, in order
	Whole                // the whole access point, with or without its additions
	AtStart              // side by side, at its start
	AtEnd                // side by side, at its end, with or without its additions
)

func (Boolean) expr() {}
func (Clause) expr()  {}
