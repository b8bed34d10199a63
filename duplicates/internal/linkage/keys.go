package linkage

import (
	"cmp"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/likeness"
)

// A pass is one way of making blocking keys.
type pass struct {
	// limit is the largest block whose records all meet; see [File.candidates].
	limit int
	tight bool
	// variants says whether variant forms make keys too.
	variants       bool
	person, phrase func(*keyMaker)
}

var passes = []pass{
	{limit: 16, tight: true, variants: true, person: (*keyMaker).wholeName, phrase: (*keyMaker).wholeName},
	{limit: 16, tight: true, variants: true, person: (*keyMaker).datedName},
	{limit: mostCopies, person: (*keyMaker).identifiers, phrase: (*keyMaker).identifiers},
	{limit: 8, variants: true, person: (*keyMaker).forenameForms},
	{limit: 12, person: (*keyMaker).soundPairs},
	{limit: 8, person: (*keyMaker).clippedSurname, phrase: (*keyMaker).allButOneWord},
	{limit: 12, person: (*keyMaker).surnameAndInitial},
	{limit: 6, person: (*keyMaker).surnameOpening, phrase: (*keyMaker).rareWords},
	{limit: 6, person: (*keyMaker).surnameAlone},
}

// How many surnames and forenames, and how many other words, make keys.
const keyNames, keyWords = 3, 8

// keyMaker makes the keys of one form of a name.
type keyMaker struct {
	profile
	// all are the words of the name itself. Of a person's, the surnames come first.
	all, surnames, forenames, additions []*word
	years, keys                         []hash
}

func (k *keyMaker) take(n *name) {
	k.all, k.additions, k.years, k.keys = k.all[:0], k.additions[:0], k.years[:0], k.keys[:0]
	entry := 0
	for i, w := range n.words {
		switch t := &n.Tokens[i]; {
		case w.small && len(n.words) > 2 && !t.Is(likeness.Capitals):
		case !t.IsName():
			k.additions = append(k.additions, w)
		default:
			k.all, entry = append(k.all, w), entry+bit(t.Part == comarc.EntryElement)
		}
	}
	k.surnames, k.forenames = k.all[:entry], k.all[entry:]
	if last := len(k.all) - 1; last > 0 && (entry == 0 || entry > last) { // in direct order
		k.surnames, k.forenames = k.all[last:], k.all[:last]
	}
	k.surnames, k.forenames = first(keyNames, k.surnames), first(keyNames, k.forenames)
	for i, d := range [...]likeness.Date{k.birth, k.death} {
		if d.Known && d.First == d.Last {
			k.years = append(k.years, hash(i).with(hash(d.First)))
		}
	}
}

func first[T any](n int, list []T) []T { return list[:min(n, len(list))] }

// cross adds a key for each of one list with each of another, in either order.
func (k *keyMaker) cross(x, y []hash) {
	for _, a := range x {
		for _, b := range y {
			k.keys = append(k.keys, min(a, b).with(max(a, b)))
		}
	}
}

// pair crosses one kind of key of each surname with another of each of some words.
func (k *keyMaker) pair(ofSurname keyKind, words []*word, ofWord keyKind) {
	for _, surname := range k.surnames {
		for _, w := range words {
			k.cross(surname.key(ofSurname), w.key(ofWord))
		}
	}
}

// bag is a key of some words, whatever their order.
func bag(words []*word, kind keyKind) (sum hash) {
	for _, w := range words {
		for _, key := range first(1, w.key(kind)) {
			sum += key
		}
	}
	return sum
}

// wholeName finds the same words in either folding, and names that are spaced differently.
func (k *keyMaker) wholeName() {
	var alt, joined hash
	for _, w := range k.all {
		alt += w.key(foldings)[len(w.key(foldings))-1]
		for i := range len(w.Folded) {
			joined = joined*1099511628211 + hash(w.Folded[i])
		}
	}
	k.keys = append(k.keys, bag(k.all, foldings), bag(k.all, foldings)+bag(k.additions, foldings), alt, joined)
}

func (k *keyMaker) identifiers() {
	for _, id := range k.profile.identifiers {
		k.keys = append(k.keys, id.key)
	}
}

// datedName finds the one duplicate among hundreds of namesakes.
func (k *keyMaker) datedName() { k.cross(k.years, []hash{bag(k.all, foldings)}) }

// forenameForms finds Janez under Johann, and longer names under shorter.
func (k *keyMaker) forenameForms() { k.pair(foldings, k.forenames, forenames) }

// soundPairs finds a surname and a forename that sound alike, swapped or not.
func (k *keyMaker) soundPairs() {
	k.pair(skeletons, k.forenames, skeletons)
	// The first part of a double surname often strays among the forenames.
	for i := 1; i < len(k.forenames); i++ {
		k.cross(k.forenames[0].key(skeletons), k.forenames[i].key(skeletons))
	}
}

// clippedSurname lets one consonant of the surname be added, lost or replaced.
func (k *keyMaker) clippedSurname() {
	k.pair(clipped, first(1, k.forenames), skeletons)
	k.pair(skeletons, first(1, k.forenames), skeletons)
}

func (k *keyMaker) surnameAndInitial() {
	k.pair(skeletons, first(1, k.forenames), onsets)
	k.pair(foldings, first(1, k.forenames), onsets)
}

// surnameOpening finds surnames whose endings are spelled but not spoken.
func (k *keyMaker) surnameOpening() {
	k.pair(openings, first(1, k.forenames), skeletons)
	for _, w := range k.surnames {
		k.cross(w.key(openings), k.years)
	}
}

func (k *keyMaker) surnameAlone() {
	for _, w := range k.surnames {
		k.keys = append(append(k.keys, w.key(skeletons)...), w.key(foldings)...)
	}
}

// allButOneWord finds words in other inflections, scripts and languages, and lets
// one be misspelled, abbreviated or missing. A lone word may lose a consonant instead.
func (k *keyMaker) allButOneWord() {
	whole := bag(k.all, senses)
	k.keys = append(k.keys, whole, bag(k.all, skeletons), bag(k.all, stems))
	for i, w := range k.all {
		if len(k.all) == 1 {
			k.keys = append(append(k.keys, w.key(skeletons)...), w.key(clipped)...)
		} else {
			k.keys = append(k.keys, whole-bag(k.all[i:i+1], senses))
		}
	}
}

// rareWords finds a body by one of its rarest words, by two, or by one and its town.
func (k *keyMaker) rareWords() {
	if k.entity != comarc.Corporate {
		return
	}
	slices.SortStableFunc(k.all, func(x, y *word) int { return cmp.Compare(y.Rarity(nil), x.Rarity(nil)) })
	k.all = append(first(keyWords, k.all), first(2, k.additions)...)
	for i, w := range k.all {
		k.keys = append(append(k.keys, w.key(senses)...), w.key(foldings)[0])
		for _, rarer := range k.all[:i] {
			k.cross(w.key(senses), rarer.key(senses))
		}
	}
}
