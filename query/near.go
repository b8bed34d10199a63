package query

import (
	"cmp"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

const (
	// maxNearWords is more than any name has; a longer query is a sentence.
	maxNearWords = 12
	// maxGuesses is how many access points one pass reads and aligns.
	maxGuesses = 40
	// maxAlone is how many access points a word may find by itself.
	maxAlone = 3000
	maxNear  = 20
	// closeEnough, for each word, is the cost that no wider pass is likely to beat.
	closeEnough = 0.35
	// nearMargin is how much worse than the best a near match may be, and still be shown.
	nearMargin = 1.0
)

// passes are the breadths that the near step tries, until something is close enough.
var passes = [...]breadth{{choices: 24}, {nearKeys: true, choices: 64, alone: 6}}

// guess is an access point that may be near the query.
type guess struct {
	sketch index.Sketch
	cost   float32
}

func (g guess) compare(h guess) int {
	if g.cost != h.cost {
		return cmp.Compare(g.cost, h.cost)
	}
	return cmp.Or(h.sketch.Weight()-g.sketch.Weight(), cmp.Compare(g.sketch.Record(), h.sketch.Record()), g.sketch.Point()-h.sketch.Point())
}

// near finds the names that the query may have meant. It looks for each word's
// stand-ins among the file's words, finds the access points where they meet,
// and aligns the most promising with the query.
func (x *search) near(q *question) error {
	if q.names == 0 || len(q.words) > maxNearWords {
		return nil
	}
	var near []guess
	tried := map[index.Sketch]bool{}
	for _, b := range passes {
		if err := x.ctx.Err(); err != nil {
			return err
		}
		for _, g := range x.guesses(q, b) {
			if !tried[g.sketch] {
				tried[g.sketch] = true
				if cost, ok := x.nearness(q, g.sketch); ok {
					near = append(near, guess{g.sketch, cost})
				}
			}
		}
		slices.SortFunc(near, guess.compare)
		if len(near) > 0 && near[0].cost <= closeEnough*float32(max(2, q.names)) {
			break
		}
	}
	before := x.found.total
	for n, g := range near {
		if g.cost > near[0].cost+nearMargin || x.found.total-before == maxNear {
			break
		}
		x.found.offer(g.sketch, nearName.standing()|standing(n), 0)
	}
	return nil
}

// guesses returns the most promising access points, judged without reading them.
func (x *search) guesses(q *question, b breadth) []guess {
	words := make([][]index.Choice, len(q.words))
	for n := range words {
		words[n] = x.choices(q, n, b)
		x.letAlone(q, n, words[n], b)
	}
	guesses := make([]guess, 0, 4*maxGuesses)
	best := func() {
		slices.SortFunc(guesses, guess.compare)
		guesses = guesses[:min(len(guesses), maxGuesses)]
	}
	limit := float32(1e9)
	for _, field := range nameFields {
		x.reader.WithMost(field, words, func(s index.Sketch, costs []float32) {
			if cost := q.estimate(s, costs); cost <= limit && x.found.mayAdmit(s) {
				if guesses = append(guesses, guess{s, cost}); len(guesses) == cap(guesses) {
					best()
					limit = guesses[maxGuesses-1].cost
				}
			}
		})
	}
	best()
	return guesses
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

// estimate guesses the cost of an alignment from the costs of the words found.
func (q *question) estimate(s index.Sketch, costs []float32) (total float32) {
	spare := s.Words()
	var found index.Initials
	for n, cost := range costs {
		if cost != index.Missing {
			total, found = total+cost, found.With(q.words[n].Folded)
			spare -= bit(!q.words[n].year)
		}
	}
	for n, cost := range costs {
		if cost != index.Missing {
			continue
		}
		// A word left over that has the right initial may yet turn out to be this one.
		w := &q.words[n]
		if initial := index.Initials(0).With(w.Folded); spare > 0 && !w.year && s.Initials().Has(found.With(w.Folded)&^found|initial) {
			total += min(unansweredCost(w), 0.9)
			spare--
		} else {
			total += unansweredCost(w)
		}
	}
	return total + 0.4*float32(max(0, spare)) + roleCost*float32(s.Field())
}

// nearness aligns an access point with the query, and reports whether it is
// near enough to show.
func (x *search) nearness(q *question, s index.Sketch) (float32, bool) {
	card, ok := x.reader.Card(s.Record())
	if !ok || !x.aligner.read(&card, s.Point()) {
		return 0, false
	}
	a := x.aligner.align(q, &card, true)
	letters := 0
	for i := range q.words {
		letters += len(q.words[i].Folded) * bit(x.aligner.isAnswered(i))
	}
	// Words that differ on both sides make another person, not a near one.
	contradicted := x.aligner.point.Entity == comarc.Person && a.paired < 2 && a.unanswered > 0 && a.unasked > 0
	plausible := a.paired > 0 && a.unanswered <= 2*a.paired && x.aligner.cost <= 0.3+0.16*float32(letters)
	return a.cost + roleCost*float32(s.Field()), plausible && !contradicted
}
