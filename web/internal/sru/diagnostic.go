package sru

import (
	"encoding/xml"
	"errors"
	"fmt"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

// A condition is a number in the standard list, info:srw/diagnostic/1.
type condition int

const (
	systemError          condition = 1
	unavailable          condition = 2
	badOperation         condition = 4
	badVersion           condition = 5
	badParameterValue    condition = 6
	missingParameter     condition = 7
	badParameter         condition = 8
	badSyntax            condition = 10
	queryTooLong         condition = 12
	badBrackets          condition = 13
	badQuotes            condition = 14
	badContextSet        condition = 15
	badIndex             condition = 16
	badRelation          condition = 19
	badRelationModifier  condition = 20
	emptyTerm            condition = 27
	badMask              condition = 28
	maskedWordTooShort   condition = 29
	badAnchor            condition = 31
	tooManyBooleans      condition = 38
	noProximity          condition = 39
	badBooleanModifier   condition = 46
	cannotProcess        condition = 47
	badMaskPosition      condition = 49
	noResultSets         condition = 50
	startOutOfRange      condition = 61
	recordGone           condition = 65
	unknownSchema        condition = 66
	notInSchema          condition = 67
	badPacking           condition = 71
	noXPath              condition = 72
	noSort               condition = 80
	noStylesheets        condition = 110
	positionOutOfRange   condition = 120
	tooManyTerms         condition = 121
	databaseDoesNotExist condition = 235
)

var messages = [...]string{
	systemError:          "General system error",
	unavailable:          "System temporarily unavailable",
	badOperation:         "Unsupported operation",
	badVersion:           "Unsupported version",
	badParameterValue:    "Unsupported parameter value",
	missingParameter:     "Mandatory parameter not supplied",
	badParameter:         "Unsupported parameter",
	badSyntax:            "Query syntax error",
	queryTooLong:         "Too many characters in query",
	badBrackets:          "Invalid or unsupported use of parentheses",
	badQuotes:            "Invalid or unsupported use of quotes",
	badContextSet:        "Unsupported context set",
	badIndex:             "Unsupported index",
	badRelation:          "Unsupported relation",
	badRelationModifier:  "Unsupported relation modifier",
	emptyTerm:            "Empty term unsupported",
	badMask:              "Masking character not supported",
	maskedWordTooShort:   "Masked words too short",
	badAnchor:            "Anchoring character not supported",
	tooManyBooleans:      "Too many boolean operators in query",
	noProximity:          "Proximity not supported",
	badBooleanModifier:   "Unsupported boolean modifier",
	cannotProcess:        "Cannot process query",
	badMaskPosition:      "Masking character in unsupported position",
	noResultSets:         "Result sets not supported",
	startOutOfRange:      "First record position out of range",
	recordGone:           "Record does not exist",
	unknownSchema:        "Unknown schema for retrieval",
	notInSchema:          "Record not available in this schema",
	badPacking:           "Unsupported record packing",
	noXPath:              "XPath retrieval unsupported",
	noSort:               "Sort not supported",
	noStylesheets:        "Stylesheets not supported",
	positionOutOfRange:   "Response position out of range",
	tooManyTerms:         "Too many terms requested",
	databaseDoesNotExist: "Database does not exist",
}

// A diagnostic is an error in SRU's own terms.
type diagnostic struct {
	condition condition
	details   string
}

func (d diagnostic) Error() string { return messages[d.condition] + ": " + d.details }

// diagnose puts any error in SRU's terms.
func diagnose(c *gin.Context, err error) diagnostic {
	if d, ok := errors.AsType[diagnostic](err); ok {
		return d
	}
	for cause, condition := range map[error]condition{
		cql.ErrSyntax: badSyntax, cql.ErrBrackets: badBrackets, cql.ErrQuotes: badQuotes, cql.ErrBooleans: tooManyBooleans,
	} {
		if errors.Is(err, cause) {
			return diagnostic{condition, err.Error()}
		}
	}
	problem := site.Explain(c, err)
	d := diagnostic{systemError, problem.Detail}
	switch {
	case problem.Cause == query.EmptyQuery:
		d.condition = emptyTerm
	case problem.Cause == query.QueryTooLong, problem.Status == http.StatusRequestEntityTooLarge:
		d.condition = queryTooLong
	case problem.Cause == query.QueryTooBroad:
		d.condition = maskedWordTooShort
	case problem.Cause != "":
		d.condition = cannotProcess
	case problem.Status == http.StatusServiceUnavailable:
		d.condition = unavailable
	}
	return d
}

type diagnosticXML struct {
	XMLName xml.Name
	URI     string `xml:"uri"`
	Details string `xml:"details,omitempty"`
	Message string `xml:"message"`
}

func (d diagnostic) in(v version) diagnosticXML {
	const maxDetails = 200 // they often quote the request
	return diagnosticXML{
		XMLName: xml.Name{Space: v.pick(diagnosticNamespace1, diagnosticNamespace2), Local: "diagnostic"},
		URI:     fmt.Sprintf("info:srw/diagnostic/1/%d", d.condition),
		Details: fmt.Sprintf("%.*s", maxDetails, d.details),
		Message: messages[d.condition],
	}
}
