package phonetic

import (
	_ "embed"
	"slices"
	"strings"
)

// Phone is a line's number among the phones of phones.txt.
type Phone = byte

const (
	// Limit is above every Phone. It is a power of two, so that masking an index
	// spares a bounds check.
	Limit = 128
	// Places counts what can stand around a phone: the edge of the word, a vowel
	// or a consonant, on either side.
	Places = 3 * 3

	vowels = 29
)

//go:embed phones.txt
var phoneText string

// The two columns of phones.txt, by Phone.
var (
	Names     = column(0)
	Skeletons = column(1)
)

func column(n int) (values []string) {
	for line := range strings.Lines(phoneText) {
		line, _, _ = strings.Cut(line, ";")
		if cells := strings.Split(line, ":"); len(cells) == 2 && line[0] != '#' {
			values = append(values, cells[n])
		}
	}
	return values
}

// Named reads space-separated names from one of the analyzer's own tables.
func Named(names string) (phones []Phone) {
	for name := range strings.FieldsSeq(names) {
		i := slices.Index(Names, name)
		if i < 0 {
			panic("no phone is named " + name)
		}
		phones = append(phones, Phone(i))
	}
	return phones
}

// IsVowel reports whether a phone is a vowel.
func IsVowel(p Phone) bool { return p < vowels }

// Place says which of the [Places] a sound's phone is in.
func Place(sound string, i int) int { return 3*side(sound, i-1) + side(sound, i+1) }

func side(sound string, i int) int {
	switch {
	case uint(i) >= uint(len(sound)):
		return 0
	case IsVowel(sound[i]):
		return 1
	}
	return 2
}
