package subjects

import (
	"math"
	"slices"

	"github.com/kazalka/kazalka/comarc"
)

// Feature is one thing that is known of every candidate.
type Feature struct {
	Name string
	Bounds
	value func(*candidate) float64
}

// Bounds limit a feature's weights to what holds in any collection. One
// collection may have too few homonyms to show that they matter, or a quirk that
// would turn a feature round.
type Bounds struct{ Min, Max float64 }

var either = Bounds{math.Inf(-1), math.Inf(1)}

func atLeast(w float64) Bounds { return Bounds{w, either.Max} }
func atMost(w float64) Bounds  { return Bounds{either.Min, w} }

// Features are in the order of weights.txt.
var Features = []Feature{
	{"constant", either, func(*candidate) float64 { return 1 }},

	// How often, and where.
	{"weight", atLeast(0), func(c *candidate) float64 { return math.Log(c.weight + 0.1) }},
	{"scarcest-word", atLeast(0), func(c *candidate) float64 { return math.Log1p(float64(c.rarest)) }},
	{"in-title", atLeast(0), func(c *candidate) float64 { return min(1, c.weightWithin(15)) }},
	{"first-place", atMost(0), firstPlace},
	{"spread", atLeast(0), spread},

	// How it is written.
	{"derived", atMost(0), func(c *candidate) float64 { return c.share(func(m *mention) bool { return m.fit == derived }) }},
	{"identical", atLeast(0), func(c *candidate) float64 { return c.share(func(m *mention) bool { return m.fit == identical }) }},
	{"apart", atMost(-0.3), func(c *candidate) float64 { return c.share(func(m *mention) bool { return m.shape == apart }) }},
	{"covered", atMost(0), func(c *candidate) float64 { return c.share(func(m *mention) bool { return m.coveredBy != nil }) }},
	{"variant", atMost(0), func(c *candidate) float64 {
		return c.share(func(m *mention) bool { return m.label.role == comarc.Variant })
	}},
	{"capitalized", atLeast(0), func(c *candidate) float64 {
		return c.share(func(m *mention) bool { return c.text.tokens[m.tokens[0]].capital })
	}},

	// How much the label says.
	{"several-words", atLeast(0.5), func(c *candidate) float64 { return float64(count(len(c.label.words) > 1)) }},
	{"letters", atLeast(0), letters},
	{"everyday", atMost(-0.8), everyday},
	{"homonyms", atMost(-0.5), func(c *candidate) float64 { return math.Log(float64(c.label.homonyms)) }},
	{"qualifier-absent", atMost(0), qualifierAbsent},
	{"common-words", either, commonWords},

	// Whether its neighbours are there too.
	{"broader-present", atLeast(0), func(c *candidate) float64 { return math.Log1p(c.broaderWeight) }},
	{"narrower-present", atLeast(0), func(c *candidate) float64 { return math.Log1p(c.narrowerWeight) }},
	{"related-present", atLeast(0), func(c *candidate) float64 { return math.Log1p(c.relatedWeight) }},

	// How much care the thesaurus has given it.
	{"has-broader", either, func(c *candidate) float64 { return float64(count(len(c.broader) > 0)) }},
	{"narrower-terms", either, func(c *candidate) float64 { return math.Log1p(float64(len(c.narrower))) }},
	{"related-terms", either, func(c *candidate) float64 { return math.Log1p(float64(len(c.related))) }},
	{"variants", either, func(c *candidate) float64 { return math.Log1p(float64(c.variants)) }},
}

func firstPlace(c *candidate) float64 {
	place := len(c.text.tokens)
	if len(c.mentions) > 0 {
		place = int(c.mentions[0].tokens[0])
	}
	return math.Log1p(float64(place) / 10)
}

// spread is the share of the text's twenty parts that mention the term.
func spread(c *candidate) float64 {
	const parts = 20
	var best [parts]float64
	for i := range c.mentions {
		part := int(c.mentions[i].tokens[0]) * parts / len(c.text.tokens)
		best[part] = max(best[part], c.mentions[i].weight())
	}
	sum := 0.0
	for _, weight := range best {
		sum += weight
	}
	return sum / parts
}

func letters(c *candidate) float64 {
	n := 0
	for _, w := range c.label.words {
		n += len(c.text.words[w].Folded)
	}
	return math.Log(float64(min(n, 24)))
}

// everyday is the share of the mentions that are a single everyday word.
func everyday(c *candidate) float64 {
	words := lists()[c.text.language].everyday
	return c.share(func(m *mention) bool { return len(m.tokens) == 1 && words[c.text.tokens[m.tokens[0]].form] })
}

func qualifierAbsent(c *candidate) float64 {
	present := func(w int32) bool { return len(c.text.places[c.text.words[w].root]) > 0 }
	return float64(count(len(c.label.qualifier) > 0 && !slices.ContainsFunc(c.label.qualifier, present)))
}

// commonWords grows with the number of labels that have even the rarest of this one's words.
func commonWords(c *candidate) float64 {
	least := int32(math.MaxInt32)
	for _, w := range c.label.words {
		least = min(least, c.text.rootOf(w).uses)
	}
	return math.Log(float64(least))
}
