package match

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
)

// A hash stands for a text that is only ever compared for equality.
type hash uint64

// hashOf is FNV-1a. It has no random seed, so that reports are repeatable.
func hashOf(text string) hash {
	h := hash(14695981039346656037)
	for i := range len(text) {
		h = (h ^ hash(text[i])) * 1099511628211
	}
	return h.with(0)
}

// with combines two hashes in order, and mixes every bit into the high ones.
func (h hash) with(other hash) hash {
	h = (h*0x9E3779B97F4A7C15 + other + 1) * 0xBF58476D1CE4E5B9
	return h ^ h>>29
}

// word is a distinct spelling, and all that is worked out once about it.
type word struct {
	analyzer.Word
	id      uint32
	term    *term
	letters int
	// plain and alt are the two foldings; they are equal if there is one.
	plain, alt hash
	cyrillic   bool
	class      wordClass

	// consonants has a bit for each consonant in any reading, and sure for those in all.
	consonants, sure uint32

	sound analyzer.Sound
	stem  hash
	// skeletons are the sound keys; clipped are those with one consonant less,
	// and openings their first two consonants.
	skeletons, clipped, openings []hash
	// forenames are the foldings of the word's other forms as a forename.
	forenames []hash
	// onsets are the first letters of the word, by spelling and by sound.
	onsets []hash
}

// term counts the headings that hold any spelling with one folding.
type term struct{ inPersons, inOthers int32 }

type vocabulary struct {
	words map[string]*word
	terms map[hash]*term
}

func (v *vocabulary) intern(w analyzer.Word) *word {
	if known := v.words[w.Written]; known != nil {
		return known
	}
	w = analyzer.Word{Written: strings.Clone(w.Written), Folded: strings.Clone(w.Folded), Alt: strings.Clone(w.Alt), Elided: strings.Clone(w.Elided)}
	first, _ := utf8.DecodeRuneInString(w.Written)
	added := &word{
		Word: w, id: uint32(len(v.words) + 1), letters: utf8.RuneCountInString(w.Folded),
		plain: hashOf(w.Folded), alt: hashOf(w.Folded), cyrillic: unicode.Is(unicode.Cyrillic, first), class: classOf(w),
	}
	if w.Alt != "" {
		added.alt = hashOf(w.Alt)
	}
	if added.term = v.terms[added.plain]; added.term == nil {
		added.term = &term{}
		v.terms[added.plain] = added.term
	}
	added.analyze()
	v.words[w.Written] = added
	return added
}

func (w *word) analyze() {
	w.sound = analyzer.SoundOf(w.Word)
	w.stem = hashOf(analyzer.Stem(w.Word))
	w.onsets = []hash{hashOf(firstLetter(w.Folded))}
	w.sure = ^uint32(0)
	for _, key := range w.sound.Keys() {
		var consonants uint32
		for i := range len(key) {
			consonants |= 1 << (key[i] % 32)
		}
		w.consonants, w.sure = w.consonants|consonants, w.sure&consonants
		w.skeletons = appendNew(w.skeletons, hashOf(key))
		w.onsets = appendNew(w.onsets, hashOf(strings.ToLower(firstLetter(key))))
		w.openings = appendNew(w.openings, hashOf("^"+key[:min(2, len(key))]))
		if len(key) < 2 || len(key) > 12 {
			continue
		}
		for i := range len(key) {
			w.clipped = appendNew(w.clipped, hashOf(key[:i]+key[i+1:]))
		}
	}
	for _, folded := range []string{w.Folded, w.Alt} {
		for _, form := range analyzer.Forenames(folded) {
			w.forenames = appendNew(w.forenames, hashOf(form))
		}
	}
}

// equals reports whether the words are one after folding.
func (w *word) equals(other *word) bool {
	return w.plain == other.plain || w.plain == other.alt || w.alt == other.plain || w.alt == other.alt
}

func firstLetter(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return text[:size]
}

func appendNew(hashes []hash, h hash) []hash {
	if slices.Contains(hashes, h) {
		return hashes
	}
	return append(hashes, h)
}
