package match

import (
	"slices"

	"github.com/kazalka/kazalka/comarc"
)

// Only records that share a key are compared. A key that many share is too weak
// to make a pair likely, so a loose key is dropped beyond looseBlock records.
// Under a tight key each record then meets its next few neighbours, which is
// enough to chain many copies into a group. Either way the comparisons of one
// record are bounded, and the scan is linear.
const (
	looseBlock = 16
	tightBlock = 32
	neighbours = 3
	// keyWords is how many surnames and forenames of a name make keys.
	keyWords = 3
)

// A pass is one way of making keys.
type pass struct {
	tight bool
	// variants says whether variant forms make keys too.
	variants       bool
	person, phrase func(keys []hash, p *profile, n *name) []hash
}

var passes = []pass{
	{tight: true, variants: true, person: wholeName, phrase: wholePhrase},
	{tight: true, person: identifierKeys, phrase: identifierKeys},
	{tight: true, variants: true, person: datedName},
	{variants: true, person: soundPairs, phrase: stemmedPhrase},
	{person: clippedSurname, phrase: allButOneWord},
	{person: surnameAndInitial, phrase: phraseInitials},
	{person: surnameAndForenameForms, phrase: adjacentWords},
	{person: surnameOpening},
	{person: surnameAlone},
	{person: yearAndWord},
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
		switch {
		case !ps.tight && size > looseBlock:
			continue
		case size > tightBlock:
			reach = neighbours
		}
		for i, first := range block {
			for _, second := range block[i+1 : min(size, i+1+reach)] {
				if !visit(int(first%MaxRecords), int(second%MaxRecords)) {
					return
				}
			}
		}
	}
}
