package query

import "github.com/kazalka/kazalka/query/internal/syntax"

type (
	// Expr is an expert query: a [Clause] or a [Boolean]. It matches exactly what
	// it says, after folding; nothing near is added.
	Expr = syntax.Expr
	// Boolean combines the records that two expressions find.
	Boolean = syntax.Boolean
	// Op is a Boolean operator.
	Op = syntax.Op
	// Clause looks for a text in one scope.
	Clause = syntax.Clause
	// Scope is the part of a record that a [Clause] looks in.
	Scope = syntax.Scope
	// Mode is how the words of a [Clause] must occur.
	Mode = syntax.Mode
)

// The operators. Not is binary: the left side's records less the right's.
const (
	And = syntax.And
	Or  = syntax.Or
	Not = syntax.Not
)

// The scopes. From Identifiers on, Text is one value and Mode is ignored.
const (
	AccessPoints      = syntax.AccessPoints
	Qualifiers        = syntax.Qualifiers
	Subdivisions      = syntax.Subdivisions
	Notes             = syntax.Notes
	Identifiers       = syntax.Identifiers
	RecordID          = syntax.RecordID
	OtherSystemNumber = syntax.OtherSystemNumber
	ResearcherCode    = syntax.ResearcherCode
	InstitutionCode   = syntax.InstitutionCode
	Language          = syntax.Language
	Nationality       = syntax.Nationality
	Category          = syntax.Category
	TopTerms          = syntax.TopTerms
	AllRecords        = syntax.AllRecords
)

// The modes.
const (
	AllWords = syntax.AllWords
	AnyWord  = syntax.AnyWord
	Adjacent = syntax.Adjacent
	Whole    = syntax.Whole
	AtStart  = syntax.AtStart
	AtEnd    = syntax.AtEnd
)
