package analyzer

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer/internal/phonetic"
)

const (
	// skeletonLetters are the classes of consonant that keys tell apart.
	skeletonLetters = "bpktsvmnlr"
	// vowelStart opens the key of a word that does not start with one of those.
	vowelStart = 'a'
	// silent is the choice of a phone that is not said at all.
	silent = '_'

	mostKeys   = 8
	longestKey = 8 // what fits a uint64; the rest of a long word adds little
)

// skeletonChoice is one letter that a phone may leave in a key, or 0 for none.
type skeletonChoice struct {
	letter byte
	doubt  uint8
}

// skeletonChoices holds each phone's choices within a word, and at its end.
var skeletonChoices = func() (table [phoneLimit][2][]skeletonChoice) {
	for i, skeleton := range phonetic.Skeletons {
		var choices []skeletonChoice
		for text := range strings.FieldsSeq(skeleton) {
			var choice skeletonChoice
			if text[0] != '-' {
				choice.letter = text[0]
			}
			if len(text) > 1 {
				choice.doubt = text[1] - '0'
			}
			choices = append(choices, choice)
		}
		table[i] = [2][]skeletonChoice{choices, choices}
	}
	for _, p := range phonetic.Named("d t s z") { // French does not say these last
		table[p][1] = append(slices.Clone(table[p][1]), skeletonChoice{doubt: 3})
	}
	return table
}()

// reading is a key in the making.
type reading struct {
	key      uint64 // a byte a letter, the last one lowest
	adjacent bool   // no vowel has come since its last letter
	cluster  bool   // nor between its last two
	doubt    uint8
}

// Keys returns one to eight consonant skeletons, a key for each of the likeliest
// readings of the sound, best first. Words that sound alike nearly always share
// one, so an index of keys finds the candidates for [Distance].
func (s Sound) Keys() []string {
	if s.isLiteral() {
		return []string{string(s)}
	}
	var buffers [2][3 * mostKeys]reading
	readings, next := append(buffers[0][:0], reading{}), buffers[1][:0]
	for i := range len(s) {
		choices := skeletonChoices[s[i]%phoneLimit][0]
		if i == len(s)-1 && i > 1 {
			choices = skeletonChoices[s[i]%phoneLimit][1]
		}
		for _, choice := range choices {
			for _, r := range readings {
				next = addReading(next, r.then(choice, phonetic.IsVowel(s[i])))
			}
		}
		readings, next = next[:min(len(next), mostKeys)], readings[:0]
	}

	keys := make([]string, 0, len(readings))
	for _, r := range readings {
		if key := r.String(); !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

func (r reading) then(choice skeletonChoice, vowel bool) reading {
	r.doubt += choice.doubt
	if choice.letter == silent {
		return r
	}
	if r.key == 0 && (vowel || choice.letter == 0) {
		r.key = vowelStart
	}
	if vowel {
		r.adjacent = false
	}
	if choice.letter == 0 {
		return r
	}
	// One writer's ts, dž or tš is another's c, j or č.
	if r.adjacent && byte(r.key) == 't' && choice.letter == 's' {
		r.key >>= 8
		r.adjacent = r.cluster
	}
	// Neighbours of one class, as in šč or dt, leave one letter.
	if (!r.adjacent || byte(r.key) != choice.letter) && r.key>>(8*longestKey-8) == 0 {
		r.key, r.cluster = r.key<<8|uint64(choice.letter), r.adjacent
	}
	r.adjacent = true
	return r
}

func (r reading) String() string {
	var letters [longestKey]byte
	start := longestKey
	for key := r.key; key != 0; key >>= 8 {
		start--
		letters[start] = byte(key)
	}
	return string(letters[start:])
}

// addReading inserts a reading among others, which are in order of doubt.
func addReading(readings []reading, r reading) []reading {
	if i := slices.IndexFunc(readings, func(o reading) bool { return o.key == r.key && o.adjacent == r.adjacent }); i >= 0 {
		if readings[i].doubt <= r.doubt {
			return readings
		}
		readings = slices.Delete(readings, i, i+1)
	}
	at := len(readings)
	readings = append(readings, r)
	for ; at > 0 && readings[at-1].doubt > r.doubt; at-- {
		readings[at] = readings[at-1]
	}
	readings[at] = r
	return readings
}

// NearKeys returns the skeletons that differ from a key by one letter: dropped,
// added, changed, or swapped with its neighbour.
func NearKeys(key string) []string {
	if key == "" || key[0] == literal || len(key) > longestKey {
		return nil
	}
	const letters = string(vowelStart) + skeletonLetters
	near := make([]string, 0, 2*(len(key)+1)*len(letters))
	pool := stringPool{size: cap(near) * (len(key) + 1)}
	add := func(head, middle, tail string) {
		var buf [longestKey + 1]byte
		k := append(append(append(buf[:0], head...), middle...), tail...)
		if len(k) > 0 && len(k) <= longestKey && !slices.Contains(k[1:], vowelStart) {
			near = append(near, pool.add(k))
		}
	}
	for i := range len(key) + 1 {
		head, tail := key[:i], key[i:]
		// In a run of one letter, only the first is dropped or doubled, so that
		// no key comes twice.
		if tail != "" && !strings.HasSuffix(head, tail[:1]) {
			add(head, "", tail[1:])
		}
		if len(tail) > 1 && tail[0] != tail[1] {
			add(head, string([]byte{tail[1], tail[0]}), tail[2:])
		}
		for j := range len(letters) {
			letter := letters[j : j+1]
			if !strings.HasSuffix(head, letter) {
				add(head, letter, tail)
			}
			if tail != "" && tail[:1] != letter {
				add(head, letter, tail[1:])
			}
		}
	}
	return near
}
