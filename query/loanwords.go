package query

import "strings"

// A borrowed word often matches a subject's English equivalent, even when the
// Slovene heading has a native word: metrologija is metrology, and so meroslovje.

// asBorrowed respells an English word as Slovene would borrow it.
var asBorrowed = strings.NewReplacer(
	"ce", "ce", "ci", "ci", "cy", "ci", "tio", "cio", "tia", "cia", "ch", "h", "cc", "k", "c", "k", "qu", "kv", "x", "ks",
	"ph", "f", "th", "t", "y", "i", "au", "av", "eu", "ev", "ff", "f", "ll", "l", "mm", "m", "nn", "n", "pp", "p", "rr", "r",
	"ss", "s", "z", "s",
)

// englishLetters are the other ways in which English writes a borrowed word's letters.
var englishLetters = map[byte][]string{
	'f': {"ph", "ff"}, 'h': {"ch"}, 'i': {"y"}, 'k': {"c", "cc"}, 'l': {"ll"}, 'm': {"mm"}, 't': {"th"}, 'v': {"u"}, 'z': {"s"},
}

// englishRoots returns the ways in which the root of a borrowed word may be
// spelled in English.
func englishRoots(folded string) []string {
	if len(folded) <= shortestRoot {
		return nil
	}
	roots := []string{""}
	for _, letter := range []byte(strings.Replace(folded, "ks", "x", 1)[:shortestRoot]) {
		for n, root := range roots {
			roots[n] += string(rune(letter))
			for _, other := range englishLetters[letter] {
				roots = append(roots, root+other)
			}
		}
	}
	return roots
}

// loanCost is what it takes for an English word to be the source of a Slovene one.
func loanCost(slovene, english string) (float32, bool) {
	cost, shared, ok := rootCost(strings.ReplaceAll(slovene, "z", "s"), asBorrowed.Replace(english))
	return cost, ok && shared > shortestRoot
}
