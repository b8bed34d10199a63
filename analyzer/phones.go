package analyzer

import (
	"slices"
	"strings"
)

// phone is an index into phones.
type phone = byte

// phones lists the units of a Sound, vowels first. A name in lower case is a
// sound, spelled as in Slovene. A name in capitals is a Latin spelling that
// languages read differently: it stays undecided, and sound_costs.txt makes it
// cheap against each of its readings.
//
// Skeleton gives the letters that the phone may leave in a key, likeliest first,
// with a dash for none. A digit after one says how unlikely it is.
var phones = [...]struct{ name, skeleton string }{
	{"a", "-"}, {"e", "-"}, {"i", "-"}, {"o", "-"}, {"u", "-"},
	{"y", "-"},     // also ы
	{"ä", "-"},     // also э
	{"ö", "-"},     // also ё
	{"ü", "-"},     // also ю after a consonant
	{"ə", "-"},     // ъ, ă, ë, ı
	{"E", "-"},     // an e that English or French may not say
	{"AI", "-"},    // Kaiser, Blair
	{"AU", "- v4"}, // Braun, Paul, Renault
	{"EA", "-"},    // Dean, Mircea
	{"EE", "-"},    // Green, Beethoven
	{"EI", "-"},    // Klein, Reid, Andrei
	{"EU", "- v4"}, // Neumann, Mathieu, Eugen
	{"IE", "-"},    // Dieter, Pierre
	{"OI", "-"},    // Stoica, Benoit
	{"OO", "-"},    // Cook, Joost
	{"OU", "-"},    // Rousseau, Douglas, Paroubek
	{"Á", "-"},     // either vowel of the -ová that Czech adds to any woman's surname

	{"j", "-"}, {"h", "- k3"},
	{"b", "b"}, {"p", "p"}, {"d", "t"}, {"t", "t"}, {"g", "k"}, {"k", "k"}, {"v", "v"}, {"f", "v"},
	{"m", "m"}, {"n", "n"}, {"l", "l"}, {"r", "r"},
	{"s", "s"}, {"z", "s"}, {"c", "s"}, {"š", "s"}, {"ž", "s"}, {"č", "s"}, {"dž", "s"},
	{"đ", "s t1 k3"},  // also dj and ѓ
	{"щ", "s t1"},     // the second half of щ: č in Russian, t in Bulgarian
	{"C", "k s2"},     // Carl, Kocbek, Can
	{"CE", "s k5"},    // c before e or i: Cecil, Cesare, Celal
	{"CH", "s -1 k1"}, // Charles, Bach, Michel, Chiara
	{"GE", "k s1 -4"}, // g before e or i: Gerd, George, Gérard
	{"GH", "- k1"},    // Wright, Gheorghe, Erdoğan, Champagne
	{"H", "- k2"},     // Hans, Hugo, Kohl
	{"J", "- s1"},     // Jan, John, Jean, Juan
	{"LL", "l -1 v4"}, // Wałęsa, Guillaume, Holmes
	{"R", "r -1"},     // Andrzej, Herzog, Olivier
	{"S", "s -1"},     // a last s that French may not say: Jones, Georges
	{"SZ", "s"},       // Tomasz, Szabó
	{"TH", "t s3 v4"}, // Thomas, Smith, Theodor
	{"W", "v -1"},     // Wagner, Wilson, Brown
	{"X", "k -2"},     // the first half of x: Max, Giroux, Xavier
}

const (
	vowelCount = 22
	// phoneLimit is a power of two, so that masking an index spares a bounds check.
	phoneLimit = 64
)

func isVowel(p phone) bool { return p < vowelCount }

// phonesNamed reads space-separated names from one of the package's own tables.
func phonesNamed(names string) []phone {
	var found []phone
	for name := range strings.FieldsSeq(names) {
		i := slices.IndexFunc(phones[:], func(p struct{ name, skeleton string }) bool { return p.name == name })
		if i < 0 {
			panic("analyzer: no phone is named " + name)
		}
		found = append(found, phone(i))
	}
	return found
}
