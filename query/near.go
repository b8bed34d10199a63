package query

import (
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
	// commonCount is how many headings must have a word for it to be taken as spelled right.
	commonCount = 30
	// closeEnough, for each word, is the cost that no wider pass is likely to beat.
	closeEnough = 0.35
	// nearMargin is how much worse than the best a near match may be, and still be shown.
	nearMargin = 1.0
)

// passes are the breadths that the near step tries, until something is close enough.
var passes = [...]breadth{{trusting: true, choices: 24}, {choices: 24}, {nearKeys: true, choices: 64, alone: 6}}

// rewordingPass follows them when the query does not seem to be a person's name.
var rewordingPass = breadth{reworded: true, choices: 48, alone: 48}

// near finds the names that the query may have meant. It looks for each word's
// stand-ins among the file's words, finds the access points where they meet,
// and aligns the most promising with the query.
func (x *search) near(q *question) error {
	if q.names == 0 || len(q.words) > maxNearWords {
		return nil
	}
	var near []guess
	tried := map[index.Sketch]bool{}
	common := x.markCommon(q)
	for _, b := range passes {
		if b.trusting && (common == 0 || common == q.names) {
			continue
		}
		if err := x.ctx.Err(); err != nil {
			return err
		}
		near = x.judge(q, near, slices.DeleteFunc(x.guesses(q, b), func(g guess) bool {
			known := tried[g.sketch]
			tried[g.sketch] = true
			return known
		}))
		if len(near) > 0 && near[0].cost <= closeEnough*float32(max(2, q.names)) {
			break
		}
	}
	if mayBeReworded(q, near, tried) {
		// Rewording changes the costs, so what was found is judged again.
		near = x.judge(q, nil, append(x.guesses(q, rewordingPass), near...))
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

// markCommon notes which of several words are common in the file, and counts them.
func (x *search) markCommon(q *question) (common int) {
	for n := range q.words {
		w := &q.words[n]
		w.common = q.names > 1 && !w.year && !isCyrillic(&w.Word) && x.reader.Count(index.PreferredField, w.Folded) >= commonCount
		common += bit(w.common)
	}
	return common
}

// mayBeReworded reports whether the query could be a subject in other words.
// Most queries that get this far are names, which are spared that pass.
func mayBeReworded(q *question, near []guess, tried map[index.Sketch]bool) bool {
	if len(near) > 0 && near[0].sketch.PointEntity() != comarc.Person {
		return near[0].cost > typoCost
	}
	if len(near) > 0 && near[0].cost <= 2*closeEnough {
		return false
	}
	for s := range tried {
		if isSubject(s.PointEntity()) {
			return true
		}
	}
	return len(q.words) == 1 || len(tried) == 0
}

func isSubject(e comarc.Entity) bool { return e == comarc.Topic || e == comarc.Form }

// judge adds to near the guesses that are, and puts it in order.
func (x *search) judge(q *question, near, guesses []guess) []guess {
	for _, g := range guesses {
		if cost, ok := x.nearness(q, g.sketch); ok {
			near = append(near, guess{g.sketch, cost})
		}
	}
	slices.SortFunc(near, guess.compare)
	return slices.Compact(near)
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
	personal := x.aligner.point.Entity == comarc.Person ||
		slices.ContainsFunc(x.aligner.words, func(w pointWord) bool { return w.kind == comarc.Forenames && w.partner >= 0 })
	contradicted := personal && a.paired < 2 && a.unanswered > 0 && a.unasked > 0
	allowed := 0.3 + 0.16*float32(letters)
	switch {
	case x.aligner.point.Entity == comarc.Person && !a.entry && a.how != Typo:
		allowed = closeEnough // forenames alone must be all but the same
	case a.unanswered >= a.paired:
		allowed -= typoCost // and so must a short word, when it is half the query
	}
	plausible := a.paired > 0 && a.unanswered <= 2*a.paired && x.aligner.cost <= allowed
	return a.cost + x.aligner.surnameCost(q) + roleCost*float32(s.Field()), plausible && !contradicted
}

// surnameCost is the cost of taking for a surname a word that stands where
// forenames usually do.
func (a *aligner) surnameCost(q *question) float32 {
	if a.point.Entity != comarc.Person {
		return 0
	}
	usual, other := q.names-1, 0
	if q.inverted {
		usual, other = 0, -1
	}
	cost := float32(misplacedSurnameCost)
	for j := range a.words {
		if w := &a.words[j]; w.kind == comarc.EntryElement && w.partner == usual {
			return 0
		} else if w.kind == comarc.EntryElement && w.partner == other && other >= 0 {
			cost = misplacedSurnameCost / 2
		}
	}
	return cost
}
