package match

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
)

// likeness is the way in which two words may be one, and what believing it costs.
// The zero value means that they are not alike.
type likeness struct {
	kind evidence.Kind
	cost float64
}

// equal is the kind of words that differ at most in case.
const equal evidence.Kind = "equal"

// mostStrayConsonants is how many consonants that only one of two words has
// still make it worth measuring them.
const mostStrayConsonants = 2

// remembered is the scaled distance between the words with two ids.
type remembered struct {
	a, b     uint32
	distance float32
	typo     bool
}

// folded compares words that fold alike.
func folded(a, b *word) likeness {
	switch {
	case a == b:
		return likeness{equal, 0}
	case !a.equals(b):
		return likeness{}
	case a.cyrillic != b.cyrillic:
		return likeness{evidence.Script, scriptCost}
	}
	return likeness{evidence.Diacritics, diacriticsCost}
}

// spelled compares two spellings by sound and by the slips that would turn one
// into the other. bearers is the number of records with the rarer of them.
func (c *comparer) spelled(a, b *word, bearers int32) likeness {
	m := c.measure(a, b)
	distance := float64(m.distance)
	if a.cyrillic != b.cyrillic {
		if distance > farthestSound {
			return likeness{}
		}
		return likeness{evidence.Script, transcribeCost + transcribeSlope*distance}
	}
	cost := spellingCost + spellingSlope*distance
	if m.typo {
		cost = min(cost, typoCost)
	} else if distance > farthestSound {
		return likeness{}
	}
	if bearers > 1 {
		cost += establishedCost * min(1, 4*distance) * math.Log(float64(bearers))
	}
	return likeness{evidence.Spelling, cost}
}

func (c *comparer) measure(a, b *word) remembered {
	if bits.OnesCount32(a.sure&^b.consonants)+bits.OnesCount32(b.sure&^a.consonants) > mostStrayConsonants {
		return remembered{distance: math.MaxFloat32}
	}
	if a.id > b.id {
		a, b = b, a
	}
	slot := &c.memo[uint64(hash(a.id).with(hash(b.id)))%uint64(len(c.memo))]
	if slot.a == a.id && slot.b == b.id {
		return *slot
	}
	*slot = remembered{a: a.id, b: b.id, distance: math.MaxFloat32}
	if shorter, longer := min(a.letters, b.letters), max(a.letters, b.letters); longer <= 2*shorter+2 && longer < 40 {
		slot.distance = analyzer.Distance(a.sound, b.sound) * float32(math.Sqrt(2*usualLength/float64(shorter+longer)))
		slot.typo = longer >= 5 && longer-shorter <= 1 && analyzer.Typos(a.Folded, b.Folded, 1) <= 1
	}
	return *slot
}

// shortens reports whether a token may be the other one cut short.
func shortens(short, long token) bool {
	return short.letters < long.letters && (strings.HasPrefix(long.Folded, short.Folded) || short.Alt != "" && strings.HasPrefix(long.Alt, short.Alt))
}

// contracts reports whether an abbreviation keeps a word's first and last
// letters and some between, as "Dept." does.
func contracts(short, long token) bool {
	s, l := short.Folded, long.Folded
	if len(s) < 2 || len(s) >= len(l) || s[0] != l[0] || s[len(s)-1] != l[len(l)-1] {
		return false
	}
	for i := range len(s) {
		at := strings.IndexByte(l, s[i])
		if at < 0 {
			return false
		}
		l = l[at+1:]
	}
	return true
}

// feminine reports whether one word is the other with the ending that makes
// Ivana of Ivan and Petrova of Petrov.
func feminine(a, b *word) bool {
	if len(a.Folded) < len(b.Folded) {
		a, b = b, a
	}
	stem, ok := strings.CutSuffix(a.Folded, "a")
	return ok && (stem == b.Folded || stem == strings.TrimSuffix(b.Folded, "o") || stem == strings.TrimSuffix(b.Folded, "i") && strings.HasSuffix(stem, "sk"))
}

func forenameForms(a, b *word) bool {
	return slices.Contains(a.forenames, b.plain) || slices.Contains(b.forenames, a.plain)
}

// joins reports whether a token is two others written together.
func joins(whole, first, second token) bool {
	return len(whole.Folded) == len(first.Folded)+len(second.Folded) &&
		strings.HasPrefix(whole.Folded, first.Folded) && strings.HasSuffix(whole.Folded, second.Folded)
}
