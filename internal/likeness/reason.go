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
	Compound           // one is a part of the other

	// What a pair is worth, by its rarity.

	Surname
	SecondSurname
	Forename
	MiddleName
	NameWord
	SmallWord
	Addition
	Year

	// What stands in one record's heading only.

	HeldSurname
	HeldForename
	HeldMiddleName
	HeldWord
	HeldSmallWord
	HeldUnit
	HeldParent
	HeldAddition
	HeldNumber
	HeldShare
	HeldGaps
	HeldLead
	HeldTail

	// The same, in typed text only.

	TypedSurname
	TypedForename
	TypedMiddleName
	TypedWord
	TypedSmallWord
	TypedUnit
	TypedParent
	TypedAddition
	TypedNumber
	TypedShare
	TypedGaps
	TypedLead
	TypedTail

	// What holds of the headings as wholes.

	Prior          // the file has so many other headings
	UnknownWord    // a typed word that is left over is nowhere in the file
	Uncommon       // a typed word is taken for a much rarer one
	OtherSurname   // each has a surname that the other lacks
	OtherForename  // or a first forename
	OtherMiddle    // or a later one
	OtherWord      // or a word of the name
	Untranslated   // or does, but they are in two languages
	OtherAddition  // or an addition
	OtherNumber    // or a number, a sign or a generation
	Negation       // one denies what the other says
	NoSurname      // the surname is not among the pairs
	Swapped        // one's surname is the other's forename
	SurnameFirst   // typed so, without a comma
	LoneWord       // a single pair is all that there is
	WordOrder      // the pairs are in another order
	Possessed      // a word is left over after a possessive
	SeveralChanges // more than one word had to be respelled
	Declined       // several words of a name are inflected, as they would be together
	OtherScript    // the name is typed in another script than the heading has
	Personal       // the typed text looks like a person's name, and the heading is not one

	// What holds only of two records' headings.

	SharedWords     // all the words that agree, by the logarithm of their rarity
	RarestWord      // the rarest of them
	WholeName       // no word of either name is left over
	LesserShare     // of a name's rarity that is left over: the lesser of the two
	GreaterShare    // and the greater
	OtherRareWord   // the commoner of each side's rarest word that is left over
	OtherKind       // each has a word for a kind of body that the other lacks
	OtherProperName // or a proper name
	Repeated        // a word that is left over says again what a paired one does
	OwnAcronym      // or is the name's own initials
	HeldKind        // or is a kind of body
	HeldAcronym     // or is in capitals
	HeldMeeting     // only one has the number or year of a meeting
	Established     // both spellings of a name have bearers of their own

	kinds
	// typed turns a Held kind into its Typed twin.
	typed = TypedSurname - HeldSurname
	// unlike is the way of words that do not pair.
	unlike = kinds
)

var kindNames = [kinds]string{
	"exact", "diacritics", "script", "elision", "prefix", "inflection", "adjective", "spacing", "initial", "held-initial",
	"abbreviation", "acronym", "typo", "numeral", "spelling", "transcription", "feminine", "forename-form", "clipping", "onset",
	"translation", "synonym", "derivation", "cognate", "compound",
	"surname", "second-surname", "forename", "middle-name", "name-word", "small-word", "addition", "year",
	"held-surname", "held-forename", "held-middle-name", "held-word", "held-small-word", "held-unit", "held-parent",
	"held-addition", "held-number", "held-share", "held-gaps", "held-lead", "held-tail",
	"typed-surname", "typed-forename", "typed-middle-name", "typed-word", "typed-small-word", "typed-unit", "typed-parent",
	"typed-addition", "typed-number", "typed-share", "typed-gaps", "typed-lead", "typed-tail",
	"prior", "unknown-word", "uncommon", "other-surname", "other-forename", "other-middle", "other-word", "untranslated",
	"other-addition", "other-number", "negation", "no-surname", "swapped", "surname-first", "lone-word", "word-order",
	"possessed", "several-changes", "declined", "other-script", "personal",
	"shared-words", "rarest-word", "whole-name", "lesser-share", "greater-share", "other-rare-word", "other-kind", "other-proper-name",
	"repeated", "own-acronym", "held-kind", "held-acronym", "held-meeting", "established",
}

func (k Kind) String() string { return kindNames[k] }

// IsWay reports whether the kind is a way in which words pair.
func (k Kind) IsWay() bool { return k < Surname }

// IsAgreement reports whether the kind is the worth of a pair.
func (k Kind) IsAgreement() bool { return Surname <= k && k <= Year }
