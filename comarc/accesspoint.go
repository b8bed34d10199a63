package comarc

// AccessPoint is one form of a name, title or term.
type AccessPoint struct {
	Role   Role
	Tag    string
	Entity Entity
	// Text is the display form: NFC, punctuated, without non-sorting marks.
	Text string
	// Parts divide Text, in order. Generated punctuation lies between them.
	Parts []Part

	// Relation is what this tracing is to the heading.
	Relation Relation
	// Instruction, when set, replaces the phrase that Relation generates.
	Instruction string
	// Suppressed means that no reference is generated from this tracing.
	Suppressed bool

	// Link is the id of this form's own record in the same file.
	Link string
	// System and SystemID place the form in another vocabulary.
	System, SystemID string
	// Language is an ISO 639-2 code, and Script a COMARC script code.
	Language, Script string
}

// Role is what an access point is to its record.
type Role string

// The roles: blocks 2XX, 4XX, 5XX and 7XX.
const (
	Preferred     Role = "preferred"
	Variant       Role = "variant"
	Related       Role = "related"
	OtherLanguage Role = "other-language"
)

// Relation is a COMARC/A $5 code, such as "f" or "xxxj", or empty.
type Relation string

// The relations that make a thesaurus.
const (
	Broader     Relation = "g"
	Narrower    Relation = "h"
	OtherRules  Relation = "n"
	RelatedTerm Relation = "z"
)

// Part is a stretch of an access point's text that has one function.
type Part struct {
	Kind PartKind
	Span
}

// PartKind is the function of a [Part].
type PartKind uint8

// The kinds of part.
const (
	// EntryElement is what the heading files under: a surname, a term.
	EntryElement PartKind = iota
	// Forenames are the rest of a personal name.
	Forenames
	// Subordinate is any other part of the name itself: a subordinate body, the
	// title in a name/title, a regnal number.
	Subordinate
	// Subdivision is a form, topical, geographical or chronological one.
	Subdivision
	// Qualifier is a cataloguer's addition other than dates, including a
	// meeting's number and place, and a bracketed ending of the entry element.
	Qualifier
	// Dates are life dates, or the year of a meeting or a work.
	Dates
	// NonSorting is shown but not filed on.
	NonSorting
)

// Lang is the tag of a language that generated phrases exist in: "sl", "en",
// "hr", "sr", "sr-Latn", "mk", "bg" or "sq".
type Lang string

// Two of the languages of references and labels.
const (
	Slovene Lang = "sl"
	English Lang = "en"
)
