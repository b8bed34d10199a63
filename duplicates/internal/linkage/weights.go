package linkage

import "github.com/kazalka/kazalka/comarc"

// listedScore is the least score of a pair that is listed. A body shares a few
// words with a great many others, so it takes more.
func listedScore(entity comarc.Entity) float64 {
	if entity == comarc.Corporate {
		return 0.12
	}
	return 0.03
}

// The scores at which a pair is grouped, and may be called the same.
const (
	groupedScore = 0.5
	sameScore    = 0.98
)

const (
	// thirdCopy is how much rarer a third record of an entity is than a second.
	thirdCopy = 0.05
	// mostCopies is the most records that can share an identifier in earnest.
	mostCopies = 16
	// namesakeCost is the most that two names may differ by and still be taken for each other.
	namesakeCost = 5.0
)

// What it costs, in log-odds, that a variant agrees instead of a heading.
const (
	variantCost        = 1.0
	sharedVariantCost  = 3.5
	variantInitialCost = 2.5
	// variantCredit is how much of the agreement is shown as the variant's.
	variantCredit = 4.0
)

// The weights of the rest of a record, in log-odds.
const (
	secondYearWeight       = 3.0
	dayWeight              = 4.0
	nearDateWeight         = -2.0
	workWeight             = 3.0
	undifferentiatedWeight = -3.0
	// otherNameWeight leaves a shared identifier enough to list a pair.
	otherNameWeight = -2.0
)
