package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index"
)

// sameForename is the distance within which a Cyrillic word is taken for a
// forename in Latin script, and so for that name's other forms.
const sameForename = 0.15

// breadth says how far from a word its stand-ins are sought.
type breadth struct {
	// trusting takes a common word as it is typed.
	trusting bool
	// nearKeys adds the words whose consonants differ by one, for a word that
	// is not common. A common one is found by the other words' help.
	nearKeys bool
	// reworded takes the words of the same root or meaning, not those of like spelling.
	reworded bool
	// choices is how many of the closest stand-ins are looked up.
	choices int
	// alone is how many of them may find a heading with no other word's help.
	alone int
}

// choices lists the file's words that could stand for the query's nth, closest first.
func (x *search) choices(q *question, n int, b breadth) []index.Choice {
	w := &q.words[n]
	var choices []index.Choice
	add := func(term string, cost float32) { choices = append(choices, index.Choice{Term: term, Cost: cost}) }
	for _, term := range w.terms {
		add(term, 0)
	}
	if w.Elided != "" {
		add(w.Elided, elisionCost)
	}
	x.respacings(q, n, add)
	if !w.year && !w.initial && !isMinor(w.Folded) {
		for _, form := range x.inflections(w) {
			add(form.Folded, inflectionCost+inflectionSpread*form.Cost)
		}
		w.like().notePunctuation(q.text[:w.Start], q.text[w.End:])
		switch {
		case b.reworded:
			x.reword(w, add)
		case b.trusting && w.common:
		default:
			x.slips(w.Folded, add)
			x.soundAlikes(w, b, add)
			for _, form := range w.like().forenames {
				add(form, forenameCost)
			}
		}
	}

	slices.SortFunc(choices, func(c, d index.Choice) int {
		return cmp.Or(cmp.Compare(c.Cost, d.Cost), strings.Compare(c.Term, d.Term))
	})
	distinct := choices[:0]
	for _, choice := range choices {
		known := slices.ContainsFunc(distinct, func(c index.Choice) bool { return c.Term == choice.Term })
		if !known && len(distinct) < b.choices && (choice.Cost == 0 || x.reader.MayHold([]byte(choice.Term))) {
			distinct = append(distinct, choice)
		}
	}
	return distinct
}

// respacings adds the word joined to its neighbours, and split in two.
func (x *search) respacings(q *question, n int, add func(string, float32)) {
	for first := max(0, n-2); first <= n; first++ {
		joined := ""
		for last := first; last < min(first+3, len(q.words)); last++ {
			if joined += q.words[last].Folded; last >= n && last > first {
				add(joined, respacingCost)
			}
		}
	}
	word := q.words[n].Folded
	for cut := 1; cut < len(word)-1; cut++ {
		left, right := word[:cut], word[cut:]
		if longer := []string{left, right}[bit(len(right) >= len(left))]; len(longer) >= 3 && x.reader.MayHold([]byte(left)) && x.reader.MayHold([]byte(right)) {
			// Half a word is weak evidence, until the other half is seen beside it.
			add(longer, typoCost+respacingCost)
		}
	}
}

// slips adds the file's words that are one slip of the keyboard away.
func (x *search) slips(word string, add func(string, float32)) {
	if slipsAllowed(word) == 0 || len(word) > 40 {
		return
	}
	buffer := make([]byte, 0, 48)
	try := func(respelled []byte) {
		if x.reader.MayHold(respelled) {
			add(string(respelled), typoCost)
		}
	}
	everyLetter := func(respelled []byte, at int) {
		for respelled[at] = 'a'; respelled[at] <= 'z'; respelled[at]++ {
			try(respelled)
		}
	}
	for at := 0; at <= len(word); at++ {
		everyLetter(append(append(append(buffer, word[:at]...), 0), word[at:]...), at)
		if at < len(word) {
			everyLetter(append(buffer, word...), at)
			try(append(append(buffer, word[:at]...), word[at+1:]...))
		}
		if at+1 < len(word) {
			try(append(append(append(buffer, word[:at]...), word[at+1], word[at]), word[at+2:]...))
		}
	}
}

func (x *search) soundAlikes(w *queryWord, b breadth, add func(string, float32)) {
	like := w.like()
	keys := like.sound.Keys()
	if b.nearKeys && !w.common {
		for _, key := range slices.Clone(keys) {
			keys = append(keys, analyzer.NearKeys(key)...)
		}
		slices.Sort(keys)
		keys = slices.Compact(keys)
	}
	// The limit tightens as close words are found, which spares most of the work.
	limit, closest := reachOf(len(w.Folded)), make([]float32, 0, 2*b.choices)
	for _, key := range keys {
		for term, sound := range x.reader.Sounding(key) {
			distance, ok := like.matcher.Distance(sound, limit)
			if !ok {
				continue
			}
			add(term, foreignSoundCost+distance)
			if like.cyrillic && distance <= sameForename {
				like.addForenames(term)
			}
			if closest = append(closest, distance); len(closest) == cap(closest) {
				slices.Sort(closest)
				closest = closest[:b.choices*3/2]
				limit = closest[len(closest)-1]
			}
		}
	}
}
