package z3950

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// A condition is a number in the Bib-1 list of diagnostics.
type condition int

const (
	permanentError       condition = 1
	temporaryError       condition = 2
	unsupportedSearch    condition = 3
	tooManyBooleans      condition = 6
	truncatedTooShort    condition = 9
	queryTooLong         condition = 11
	presentOutOfRange    condition = 13
	beyondMessageSize    condition = 16
	beyondRecordSize     condition = 17
	resultSetAsTerm      condition = 18
	resultSetExists      condition = 21
	badElementSet        condition = 25
	onlyOneElementSet    condition = 26
	resultSetDeleted     condition = 27
	noSuchResultSet      condition = 30
	badQueryType         condition = 107
	malformedQuery       condition = 108
	badOperator          condition = 110
	tooManyDatabases     condition = 111
	badAttributeType     condition = 113
	badUse               condition = 114
	badRelation          condition = 117
	badStructure         condition = 118
	badPosition          condition = 119
	badTruncation        condition = 120
	badAttributeSet      condition = 121
	badCompleteness      condition = 122
	badCombination       condition = 123
	malformedTerm        condition = 125
	badResultSetName     condition = 128
	onlyZeroStep         condition = 205
	cannotSort           condition = 207
	noResultSetToSort    condition = 208
	sortByDatabase       condition = 210
	badSortRelation      condition = 214
	malformedScan        condition = 228
	badTermType          condition = 229
	tooManySetsToSort    condition = 230
	badScanPosition      condition = 233
	databaseDoesNotExist condition = 235
	notInSyntax          condition = 238
	badRecordSyntax      condition = 239
	noAdditionalRanges   condition = 243
	noCompSpec           condition = 244
	noRestriction        condition = 245
	noComplexAttribute   condition = 246
	recordDeleted        condition = 1028
	tooManyTerms         condition = 1029
)

// bib1Conditions are those of package retrieval. Any other is an unsupported search.
var bib1Conditions = map[retrieval.Condition]condition{
	retrieval.BadSyntax:           malformedQuery,
	retrieval.BadBrackets:         malformedQuery,
	retrieval.BadQuotes:           malformedQuery,
	retrieval.QueryTooLong:        queryTooLong,
	retrieval.BadContextSet:       badUse,
	retrieval.BadIndex:            badUse,
	retrieval.BadRelation:         badRelation,
	retrieval.BadRelationModifier: badCombination,
	retrieval.EmptyTerm:           malformedTerm,
	retrieval.BadMask:             badTruncation,
	retrieval.BadMaskPosition:     badTruncation,
	retrieval.MaskedWordTooShort:  truncatedTooShort,
	retrieval.BadAnchor:           badPosition,
	retrieval.BadAnchorPosition:   badPosition,
	retrieval.TooManyBooleans:     tooManyBooleans,
	retrieval.NoProximity:         badOperator,
	retrieval.NoResultSets:        resultSetAsTerm,
	retrieval.RecordGone:          recordDeleted,
	retrieval.UnknownSchema:       badElementSet,
	retrieval.NotInSchema:         notInSyntax,
	retrieval.BadSortSequence:     cannotSort,
	retrieval.TooManyToSort:       cannotSort,
	retrieval.BadSortKey:          cannotSort,
	retrieval.PositionOutOfRange:  badScanPosition,
	retrieval.TooManyTerms:        tooManyTerms,
}

// A diagnostic is an error in Bib-1's terms.
type diagnostic struct {
	condition condition
	details   string
}

func (d diagnostic) Error() string { return fmt.Sprintf("diagnostic %d: %s", d.condition, d.details) }

// diagnose puts any error in Bib-1's terms. The server's own go to the log.
func (s *session) diagnose(err error) diagnostic {
	if d, ok := errors.AsType[diagnostic](err); ok {
		return d
	}
	if d, ok := retrieval.Diagnose(err); ok {
		if condition, known := bib1Conditions[d.Condition]; known {
			return diagnostic{condition, d.Details}
		}
		return diagnostic{unsupportedSearch, d.Error()}
	}
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		return diagnostic{temporaryError, "no answer was found in time"}
	}
	if errors.Is(err, index.ErrIndexing) {
		return diagnostic{temporaryError, err.Error()}
	}
	s.Logger.Error("a Z39.50 request failed", "error", err)
	return diagnostic{permanentError, "the server failed; its log says why"}
}

// diagnostic writes an error in the default format: the list, the condition and details.
func (s *session) diagnostic(tag ber.Tag, err error) ber.Value {
	const bib1, maxDetails = "1.2.840.10003.4.1", 200 // they often quote the request
	d, stringType := s.diagnose(err), ber.GeneralString
	if s.version < 3 {
		stringType = ber.VisibleString
	}
	details := strings.ToValidUTF8(fmt.Sprintf("%.*s", maxDetails, d.details), "?")
	return ber.New(tag, ber.OID(ber.ObjectIdentifier, bib1), ber.Int(ber.Integer, int(d.condition)), ber.String(stringType, details))
}
