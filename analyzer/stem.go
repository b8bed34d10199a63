package analyzer

import (
	"slices"
	"strings"
)

// stemEndings are what is left of the endings once their last vowel is gone.
var stemEndings = []string{"om", "em", "im", "am", "ov", "ev", "ih", "ah", "eh", "eg"}

// contractedEndings end in what is left of -em, -ev or -mi: realizem and
// realizma, molitev and molitve, možnost and možnostmi.
var contractedEndings = []string{"zm", "sm", "tm", "dm", "cm", "tv", "kv"}

// shortestStemmed keeps short words from all becoming one.
const shortestStemmed = 3

// Stem returns one term for all the forms of a Slovene noun or adjective. It is
// for running text, where a stray match (pes, pesem) costs little;
// [Inflections] is more exact.
func Stem(w Word) string {
	word := w.Folded
	if w.Elided != "" {
		word = w.Elided
	}
	if irregular, ok := slovene().irregular[word]; ok {
		word = irregular.nominatives[0]
	}
	if !isPlainLetters(word) {
		return word
	}
	// Whatever looks like an ending goes, again and again: sistem seems to have
	// one, so sistemom has to lose two.
	for {
		shorter := withoutEnding(word)
		if shorter == word {
			break
		}
		word = shorter
	}
	if head, tail, ok := fleetingVowel(word); ok {
		return head + tail
	}
	return word
}

func withoutEnding(word string) string {
	n := len(word)
	if n > shortestStemmed && (isPlainVowel(word[n-1]) || word[n-1] == 'j') {
		return word[:n-1]
	}
	if n > shortestStemmed+1 && slices.Contains(contractedEndings, word[n-2:]) {
		return word[:n-1]
	}
	for _, ending := range stemEndings {
		if n-len(ending) >= shortestStemmed && strings.HasSuffix(word, ending) {
			return word[:n-len(ending)]
		}
	}
	return word
}

// lastConsonant returns where the last consonant of a word starts; lj and nj
// count as one.
func lastConsonant(word string) int {
	if len(word) > 3 && (strings.HasSuffix(word, "lj") || strings.HasSuffix(word, "nj")) {
		return len(word) - 2
	}
	return len(word) - 1
}

// fleetingVowel splits a word around an e that it may lose before an ending.
func fleetingVowel(word string) (head, tail string, ok bool) {
	at := lastConsonant(word)
	if at < 3 || word[at-1] != 'e' || isPlainVowel(word[at]) || isPlainVowel(word[at-2]) {
		return "", "", false
	}
	return word[:at-1], word[at:], true
}
