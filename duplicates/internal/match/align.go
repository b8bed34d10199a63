package match

import (
	"math/bits"

	"github.com/kazalka/kazalka/duplicates/internal/evidence"
)

// pairing says that some words of one name, nearly always one, stand for some
// words of the other.
type pairing struct {
	a, b set
	likeness
	// gain ranks the pairings that compete for a word.
	gain float64
}

func (s set) first() int { return bits.TrailingZeros32(uint32(s)) }
func (s set) size() int  { return bits.OnesCount32(uint32(s)) }

// alignment is the pairings that were chosen, and the words that they cover.
type alignment struct {
	pairings []pairing
	a, b     set
}

// align takes the best pairings that leave each word in at most one. It returns
// them in the order of the first name, in the memory of the candidates.
func align(candidates []pairing) alignment {
	al := alignment{pairings: candidates[:0]}
	for {
		done, best := len(al.pairings), -1
		for i := done; i < len(candidates); i++ {
			if p := &candidates[i]; p.a&al.a == 0 && p.b&al.b == 0 && (best < 0 || p.gain > candidates[best].gain) {
				best = i
			}
		}
		if best < 0 {
			return al
		}
		candidates[done], candidates[best] = candidates[best], candidates[done]
		al.pairings, al.a, al.b = candidates[:done+1], al.a|candidates[done].a, al.b|candidates[done].b
		for i := done; i > 0 && candidates[i].a < candidates[i-1].a; i-- {
			candidates[i], candidates[i-1] = candidates[i-1], candidates[i]
		}
	}
}

// crossed reports whether the pairings within two sets are in different orders.
func (al alignment) crossed(a, b set) bool {
	var last set
	for _, p := range al.pairings {
		if p.a&a == 0 || p.b&b == 0 {
			continue
		}
		if p.b < last {
			return true
		}
		last = p.b
	}
	return false
}

// appendJoins adds the pairings of one word with two: Mac Donald, Macdonald.
func appendJoins(candidates []pairing, a, b *name, gain float64) []pairing {
	like := likeness{evidence.Spacing, spacingCost}
	for i, x := range a.tokens {
		for j, y := range b.tokens {
			if j+1 < len(b.tokens) && x.class&arabic == 0 && joins(x, y, b.tokens[j+1]) {
				candidates = append(candidates, pairing{1 << i, 3 << j, like, gain})
			}
			if i+1 < len(a.tokens) && y.class&arabic == 0 && joins(y, x, a.tokens[i+1]) {
				candidates = append(candidates, pairing{3 << i, 1 << j, like, gain})
			}
		}
	}
	return candidates
}
