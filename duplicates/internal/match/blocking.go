package match

import (
	"slices"

	"github.com/kazalka/kazalka/comarc"
)

// Only records that share a key are compared. A key that many share is too weak
// to make a pair likely, so a block beyond its pass's limit is dropped. In a
// tight pass each of its records meets its next few neighbours instead, which is
// enough to chain many copies into a group. Either way the comparisons of one
// record are bounded, and the scan is linear.
const (
	neighbours = 3
	// keyWords is how many surnames and forenames of a name make keys.
	keyWords = 3
)

// A pass is one way of making keys.
type pass struct {
	limit int
	tight bool
	// variants says whether variant forms make keys, and are compared.
	variants       bool
	person, phrase func(keys []hash, p *profile, n *name) []hash
}

var passes = []pass{
	{limit: 16, tight: true, variants: true, person: wholeName, phrase: wholePhrase},
	{limit: 16, tight: true, variants: true, person: datedName},
	{limit: mostCopies, variants: true, person: identifierKeys, phrase: identifierKeys},
	{limit: 8, variants: true, person: surnameAndForenameForms},
	{limit: 12, person: soundPairs, phrase: stemmedPhrase},
	{limit: 8, person: clippedSurname, phrase: allButOneWord},
	{limit: 12, person: surnameAndInitial, phrase: phraseInitials},
	{limit: 6, person: surnameOpening, phrase: adjacentWords},
	{limit: 6, person: surnameAlone},
	{limit: 6, person: yearAndWord},
}

// An entry holds the high bits of a key above the number of a record, so that
// sorting integers gathers the blocks. Keys that collide only cost comparisons.
const (
	numberBits = 26
	// MaxRecords is the most records that a file may hold.
	MaxRecords = 1 << numberBits
)

// entries returns the keys of all records in a pass, sorted.
func (f *File) entries(ps pass) []uint64 {
	entries := make([]uint64, 0, 2*len(f.profiles))
	var keys []hash
	for number, p := range f.profiles {
		keysOf := ps.phrase
		if p.entity == comarc.Person {
			keysOf = ps.person
		}
		if keysOf == nil {
			continue
		}
		keys = keys[:0]
		for i := range p.names {
			if n := &p.names[i]; len(n.tokens) > 0 && (ps.variants || !n.variant) {
				keys = keysOf(keys, p, n)
			}
		}
		slices.Sort(keys)
		entity := hashOf(string(p.entity))
		for _, key := range slices.Compact(keys) {
			entries = append(entries, uint64(entity.with(key))>>numberBits<<numberBits|uint64(number))
		}
	}
	slices.Sort(entries)
	return slices.Compact(entries)
}

// eachCandidate calls visit with the pairs that a pass proposes, lower number
// first, until it returns false.
func (f *File) eachCandidate(ps pass, visit func(a, b int) bool) {
	for entries := f.entries(ps); len(entries) > 0; {
		size := 1
		for size < len(entries) && entries[size]>>numberBits == entries[0]>>numberBits {
			size++
		}
		block, reach := entries[:size], size
		entries = entries[size:]
		if size > ps.limit {
			if reach = neighbours; !ps.tight {
				continue
			}
		}
		for i, first := range block {
			for _, second := range block[i+1 : min(size, i+1+reach)] {
				a, b := int(first%MaxRecords), int(second%MaxRecords)
				if f.sketches[a].admits(f.sketches[b], f.across) && !visit(a, b) {
					return
				}
			}
		}
	}
}

// sketch is the little that rules most candidates out. Sketches lie side by
// side in memory, so looking at one is far cheaper than fetching a profile.
type sketch struct {
	// born and died are 0 unless they are certain.
	born, died int16
	entity     uint8
	second     bool
	identified bool
}

func newSketch(p *profile) sketch {
	s := sketch{entity: uint8(slices.Index(comarc.Entities(), p.entity)), second: p.second, identified: len(p.identifiers()) > 0}
	if p.birth.exact() {
		s.born = p.birth.first
	}
	if p.death.exact() {
		s.died = p.death.first
	}
	return s
}

func (s sketch) admits(other sketch, across bool) bool {
	if s.entity != other.entity || across && s.second == other.second {
		return false
	}
	otherBirth := s.born != 0 && other.born != 0 && s.born != other.born
	return !otherBirth || s.died != 0 && s.died == other.died || s.identified && other.identified
}
