package match

// The odds before any evidence, and the scores that they lead to.
const (
	// duplicateShare is the assumed share of records that have a duplicate.
	duplicateShare = 0.3
	// unseenNames pads a small file, in which every name would look common.
	unseenNames = 5000
	// thirdCopy is how much rarer a third record of an entity is than a second.
	thirdCopy = 0.4

	// mostCopies is the most records that can share an identifier in earnest.
	mostCopies = 16

	listedScore  = 0.03
	groupedScore = 0.5
	sameScore    = 0.98
)

// What it costs that two words are alike instead of equal.
const (
	diacriticsCost   = 0.1
	scriptCost       = 0.1
	spacingCost      = 0.7
	forenameFormCost = 1.2
	abbreviationCost = 1.0
	initialCost      = 1.0
	inflectionCost   = 2.5
	typoCost         = 4.0

	// Another spelling costs a base, and a slope times its distance in sound,
	// which is scaled to a word of usualLength letters.
	spellingCost    = 1.0
	spellingSlope   = 5.0
	transcribeCost  = 0.3
	transcribeSlope = 3.0
	usualLength     = 6.0
	// farthestSound is the scaled distance beyond which words are not alike.
	farthestSound = 1.3
	// establishedCost, times the logarithm of the rarer spelling's count, tells
	// Marko from Mirko: a spelling that many bear is a name of its own.
	establishedCost = 0.6
)

// The parts of a personal name.
const (
	// kinShare is the chance that two people of one surname share a forename
	// because they are related, however rare it is.
	kinShare = 0.006
	// initialShare is the chance that two forenames begin alike.
	initialShare = 0.08
	// laterWordShare discounts a second surname or forename, which tends to go
	// with the first.
	laterWordShare = 0.8

	extraSurnameWeight   = -1.2
	otherSurnameWeight   = -4.0
	extraForenameWeight  = -1.0
	skippedFirstWeight   = -1.0
	otherForenameWeight  = -6.0
	otherMiddleWeight    = -3.8
	noForenameWeight     = -2.0
	swappedWeight        = -2.5
	forenameOrderWeight  = -2.0
	qualifierWeight      = 1.5
	otherQualifierWeight = -3.0
	extraNumeralWeight   = -2.0
)

// What it costs that a variant agrees instead of a heading.
const (
	variantCost        = 1.0
	sharedVariantCost  = 3.5
	variantInitialCost = 3.5
	// variantCredit is how much of the agreement is shown as the variant's.
	variantCredit = 4.0
)

// The headings of other entities. These are made to be unique, so equal ones
// start from fixed odds instead of from the rarity of their words.
const (
	equalTermOdds   = 4.5
	equalNameOdds   = 3.0
	equalFamilyOdds = 1.0

	wordOrderWeight      = -2.0
	extraQualifierWeight = -2.0
	qualifiedTermWeight  = -9.0
	extraNameWordWeight  = -5.5
)

// The rest of a record.
const (
	yearWeight             = 4.2
	secondYearWeight       = 3.0
	dayWeight              = 4.0
	nearDateWeight         = -2.0
	identifierWeight       = 14.0
	sourceWeight           = 3.0
	undifferentiatedWeight = -3.0
	conflictWeight         = -10.0
	// otherNameWeight leaves a shared identifier enough to list a pair.
	otherNameWeight = -2.0
)
