package likeness

// Reason is one thing that two headings have in common, or differ in.
type Reason struct {
	Kind Kind
	// Amount is how much of it there is: a rarity, a distance, a count or a share.
	Amount float32
	// Weight is what it adds to the log-odds.
	Weight float32
	// A and B are the words that it is about, in the first and the second heading.
	A, B Set
	// Conflict marks what cannot be true of one thing.
	Conflict bool
}

// Kind is what a [Reason] is about. Each has a line in weights.txt.
type Kind uint8

// The ways in which words pair, from the closest.
const (
	Exact         Kind = iota
	Diacritics         // they fold alike
	Script             // letter for letter in the other script
	Elision            // one has an elided article
	Prefix             // the typed one is unfinished
	Inflection         // another case or number
	Adjective          // Prešernov, mariborski
	Spacing            // written together and apart
	Initial            // the first heading has only an initial
	HeldInitial        // the second has
	Abbreviation       // Univ., Dept.
	Acronym            // the initials of a run of words
	Typo               // slips of the keyboard
	Numeral            // 2, II, drugi
	Spelling           // by sound, in one script
	Transcription      // by sound, across scripts
	Feminine           // Ivan and Ivana
	ForenameForm       // Janez and Johann
	Clipping           // Sig and Sigmund
	Onset              // forenames that begin alike: Revaz and Rezo
	Translation        // one meaning in the dictionary
	Synonym            // one meaning in one language, or in this file
	Derivation         // one root in one language
	Cognate            // one root in two

	// What a pair is worth, by its rarity.

	Surname
	SecondSurname
	Forename
	MiddleName
	NameWord
	SmallWord
	Addition
	Year
	SharedWords // all the words that agree, by the logarithm of their rarity
	RarestWord  // the rarest of them
	WholeName   // no word of either name is left over

	// What stands in one record's heading only.

	HeldSurname
	HeldForename
	HeldMiddleName
	HeldWord
	HeldSmallWord
	HeldAddition
	HeldNumber
	HeldShare
	HeldGaps
	HeldLead
	HeldTail
	Repeated   // it says again what a paired word does
	OwnAcronym // it is the name's own initials

	// The same, in typed text only.

	TypedSurname
	TypedForename
	TypedMiddleName
	TypedWord
	TypedSmallWord
	TypedAddition
	TypedNumber
	TypedShare
	TypedGaps
	TypedLead
	TypedTail
	TypedRepeated
	TypedOwnAcronym

	// What holds of the headings as wholes.

	Prior           // the file has so many other headings
	HeldUnit        // only one names a subordinate body or a subdivision
	HeldParent      // or the parent
	HeldMeeting     // or the number or year of a meeting
	OtherSurname    // each has a surname that the other lacks
	OtherForename   // or a first forename
	OtherMiddle     // or a later one
	OtherWord       // or a word of the name
	Untranslated    // or does, but they are in two languages
	OtherProperName // or a patron or a place
	OtherAddition   // or an addition
	OtherNumber     // or a number, a sign or a generation
	Negation        // one denies what the other says
	NoSurname       // the surname is not among the pairs
	Swapped         // one's surname is the other's forename
	SurnameFirst    // typed so, without a comma
	LoneWord        // a single pair is all that there is
	WordOrder       // the pairs are in another order
	Possessed       // a word is left over after a possessive
	Declined        // several words of a name are inflected, as they would be together
	Personal        // the typed text looks like a person's name, and the heading is not one

	kinds
	// typed turns a Held kind into its Typed twin.
	typed = TypedSurname - HeldSurname
	// unlike is the way of words that do not pair.
	unlike = kinds
)

var kindNames = [kinds]string{
	"exact", "diacritics", "script", "elision", "prefix", "inflection", "adjective", "spacing", "initial", "held-initial",
	"abbreviation", "acronym", "typo", "numeral", "spelling", "transcription", "feminine", "forename-form", "clipping", "onset",
	"translation", "synonym", "derivation", "cognate",
	"surname", "second-surname", "forename", "middle-name", "name-word", "small-word", "addition", "year",
	"shared-words", "rarest-word", "whole-name",
	"held-surname", "held-forename", "held-middle-name", "held-word", "held-small-word", "held-addition", "held-number",
	"held-share", "held-gaps", "held-lead", "held-tail", "repeated", "own-acronym",
	"typed-surname", "typed-forename", "typed-middle-name", "typed-word", "typed-small-word", "typed-addition", "typed-number",
	"typed-share", "typed-gaps", "typed-lead", "typed-tail", "typed-repeated", "typed-own-acronym",
	"prior", "held-unit", "held-parent", "held-meeting", "other-surname", "other-forename", "other-middle", "other-word",
	"untranslated", "other-proper-name", "other-addition", "other-number", "negation", "no-surname", "swapped", "surname-first",
	"lone-word", "word-order", "possessed", "declined", "personal",
}

func (k Kind) String() string { return kindNames[k] }

// IsWay reports whether the kind is a way in which words pair.
func (k Kind) IsWay() bool { return k < Surname }

// IsAgreement reports whether the kind is the worth of what agrees.
func (k Kind) IsAgreement() bool { return Surname <= k && k <= WholeName }
