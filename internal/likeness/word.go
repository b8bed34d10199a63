package likeness

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
)

// File says how common words are in an authority file.
type File interface {
	// Frequency is the number of access points that have a term.
	Frequency(term string) int
	// Size is the number of access points.
	Size() int
}

const (
	// unseenHeadings pads a small file, in which every word would look common.
	unseenHeadings = 5000
	// letterRarity is what one letter says, where a word is too short or too
	// new for the file to say more.
	letterRarity = 2.0
	mostRarity   = 17
)

// Chance is the log-odds against a heading drawn from the file being a given one.
func Chance(f File) float32 { return float32(math.Log(float64(f.Size() + unseenHeadings))) }

// Word is a spelling, and what is known of it wherever it stands. Each fact is
// worked out when it is first needed, so only after [Word.Study] may
// goroutines share a Word.
type Word struct {
	analyzer.Word
	// Letter marks a word of one letter, which may be an initial.
	Letter, Cyrillic bool
	// Forms are the word's other inflections, and Bases the names that it may be
	// an adjective of. Whoever knows the file's language and words sets them.
	Forms, Bases []analyzer.Inflection
	// Equivalents are the beginnings of words that mean the same in this file.
	Equivalents []string

	literal, body bool
	known         facts
	class         analyzer.Class
	number        int
	frequency     int
	rarity        float32
	sound         analyzer.Sound
	stem, root    string
	meanings      []analyzer.Meaning
	forenames     []string
	synonyms      []string
	matcher       *analyzer.Matcher
}

type facts uint16

const (
	classFact facts = 1 << iota
	bodyFact
	numberFact
	rarityFact
	soundFact
	stemFact
	rootFact
	meaningsFact
	forenamesFact
	synonymsFact
)

// NewWord returns a word of which nothing is known yet.
func NewWord(w analyzer.Word) Word {
	first, size := utf8.DecodeRuneInString(w.Written)
	return Word{
		Word: w, Letter: size == len(w.Written) && 'a' <= w.Folded[0] && w.Folded[0] <= 'z',
		Cyrillic: first >= utf8.RuneSelf && unicode.Is(unicode.Cyrillic, first),
		literal:  strings.ContainsFunc(w.Folded, func(r rune) bool { return '0' <= r && r <= '9' || r == '+' || r == '#' }),
	}
}

// Study works out every fact that comparing two records needs.
func (w *Word) Study(f File) {
	w.Class()
	w.Number()
	w.Sound()
	w.Stem()
	w.Root()
	w.Forenames()
	w.Synonyms()
	w.Rarity(f)
}

// learns reports whether a fact is yet to be worked out, and takes it as known.
func (w *Word) learns(fact facts) bool {
	if w.known&fact != 0 {
		return false
	}
	w.known |= fact
	return true
}

// Class is the word's functions.
func (w *Word) Class() analyzer.Class {
	if w.learns(classFact) {
		w.class = analyzer.ClassOf(w.Folded)
	}
	return w.class
}

func (w *Word) namesBody() bool {
	if w.learns(bodyFact) {
		w.body = analyzer.NamesBody(w.Folded)
	}
	return w.body
}

// Number is what the word stands for as a numeral, or 0.
func (w *Word) Number() int {
	if w.learns(numberFact) {
		w.number, _ = analyzer.Number(w.Word)
	}
	return w.number
}

// Sound is how the word may be pronounced.
func (w *Word) Sound() analyzer.Sound {
	if w.learns(soundFact) {
		w.sound = analyzer.SoundOf(w.Word)
	}
	return w.sound
}

// Matcher compares the word's sound with many others.
func (w *Word) Matcher() *analyzer.Matcher {
	if w.matcher == nil {
		w.matcher = analyzer.NewMatcher(w.Sound())
	}
	return w.matcher
}

// Stem is the same for all of a Slovene word's forms.
func (w *Word) Stem() string {
	if w.learns(stemFact) {
		w.stem = analyzer.Stem(w.Word)
	}
	return w.stem
}

// Root is the word respelled so that its cognates in other languages begin as it does.
func (w *Word) Root() string {
	if w.learns(rootFact) {
		w.root = analyzer.Borrowed(w.bare())
	}
	return w.root
}

// Meanings are the word's entries in the dictionary.
func (w *Word) Meanings() []analyzer.Meaning {
	if w.learns(meaningsFact) {
		w.meanings = analyzer.Meanings(w.bare())
	}
	return w.meanings
}

// Forenames are the word's other forms as a forename.
func (w *Word) Forenames() []string {
	if w.learns(forenamesFact) {
		w.forenames = analyzer.Forenames(w.Folded)
	}
	return w.forenames
}

// Synonyms are the beginnings of words that mean the same in the word's language.
func (w *Word) Synonyms() []string {
	if w.learns(synonymsFact) {
		w.synonyms = analyzer.Synonyms(w.Folded)
	}
	return w.synonyms
}

// Transcribes notes that the word is a Latin one in another script, and so has
// that word's forms as a forename.
func (w *Word) Transcribes(folded string) {
	for _, form := range analyzer.Forenames(folded) {
		if !slices.Contains(w.Forenames(), form) {
			w.forenames = append(w.forenames, form)
		}
	}
}

// Frequency is the number of the file's access points that have the word.
func (w *Word) Frequency(f File) int {
	w.Rarity(f)
	return w.frequency
}

// Rarity is the log-odds against a heading having the word, or its meaning, by chance.
func (w *Word) Rarity(f File) float32 {
	if !w.learns(rarityFact) {
		return w.rarity
	}
	w.frequency = f.Frequency(w.bare())
	count := w.frequency
	for _, meaning := range w.Meanings() {
		count = max(count, f.Frequency(MeaningTerm(meaning))/len(w.meanings))
	}
	spelled := min(letterRarity*float32(len(w.Folded))+0.6, mostRarity)
	if w.rarity = spelled; count > 0 {
		w.rarity = min(spelled+letterRarity, Chance(f)-float32(math.Log(float64(count))))
	}
	return w.rarity
}

// Equals reports whether two words fold alike.
func (w *Word) Equals(other *analyzer.Word) bool {
	return w.Folded == other.Folded || w.Folded == other.Alt || w.Alt != "" && (w.Alt == other.Folded || w.Alt == other.Alt)
}

// Begins reports whether another word begins with this one.
func (w *Word) Begins(other *analyzer.Word) bool {
	begins := func(term string) bool {
		return strings.HasPrefix(other.Folded, term) || strings.HasPrefix(other.Alt, term) || strings.HasPrefix(other.Elided, term)
	}
	return begins(w.Folded) || w.Alt != "" && begins(w.Alt)
}

// IsYear reports whether the word has the digits of a year.
func (w *Word) IsYear() bool {
	return (len(w.Folded) == 4 || len(w.Folded) == 3) && w.Folded[0] <= '9' && strings.Trim(w.Folded, "0123456789") == ""
}

// IsSmall reports whether the word is a preposition, an article or a particle.
func (w *Word) IsSmall() bool { return w.Class()&(analyzer.Stopword|analyzer.Particle) != 0 }

// IsLiteral reports whether the word has a digit or a sign, and so has no near forms.
func (w *Word) IsLiteral() bool { return w.literal }

// bare is the word without an elided article.
func (w *Word) bare() string {
	if w.Elided != "" {
		return w.Elided
	}
	return w.Folded
}
