package query

import (
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// guesses returns the most promising access points, judged without reading them.
func (x *search) guesses(q *question, b breadth) []guess {
	words, ranked := make([][]index.Choice, len(q.words)), make([][]index.Choice, len(q.words))
	for n := range words {
		words[n] = x.choices(q, n, b)
		x.letAlone(q, n, words[n], b)
		// The index reports each word's least cost. With ranks for costs, that names the term.
		ranked[n] = slices.Clone(words[n])
		for rank := range ranked[n] {
			ranked[n][rank].Cost = float32(rank)
		}
	}
	best := newShortlist(maxGuesses)
	for _, field := range nameFields {
		x.reader.WithMost(field, ranked, func(s index.Sketch, ranks []float32) {
			if (!b.reworded || s.PointEntity() != comarc.Person) && x.found.mayAdmit(s) {
				best.add(guess{s, q.estimate(s, words, ranks)})
			}
		})
	}
	return best.sorted()
}

// letAlone marks the choices that may find a heading by themselves: those of a
// query's only name, and in the wide pass any that are close and rare.
func (x *search) letAlone(q *question, n int, choices []index.Choice, b breadth) {
	w := &q.words[n]
	if w.year || w.initial || isMinor(w.Folded) {
		return
	}
	if len(q.words) == 1 {
		for i := range choices {
			choices[i].Alone = true
		}
		return
	}
	room := maxAlone
	for i := range choices[:min(len(choices), b.alone)] {
		count := 0
		for _, field := range nameFields {
			count += x.reader.Count(field, choices[i].Term)
		}
		if count <= room {
			choices[i].Alone, room = true, room-count
		}
	}
}

// estimate guesses the cost of an alignment from the words found. Each of ranks
// is the place of a term among its word's choices.
func (q *question) estimate(s index.Sketch, words [][]index.Choice, ranks []float32) (total float32) {
	var taken [maxNearWords]*index.Choice
	var found index.Initials
	spare := s.Words()
	for n, rank := range ranks {
		if rank == index.Missing {
			continue
		}
		choice := &words[n][int(rank)]
		taken[n] = choice
		// One term answers two words only if the name may have it twice, or they are its halves.
		rival := slices.IndexFunc(taken[:n], func(c *index.Choice) bool { return c != nil && c.Term == choice.Term })
		if rival >= 0 && choice.Cost != respacingCost && !s.Initials().Has(index.Initials(0).With(choice.Term).With(choice.Term)) {
			taken[[]int{n, rival}[bit(choice.Cost < taken[rival].Cost)]] = nil
		}
	}
	for n, choice := range taken[:len(ranks)] {
		if choice != nil {
			cost := choice.Cost
			// A distant forename is still better evidence than an initial alone.
			if cost > heldInitialCost && s.PointEntity() == comarc.Person && index.Digest(0).With(choice.Term) != s.Entry() {
				cost = heldInitialCost
			}
			total, found = total+cost, found.With(choice.Term)
			spare -= bit(!q.words[n].year)
		}
	}
	for n, choice := range taken[:len(ranks)] {
		if choice != nil {
			continue
		}
		w := &q.words[n]
		cost := unansweredCost(w)
		switch {
		case spare <= 0 || w.year:
		case s.PointEntity() != comarc.Person:
			spare -= bit(!isMinor(w.Folded))
		case s.Initials().Has(found.With(w.Folded)&^found | index.Initials(0).With(w.Folded)):
			// A word left over that has the right initial may yet turn out to be this one.
			cost = min(cost, heldInitialCost+foreignInitialCost)
			spare--
		}
		total += cost
	}
	return total + 0.4*float32(max(0, spare)) + roleCost*float32(s.Field())
}
