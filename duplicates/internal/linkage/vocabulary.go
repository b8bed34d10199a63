package linkage

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/internal/likeness"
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

// word is a distinct spelling, with the stuff that blocking keys are made of.
type word struct {
	likeness.Word
	// persons and others count the headings that have it.
	persons, others int32
	small           bool
	keys            []hash
	ends            [keyKinds + 1]uint8
}

type keyKind uint8

const (
	foldings  keyKind = iota // the first is the usual one
	skeletons                // sound keys
	clipped                  // those with one consonant less
	openings                 // their first two consonants
	onsets                   // the first letter, by spelling and by sound
	forenames                // the foldings, and the least of the word's forms as a forename
	stems
	senses // the meanings and the root
	keyKinds
)

func (w *word) key(kind keyKind) []hash { return w.keys[w.ends[kind]:w.ends[kind+1]] }

// vocabulary numbers the words of a file, and counts them as a [likeness.File].
type vocabulary struct {
	words     []*word
	numbers   map[string]uint32
	frequency map[string]int32
	headings  int
}

func (v *vocabulary) Frequency(term string) int { return int(v.frequency[term]) }
func (v *vocabulary) Size() int                 { return v.headings }

func (v *vocabulary) intern(w analyzer.Word) uint32 {
	number, known := v.numbers[w.Written]
	if !known {
		w = analyzer.Word{Written: strings.Clone(w.Written), Folded: strings.Clone(w.Folded), Alt: strings.Clone(w.Alt), Elided: strings.Clone(w.Elided)}
		number = uint32(len(v.words))
		v.words, v.numbers[w.Written] = append(v.words, &word{Word: likeness.NewWord(w)}), number
	}
	return number
}

// count notes how many headings have each term, as the search index does.
func (v *vocabulary) count() {
	v.frequency = make(map[string]int32, len(v.words))
	for _, w := range v.words {
		v.frequency[w.Folded] += w.persons + w.others
		if w.Elided != "" {
			v.frequency[w.Elided] += w.persons + w.others
		}
		for i := 0; w.others > 0 && i < len(w.Meanings()); i++ {
			v.frequency[likeness.MeaningTerm(w.Meanings()[i])] += w.others
		}
	}
}

// study works out all that a scan needs of a word, after which goroutines may share it.
func (w *word) study(census likeness.File) {
	const rootLetters, longestClipped = 5, 12
	w.Study(census)
	w.small = w.IsSmall() || w.Class()&(analyzer.Title|analyzer.LegalForm|analyzer.Younger|analyzer.Elder) != 0 && !w.Letter
	var texts [keyKinds][]string
	add := func(kind keyKind, more ...string) { texts[kind] = append(texts[kind], more...) }
	add(foldings, w.Folded, w.Alt)
	add(forenames, w.Folded, w.Alt, slices.Min(slices.Concat([]string{w.Folded}, w.Forenames(), analyzer.Forenames(w.Alt))))
	add(onsets, w.Folded[:1])
	for _, key := range w.Sound().Keys() {
		add(skeletons, key)
		add(onsets, key[:min(1, len(key))])
		add(openings, "^"+key[:min(2, len(key))])
		for i := 0; i < len(key) && len(key) > 1 && len(key) <= longestClipped; i++ {
			add(clipped, key[:i]+key[i+1:])
		}
	}
	add(stems, w.Stem())
	for _, meaning := range w.Meanings() {
		add(senses, likeness.MeaningTerm(meaning))
	}
	add(senses, w.Root()[:min(len(w.Root()), rootLetters)])
	keys := make([]hash, 0, 128)
	for kind, list := range texts {
		for _, text := range list {
			if h := hashOf(text); text != "" && !slices.Contains(keys[w.ends[kind]:], h) {
				keys = append(keys, h)
			}
		}
		w.ends[kind+1] = uint8(len(keys))
	}
	w.keys = slices.Clone(keys)
}
