package index

import (
	"github.com/blevesearch/bleve/v2/analysis/analyzer/keyword"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/inverted"
)

// Field is a field of the bleve index. Each access point is a document of its
// own, so words meet only within one. What belongs to the whole record goes
// with its first access point.
type Field int

// The fields. The first four hold the folded words of access points, by role.
const (
	PreferredField Field = iota
	VariantField
	OtherLanguageField
	RelatedField
	// NoteField holds the stems of public notes.
	NoteField
	// CodeField holds identifiers, codes and links, as [Code.Term] spells them.
	CodeField
	// withdrawnField holds the folded words of withdrawn terms; see [Reader.Withdrawn].
	withdrawnField
)

func fields() []inverted.Field {
	return []inverted.Field{
		PreferredField:     {Name: string(comarc.Preferred), Analyzer: analyzer.Name, Counted: true},
		VariantField:       {Name: string(comarc.Variant), Analyzer: analyzer.Name, Counted: true},
		OtherLanguageField: {Name: string(comarc.OtherLanguage), Analyzer: analyzer.Name, Counted: true},
		RelatedField:       {Name: string(comarc.Related), Analyzer: analyzer.Name, Counted: true},
		NoteField:          {Name: "note", Analyzer: analyzer.SloveneName},
		CodeField:          {Name: "code", Analyzer: keyword.Name},
		withdrawnField:     {Name: "withdrawn", Analyzer: analyzer.Name},
	}
}

// FieldOf returns the field of a role.
func FieldOf(role comarc.Role) Field { return Field(codeOf(roleCodes[:], role)) }

// Code is a kind of term in [CodeField].
type Code string

// The kinds of code.
const (
	NumberCode      Code = "number:" // in another system, ISNI and ORCID included
	ResearcherCode  Code = "researcher:"
	InstitutionCode Code = "institution:"
	LanguageCode    Code = "language:"
	NationalityCode Code = "nationality:"
	CategoryCode    Code = "category:"
	// TopTermCode, with no value, is on a subject term that has no broader one.
	TopTermCode Code = "top:"
	// LinkCode is on a tracing, and holds the id of the record that it names.
	LinkCode Code = "link:"
	// SuccessorCode is on a merged or split record, and holds a successor's id.
	SuccessorCode Code = "successor:"
)

// Term is the term for a value of this kind.
func (c Code) Term(value string) string {
	if c == LinkCode || c == SuccessorCode {
		return string(c) + value
	}
	return string(c) + analyzer.IdentifierKey(value)
}

// identifierCode returns the kind of code that an identifier is.
func identifierCode(id comarc.Identifier) Code {
	if id.Scheme == "researcher" {
		return ResearcherCode
	}
	return NumberCode
}
