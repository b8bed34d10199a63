package index

import (
	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index/internal/inverted"
)

// Sketch is an access point in 128 bits: enough to filter, count and order
// thousands of matches, so that cards are fetched only for the page shown.
// Its members lie as the bitField constants say.
type Sketch struct{ bits inverted.Payload }

// bitField is a member's place: word<<16 | shift<<8 | width.
type bitField uint32

const (
	recordBits      bitField = 32<<8 | 32
	pointBits       bitField = 20<<8 | 12
	dbBits          bitField = 10<<8 | 10
	entityBits      bitField = 6<<8 | 4
	pointEntityBits bitField = 2<<8 | 4
	roleBits        bitField = 0<<8 | 2

	typeBits      bitField = 1<<16 | 62<<8 | 2 // from 1, which keeps this word from being zero
	wordsBits     bitField = 1<<16 | 58<<8 | 4
	weightBits    bitField = 1<<16 | 55<<8 | 3
	retiredBits   bitField = 1<<16 | 54<<8 | 1
	additionsBits bitField = 1<<16 | 53<<8 | 1
	marksBits     bitField = 1<<16 | 45<<8 | 8
	entryBits     bitField = 1<<16 | 36<<8 | digestWidth
	nameBits      bitField = 1<<16 | 27<<8 | digestWidth
	initialsBits  bitField = 1<<16 | 0<<8 | 27

	digestWidth = 9
	maxPoints   = 1 << 12
)

func (s Sketch) get(f bitField) int {
	return int(s.bits[f>>16] >> (f >> 8 & 0xff) & (1<<(f&0xff) - 1))
}

func (s *Sketch) set(f bitField, value int) {
	s.bits[f>>16] |= uint64(value) & (1<<(f&0xff) - 1) << (f >> 8 & 0xff)
}

// Record is the number of the record's [Card].
func (s Sketch) Record() uint32 { return uint32(s.get(recordBits)) }

// Point is the access point's place on the card.
func (s Sketch) Point() int { return s.get(pointBits) }

// Entity is the kind of the record's heading.
func (s Sketch) Entity() comarc.Entity { return entityCodes[s.get(entityBits)] }

// PointEntity is the kind of the access point, which may differ.
func (s Sketch) PointEntity() comarc.Entity { return entityCodes[s.get(pointEntityBits)] }

// Type is the record's type.
func (s Sketch) Type() comarc.RecordType { return typeCodes[s.get(typeBits)-1] }

// Field is the field of the access point's role.
func (s Sketch) Field() Field { return Field(s.get(roleBits)) }

// Weight is the card's.
func (s Sketch) Weight() int { return s.get(weightBits) }

// Retired reports whether the record was merged or split.
func (s Sketch) Retired() bool { return s.get(retiredBits) == 1 }

// Words counts the words of the name itself, up to fifteen.
func (s Sketch) Words() int { return s.get(wordsBits) }

// HasAdditions reports whether dates or qualifiers go with the name.
func (s Sketch) HasAdditions() bool { return s.get(additionsBits) == 1 }

// Marks are the diacritics and script of the name as written.
func (s Sketch) Marks() analyzer.Marks { return analyzer.Marks(s.get(marksBits)) }

// Entry is the digest of the word that the name files under.
func (s Sketch) Entry() Digest { return Digest(s.get(entryBits)) }

// Name is the digest of all the name's words.
func (s Sketch) Name() Digest { return Digest(s.get(nameBits)) }

// Initials are those of the name's words.
func (s Sketch) Initials() Initials { return Initials(s.get(initialsBits)) }

// Digest is a short hash of some terms, in any order. Equal digests are a
// strong hint of equal terms, never proof.
type Digest uint16

// With adds a term to the digest.
func (d Digest) With(term string) Digest {
	hash := uint32(2166136261)
	for i := range len(term) {
		hash = (hash ^ uint32(term[i])) * 16777619
	}
	return (d + Digest(hash*2654435761>>(32-digestWidth))) % (1 << digestWidth)
}

// Initials is the set of letters that some terms begin with, and whether any
// letter begins two of them.
type Initials uint32

const repeatedInitial Initials = 1 << 26

// With adds a term's initial to the set. Only a to z count.
func (i Initials) With(term string) Initials {
	letter := term[0] - 'a'
	switch {
	case letter >= 26:
		return i
	case i&(1<<letter) != 0:
		return i | repeatedInitial
	}
	return i | 1<<letter
}

// Has reports whether the set includes another.
func (i Initials) Has(other Initials) bool { return i&other == other }

func sketchOf(c *Card, n int, p *Point, words []analyzer.Word) Sketch {
	var s Sketch
	var name Digest
	var initials Initials
	count := 0
	for i := range words {
		word := &words[i]
		if !IsName(p.KindOf(word)) {
			s.set(additionsBits, 1)
			continue
		}
		name, initials = name.With(word.Folded), initials.With(word.Folded)
		if count++; count == 1 {
			s.set(entryBits, int(name))
		}
		marks, _ := word.Marks()
		s.set(marksBits, int(marks))
	}
	s.set(recordBits, int(c.Number))
	s.set(pointBits, n)
	s.set(dbBits, c.db)
	s.set(entityBits, codeOf(entityCodes, c.Entity))
	s.set(pointEntityBits, codeOf(entityCodes, p.Entity))
	s.set(roleBits, codeOf(roleCodes[:], p.Role))
	s.set(typeBits, codeOf(typeCodes[:], c.Type)+1)
	s.set(wordsBits, min(count, 15))
	s.set(weightBits, c.Weight)
	s.set(retiredBits, bit(len(c.Successors) > 0))
	s.set(nameBits, int(name))
	s.set(initialsBits, int(initials))
	return s
}

// Sieve lets through the records of some database, entities and type. The zero
// Sieve lets through nothing.
type Sieve struct {
	db              int // -1 for any
	entities, types uint16
}

// Admits reports whether the sketch's record passes.
func (v Sieve) Admits(s Sketch) bool {
	return v.admitsPartition(s.get(dbBits), s.get(entityBits)) && v.types&(1<<(s.get(typeBits)-1)) != 0
}

// AdmitsCard reports whether the card's record passes.
func (v Sieve) AdmitsCard(c *Card) bool {
	return v.admitsPartition(c.db, codeOf(entityCodes, c.Entity)) && v.types&(1<<codeOf(typeCodes[:], c.Type)) != 0
}

func (v Sieve) admitsPartition(db, entity int) bool {
	return (v.db < 0 || v.db == db) && v.entities&(1<<entity) != 0
}
