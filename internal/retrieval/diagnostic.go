package retrieval

import (
	"errors"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
)

// A Condition is a number in SRU's list of diagnostics, info:srw/diagnostic/1.
type Condition int

// The conditions that are reported.
const (
	SystemError          Condition = 1
	Unavailable          Condition = 2
	BadOperation         Condition = 4
	BadVersion           Condition = 5
	BadParameterValue    Condition = 6
	MissingParameter     Condition = 7
	BadParameter         Condition = 8
	BadSyntax            Condition = 10
	QueryTooLong         Condition = 12
	BadBrackets          Condition = 13
	BadQuotes            Condition = 14
	BadContextSet        Condition = 15
	BadIndex             Condition = 16
	BadRelation          Condition = 19
	BadRelationModifier  Condition = 20
	EmptyTerm            Condition = 27
	BadMask              Condition = 28
	MaskedWordTooShort   Condition = 29
	BadAnchor            Condition = 31
	BadAnchorPosition    Condition = 32
	TooManyBooleans      Condition = 38
	NoProximity          Condition = 39
	BadBooleanModifier   Condition = 46
	CannotProcess        Condition = 47
	BadMaskPosition      Condition = 49
	NoResultSets         Condition = 50
	StartOutOfRange      Condition = 61
	RecordGone           Condition = 65
	UnknownSchema        Condition = 66
	NotInSchema          Condition = 67
	BadPacking           Condition = 71
	NoXPath              Condition = 72
	BadSortSequence      Condition = 82
	TooManyToSort        Condition = 83
	BadSortKey           Condition = 88
	BadSortDirection     Condition = 90
	NoStylesheets        Condition = 110
	PositionOutOfRange   Condition = 120
	TooManyTerms         Condition = 121
	DatabaseDoesNotExist Condition = 235
)

var messages = [...]string{
	SystemError:          "General system error",
	Unavailable:          "System temporarily unavailable",
	BadOperation:         "Unsupported operation",
	BadVersion:           "Unsupported version",
	BadParameterValue:    "Unsupported parameter value",
	MissingParameter:     "Mandatory parameter not supplied",
	BadParameter:         "Unsupported parameter",
	BadSyntax:            "Query syntax error",
	QueryTooLong:         "Too many characters in query",
	BadBrackets:          "Invalid or unsupported use of parentheses",
	BadQuotes:            "Invalid or unsupported use of quotes",
	BadContextSet:        "Unsupported context set",
	BadIndex:             "Unsupported index",
	BadRelation:          "Unsupported relation",
	BadRelationModifier:  "Unsupported relation modifier",
	EmptyTerm:            "Empty term unsupported",
	BadMask:              "Masking character not supported",
	MaskedWordTooShort:   "Masked words too short",
	BadAnchor:            "Anchoring character not supported",
	BadAnchorPosition:    "Anchoring character in unsupported position",
	TooManyBooleans:      "Too many boolean operators in query",
	NoProximity:          "Proximity not supported",
	BadBooleanModifier:   "Unsupported boolean modifier",
	CannotProcess:        "Cannot process query",
	BadMaskPosition:      "Masking character in unsupported position",
	NoResultSets:         "Result sets not supported",
	StartOutOfRange:      "First record position out of range",
	RecordGone:           "Record does not exist",
	UnknownSchema:        "Unknown schema for retrieval",
	NotInSchema:          "Record not available in this schema",
	BadPacking:           "Unsupported record packing",
	NoXPath:              "XPath retrieval unsupported",
	BadSortSequence:      "Unsupported sort sequence",
	TooManyToSort:        "Too many records to sort",
	BadSortKey:           "Unsupported path for sort",
	BadSortDirection:     "Unsupported direction",
	NoStylesheets:        "Stylesheets not supported",
	PositionOutOfRange:   "Response position out of range",
	TooManyTerms:         "Too many terms requested",
	DatabaseDoesNotExist: "Database does not exist",
}

// Message is the standard's wording.
func (c Condition) Message() string { return messages[c] }

// With makes a diagnostic.
func (c Condition) With(details string) Diagnostic { return Diagnostic{c, details} }

// A Diagnostic says why a request is refused.
type Diagnostic struct {
	Condition Condition
	Details   string
}

func (d Diagnostic) Error() string { return d.Condition.Message() + ": " + d.Details }

// Diagnose names the request's fault behind err. It is false for the server's own.
func Diagnose(err error) (Diagnostic, bool) {
	if d, ok := errors.AsType[Diagnostic](err); ok {
		return d, true
	}
	for cause, condition := range map[error]Condition{
		cql.ErrSyntax: BadSyntax, cql.ErrBrackets: BadBrackets, cql.ErrQuotes: BadQuotes, cql.ErrBooleans: TooManyBooleans,
	} {
		if errors.Is(err, cause) {
			return condition.With(err.Error()), true
		}
	}
	refusal, ok := errors.AsType[*query.Error](err)
	if !ok {
		return Diagnostic{}, false
	}
	condition := CannotProcess
	switch refusal.Cause {
	case query.EmptyQuery:
		condition = EmptyTerm
	case query.QueryTooLong:
		condition = QueryTooLong
	case query.QueryTooBroad:
		condition = MaskedWordTooShort
	case query.TooManyToSort:
		condition = TooManyToSort
	}
	return condition.With(refusal.Message), true
}
