package charset

import (
	"encoding/binary"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// What a character costs a reading. The cheapest reading wins.
const (
	nativeCost   = 2 // a letter of the language that fits best
	foreignCost  = 6 // a letter of another, or punctuation
	strangeCost  = 9
	rarePairCost = 3  // on top
	faultCost    = 12 // on top, where words do not have such a character
)

// words yields the runs of letters in text that are not all ASCII. Only they
// can tell one set from another.
func words(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		inWord := func(c byte) bool { return c >= utf8.RuneSelf || (c|0x20)-'a' < 26 }
		for end := asciiLength(text); end < len(text); end += asciiLength(text[end:]) {
			start := end
			for start > 0 && inWord(text[start-1]) {
				start--
			}
			if start < end && start > 0 && (text[start-1] == subfieldDelimiter || text[start-1] == '$') {
				start++ // the subfield code
			}
			for end < len(text) && inWord(text[end]) {
				end++
			}
			if !yield(text[start:end]) {
				return
			}
		}
	}
}

// reading is how some words fare in one set.
type reading struct {
	set        *Set
	characters int // beyond ASCII
	faults     int
	// lean is what the shape of the words adds to or takes from the cost.
	lean    int
	letters map[rune]int // if not nil, how often each character occurs
	decoded []byte
}

func (r *reading) add(word []byte) {
	var err error
	if r.decoded, err = r.set.Decode(r.decoded[:0], word); err != nil {
		r.characters++
		r.faults += 2
		r.lean += strangeCost * len(word)
		return
	}
	// A diacritic that fits the letter after it is seldom chance.
	if r.set.upperHalf != nil {
		r.lean -= len(word) - utf8.RuneCount(r.decoded)
	}
	previous, run, isCode := ' ', 0, false
	for _, c := range string(r.decoded) {
		if isCode {
			isCode = false
			continue
		}
		if c >= utf8.RuneSelf {
			r.characters++
			run++
			if r.letters != nil {
				r.letters[unicode.ToLower(c)]++
			}
		} else {
			run = 0
		}
		if c >= utf8.RuneSelf || previous >= utf8.RuneSelf {
			r.weigh(previous, c, run)
		}
		if !unicode.IsMark(c) {
			previous = c
		}
		isCode = c == '‡'
	}
	if run >= longestAccentedRun && run == utf8.RuneCount(r.decoded) && unicode.Is(unicode.Latin, previous) {
		r.faults++ // a Latin word without one plain letter
	}
}

// weigh judges two neighbours, the second of which ends a run of characters beyond ASCII.
func (r *reading) weigh(previous, c rune, run int) {
	switch {
	case isFault(previous, c, run):
		r.faults++
	case unicode.IsUpper(previous) && unicode.IsUpper(c):
		r.lean++ // so that "Ильина" beats "ИЛЬИНА"
	case r.letters != nil && isRarePair(previous, c):
		r.lean += rarePairCost
	}
}

// isSound reports whether the words are, by and large, words.
func (r *reading) isSound() bool { return r.faults*3 <= r.characters }

// isClean reports whether nothing at all is odd about the words.
func (r *reading) isClean() bool {
	for c := range r.letters {
		if !isKnownLetter(c) && !isPunctuation(c) {
			return false
		}
	}
	return r.faults == 0
}

func (r *reading) cost() int {
	var native [len(alphabets)]int
	cost := r.lean + r.faults*faultCost
	for c, count := range r.letters {
		if !isKnownLetter(c) && !isPunctuation(c) {
			cost += count * strangeCost
			continue
		}
		cost += count * foreignCost
		for i, alphabet := range alphabets {
			if strings.ContainsRune(alphabet, c) {
				native[i] += count
			}
		}
	}
	best := slices.Max(native[:])
	if native[0] == best && best > 0 {
		cost-- // a tie goes to the languages of COBISS
	}
	return cost - best*(foreignCost-nativeCost)
}

func newReading(set *Set) *reading { return &reading{set: set, letters: map[rune]int{}} }

// read returns how the words of text fare in a set.
func read(set *Set, text []byte) *reading {
	r := newReading(set)
	for word := range words(text) {
		r.add(word)
	}
	return r
}

// asciiLength returns how many bytes at the start of text are ASCII.
func asciiLength(text []byte) int {
	const highBits = 0x8080808080808080
	n := 0
	for len(text)-n >= 8 && binary.LittleEndian.Uint64(text[n:])&highBits == 0 {
		n += 8
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}
