package check

// Finding is one breach of a rule.
type Finding struct {
	// ID is the record's, and Tag the field's; either may be empty.
	ID, Tag string
	// Rule names the kind of breach, for counting and filtering.
	Rule    string
	Message string
	// OtherID is the record that this one clashes with or links to, if there is one.
	OtherID string
}

// String puts the place before the message, and the rule after it.
func (f Finding) String() string {
	place := ""
	if f.ID != "" {
		place = "record " + f.ID + ": "
	}
	if f.Tag != "" {
		place += f.Tag + ": "
	}
	return place + f.Message + " [" + f.Rule + "]"
}

// The rules for one record.
const (
	ruleUnusable         = "unusable"
	ruleMissingField     = "missing-field"
	ruleUnknownField     = "unknown-field"
	ruleRepeatedField    = "repeated-field"
	ruleMisplacedField   = "misplaced-field"
	ruleIndicator        = "indicator"
	ruleMissingSubfield  = "missing-subfield"
	ruleUnknownSubfield  = "unknown-subfield"
	ruleRepeatedSubfield = "repeated-subfield"
	ruleEmptySubfield    = "empty-subfield"
	ruleCode             = "code"
	ruleDate             = "date"
	ruleCheckDigit       = "check-digit"
	ruleInconsistent     = "inconsistent"
)

// The rules for a whole file.
const (
	ruleRepeatedID       = "repeated-id"
	ruleRepeatedHeading  = "repeated-heading"
	ruleVariantIsHeading = "variant-is-heading"
	ruleMissingLink      = "missing-link"
	ruleDeadLink         = "dead-link"
	ruleBroaderCycle     = "broader-cycle"
	ruleSuccessorCycle   = "successor-cycle"
)

// The rules of [File.Advice].
const (
	ruleBroaderAndRelated = "broader-and-related"
	ruleSharedVariant     = "shared-variant"
	ruleNoLinks           = "no-links"
)
