package analyzer

import (
	_ "embed"
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer/internal/phonetic"
)

// cost is a part of a Distance, in hundredths.
type cost = int32

const (
	fullCost cost = phonetic.FullCost
	// literalDistance parts a word that has no phones from every other.
	literalDistance = 10 * fullCost
	phoneLimit      = phonetic.Limit
)

//go:embed sound_costs.txt
var costText string

var costs = func() *phonetic.Costs {
	table, err := phonetic.ReadCosts(costText)
	if err != nil {
		panic("analyzer: sound_costs.txt: " + err.Error())
	}
	return table
}()

// Distance is the cost of the cheapest way to edit one sound into the other. It
// is symmetric and 0 only for equal sounds. A wholly different consonant costs
// 1; vowels, related consonants and the readings of one spelling cost a little.
func Distance(a, b Sound) float32 {
	var m Matcher
	m.setSound(a)
	return toDistance(m.cost(b, math.MaxInt32, 0, false))
}

func toDistance(c cost) float32 { return float32(c) / float32(fullCost) }

// Matcher compares one sound with many others, without allocating.
type Matcher struct {
	sound Sound
	// drop is the cost of leaving out each phone of the sound.
	drop [longestSound]cost
	// least is the least that a phone of another sound can add to the distance.
	least [phoneLimit]uint8
}

// NewMatcher returns a Matcher for a sound.
func NewMatcher(s Sound) *Matcher {
	m := new(Matcher)
	m.setSound(s)
	if s.isLiteral() {
		return m
	}
	m.least = cheapestDrops
	for i := range len(s) {
		swaps := &costs.Swap[s[i]%phoneLimit]
		for p := 0; p < len(phonetic.Names); p += 8 {
			// Eight minima at once: a cost leaves its top bit free to catch the borrow.
			const tops = 0x8080808080808080
			a, b := binary.LittleEndian.Uint64(m.least[p:]), binary.LittleEndian.Uint64(swaps[p:])
			notLess := ((a | tops) - b) & tops
			binary.LittleEndian.PutUint64(m.least[p:], a^(a^b)&(notLess-notLess>>7))
		}
	}
	return m
}

var cheapestDrops = func() (table [phoneLimit]uint8) {
	for p, byPlace := range costs.Drop {
		table[p] = slices.Min(byPlace[:])
	}
	return table
}()

func (m *Matcher) setSound(s Sound) {
	m.sound = s
	if !s.isLiteral() {
		for i := range len(s) {
			m.drop[i] = cost(costs.Drop[s[i]%phoneLimit][phonetic.Place(string(s), i)])
		}
	}
}

// Distance returns the [Distance] to another sound, and true, if it is no more
// than limit. The lower the limit, the sooner it gives up.
func (m *Matcher) Distance(other Sound, limit float32) (float32, bool) {
	most := cost(min(limit, 1000)*float32(fullCost)) + 1 // one more, lest rounding decide
	var least cost
	for i := range len(other) {
		least += cost(m.least[other[i]%phoneLimit])
	}
	if least > most && !other.isLiteral() {
		return 0, false
	}
	if d := toDistance(m.cost(other, most, least, false)); d <= limit {
		return d, true
	}
	return 0, false
}

// Begins is like [Matcher.Distance], but measures to the closest beginning of
// the other sound, as suits a word that is still being typed.
func (m *Matcher) Begins(other Sound, limit float32) (float32, bool) {
	if d := toDistance(m.cost(other, cost(min(limit, 1000)*float32(fullCost))+1, 0, true)); d <= limit {
		return d, true
	}
	return 0, false
}

// cost fills the edit table a row at a time. It stops when a whole row exceeds
// most, counting the least that the rest of the other sound must add, and then
// returns some cost above that. With anyBeginning, it may end at any row.
func (m *Matcher) cost(other Sound, most, rest cost, anyBeginning bool) cost {
	sound := m.sound
	switch {
	case sound == other, anyBeginning && sound != "" && strings.HasPrefix(string(other), string(sound)):
		return 0
	case sound.isLiteral(), other.isLiteral():
		return literalDistance
	}
	var table [longestSound]cost
	row, drops := table[:len(sound)], m.drop[:len(sound)]
	var first, total cost // first is the cell before row[0]
	for j, drop := range drops {
		total += drop
		row[j] = total
	}
	best := cost(math.MaxInt32)
	for i := range len(other) {
		p := other[i] % phoneLimit
		if !anyBeginning {
			rest -= cost(m.least[p])
		}
		swaps, insert := &costs.Swap[p], cost(costs.Drop[p][phonetic.Place(string(other), i)])
		diagonal := first
		first += insert
		left, lowest := first, first
		for j, above := range row {
			left = min(diagonal+cost(swaps[sound[j]%phoneLimit]), above+insert, left+drops[j])
			row[j], diagonal, lowest = left, above, min(lowest, left)
		}
		if anyBeginning || i == len(other)-1 {
			best = min(best, left)
		}
		if lowest+rest > most {
			return min(best, lowest+rest)
		}
	}
	return best
}
