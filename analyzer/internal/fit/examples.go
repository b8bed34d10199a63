package main

import (
	"cmp"
	"hash/crc32"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/analyzer/internal/phonetic"
)

const (
	mostRivals    = 24
	furthestRival = 1.5
)

type word struct {
	sound    analyzer.Sound
	partners []*word // its spellings in the other column
}

// example is a word, its other spelling, and the words that a search could take
// for that.
type example struct {
	query, right *word
	rivals       []*word
	retrieved    bool // the two share a key
	weight       float64
}

// column holds the words of one column of the file.
type column struct {
	byText   map[string]*word
	byKey    map[string][]*word
	examples []*example // whose right word is here
}

// word returns nil unless the text is one word that has phones.
func (c *column) word(text string) *word {
	words := analyzer.Words(text)
	if c.byText[text] == nil && len(words) == 1 && int(analyzer.SoundOf(words[0])[0]) < len(phonetic.Names) {
		w := &word{sound: analyzer.SoundOf(words[0])}
		c.byText[text] = w
		for _, key := range w.sound.Keys() {
			c.byKey[key] = append(c.byKey[key], w)
		}
	}
	return c.byText[text]
}

// readExamples makes two examples of each pair, one for each direction.
func readExamples(text string) (training, heldOut []*example) {
	var columns [2]column
	for i := range columns {
		columns[i] = column{byText: map[string]*word{}, byKey: map[string][]*word{}}
	}
	for line := range strings.Lines(text) {
		cells := strings.Split(strings.TrimSpace(line)+"\t\t", "\t")
		pair := [2]*word{columns[0].word(cells[0]), columns[1].word(cells[1])}
		count, _ := strconv.Atoi(cells[2])
		for i := 0; i < len(pair) && pair[0] != nil && pair[1] != nil; i++ {
			e := &example{query: pair[1-i], right: pair[i], weight: 1 + math.Log(float64(max(count, 1)))}
			columns[i].examples, e.query.partners = append(columns[i].examples, e), append(e.query.partners, e.right)
			if crc32.ChecksumIEEE([]byte(cells[0]))%10 == 0 {
				heldOut = append(heldOut, e)
			} else {
				training = append(training, e)
			}
		}
	}
	for _, c := range columns {
		for _, e := range c.examples {
			e.findRivals(c.byKey)
		}
	}
	return training, heldOut
}

func (e *example) findRivals(byKey map[string][]*word) {
	matcher, distances := analyzer.NewMatcher(e.query.sound), map[*word]float32{}
	var rivals []*word
	for _, key := range e.query.sound.Keys() {
		for _, other := range byKey[key] {
			e.retrieved = e.retrieved || other == e.right
			if d, ok := matcher.Distance(other.sound, furthestRival); ok && distances[other] == 0 && !slices.Contains(e.query.partners, other) {
				distances[other], rivals = d+1, append(rivals, other)
			}
		}
	}
	slices.SortStableFunc(rivals, func(a, b *word) int { return cmp.Compare(distances[a], distances[b]) })
	e.rivals = slices.Clone(rivals[:min(len(rivals), mostRivals)])
}
