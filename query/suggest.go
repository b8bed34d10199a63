package query

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/index"
)

const (
	// maxSkimmed is how far a shelf is read for names that have the typed diacritics.
	maxSkimmed = 400
	// maxCompletions is how many words an unfinished one is expanded to.
	maxCompletions = 300
	// maxChecked is how many cards are read for a word that is too short to expand.
	maxChecked = 200
	// maxScanned is how many sketches take about as long as expanding a word.
	maxScanned = 5000
)

// Suggest finds the names that the user may be typing: those that begin with
// the text, the best known first, then those that do with forenames first, then
// those that have its words in any order. The last word may be unfinished. Total
// counts only the hits returned, and Offset, Facets and Expr are ignored.
func (s *Searcher) Suggest(ctx context.Context, r Request) (result Result, err error) {
	r.Offset, r.Facets, r.Expr = 0, false, nil
	if err := s.check(&r); err != nil {
		return Result{}, err
	}
	err = s.with(ctx, r.Lang, func(x *search) error {
		q := &x.plain
		if err := q.reset(r.Text); err != nil {
			return err
		}
		x.questions = append(x.questions, q)
		x.found.reset(x.reader, r)
		x.found.ordered, q.partial = true, true
		if len(q.words) > 0 {
			q.words[len(q.words)-1].unfinished = true
			x.beginning(q, index.HeadingOrder, r.Limit)
			if x.found.total < r.Limit && !q.inverted {
				x.beginning(q, index.DirectOrder, r.Limit)
			}
			if x.found.total < r.Limit {
				x.containing(q, r.Limit)
			}
		}
		if x.found.total == 0 && len(r.Text) > 3 {
			err = x.near(q)
		}
		if err == nil {
			result, err = x.result(r)
			result.Total = len(result.Hits)
		}
		return err
	})
	return result, err
}

// start is a name that begins with the typed text, and its place among them.
type start struct {
	index.Start
	rank standing
}

// beginning offers the names that begin with the query.
func (x *search) beginning(q *question, order index.Order, limit int) {
	typed, _ := q.words[0].Marks()
	finished := q.words[len(q.words)-1].End < len(q.text)
	x.starts = x.starts[:0]
	for _, text := range q.spellings() {
		fitting, shelved, enough := 0, 0, -1
		x.reader.Starting(text, order, x.found.sieve, func(s index.Start, nth int) bool {
			whole := len(s.Name) == len(text)
			if nth == 0 {
				// Once weightier shelves have filled the page, only a whole name can join it.
				if fitting >= 2*limit && enough < 0 {
					enough = x.starts[len(x.starts)-1].Weight
				}
				shelved = 0
			}
			if s.Weight < enough && !whole || finished && len(s.Name) > len(text) && s.Name[len(text)] != ' ' {
				return false
			}
			marked := typed&^s.Marks == 0
			if marked || nth < limit {
				var rank standing
				x.starts = append(x.starts, start{s, rank.then(1, bit(!whole)).then(1, bit(!marked)).then(3, index.MaxWeight-s.Weight)})
				fitting, shelved = fitting+bit(marked), shelved+bit(marked)
			}
			return shelved < 2*limit && nth < maxSkimmed
		})
	}
	slices.SortStableFunc(x.starts, func(a, b start) int {
		if a.rank != b.rank {
			return cmp.Compare(a.rank, b.rank)
		}
		return cmp.Or(strings.Compare(string(a.Name), string(b.Name)), min(a.Point, 1)-min(b.Point, 1))
	})
	for n, s := range x.starts {
		if x.found.total >= limit {
			break
		}
		card, ok := x.reader.Card(s.Record)
		if !ok {
			continue
		}
		x.cards = append(x.cards, card)
		// No reference is needed to a heading that itself begins with the text.
		if s.Point > 0 && slices.ContainsFunc(x.starts, func(t start) bool { return t.Record == s.Record && t.Point == 0 }) && s.rank>>4 != 0 {
			s.Point = 0
		}
		x.found.offerCard(&card, candidate{standing: wholeName.standing() | standing(order).then(gradeShift-1, n), Place: s.Place})
	}
}

// spellings are the query as the type-ahead list would have it, in each folding.
func (q *question) spellings() []string {
	var folded, alt strings.Builder
	for n := range q.words {
		if n > 0 {
			folded.WriteByte(' ')
			alt.WriteByte(' ')
		}
		folded.WriteString(q.words[n].Folded)
		alt.WriteString(cmp.Or(q.words[n].Alt, q.words[n].Folded))
	}
	return slices.Compact([]string{folded.String(), alt.String()})
}

// containing offers the names that have the query's words in any order.
func (x *search) containing(q *question, limit int) {
	last := &q.words[len(q.words)-1]
	finished := q.terms(func(w *queryWord) bool { return w != last })
	if len(finished) == 0 {
		x.completing(q, nil)
		return
	}
	expandable := len(last.Folded) > 2
	isRare := func(terms []string) bool { return x.reader.Count(index.PreferredField, terms[0]) <= maxScanned }
	if expandable && !slices.ContainsFunc(finished, isRare) {
		if x.completing(q, finished) {
			return
		}
		expandable = false
	}

	// With other words to go by, the unfinished one is checked on the few cards left.
	unchecked := x.mayComplete(q, finished)
	if expandable && len(unchecked) > maxChecked/4 && x.completing(q, finished) {
		return
	}
	for _, g := range unchecked {
		if x.found.total >= limit {
			break
		}
		if card, ok := x.reader.Card(g.sketch.Record()); ok && x.aligner.read(&card, g.sketch.Point()) && x.aligner.align(q, &card, false).unanswered == 0 {
			x.found.offer(g.sketch, q.standingWithin(g.sketch), 0)
		}
	}
}

// standingWithin puts a name that has the query's words after those that begin with them.
func (q *question) standingWithin(s index.Sketch) standing {
	return q.standing(s, false).regraded(longerName)
}

// completing offers the names that have the finished words and a completion of
// the last. It reports false when there are too many completions to try them all.
func (x *search) completing(q *question, finished [][]string) (complete bool) {
	complete = true
	for _, field := range nameFields {
		var completions []string
		for _, term := range q.words[len(q.words)-1].terms {
			begun, all := x.reader.Terms(field, term, maxCompletions)
			completions, complete = append(completions, begun...), complete && all
		}
		x.reader.WithAll(field, append(slices.Clip(finished), completions), func(s index.Sketch) { x.found.offer(s, q.standingWithin(s), 0) })
	}
	return complete
}

// mayComplete returns the best of the names that have the finished words, are
// not yet found, and by their sketches may have the last word too.
func (x *search) mayComplete(q *question, finished [][]string) []guess {
	initial := index.Initials(0).With(q.words[len(q.words)-1].Folded)
	best := newShortlist(maxChecked)
	for _, field := range nameFields {
		x.reader.WithAll(field, finished, func(s index.Sketch) {
			inAddition := s.HasAdditions() && (s.Words() <= len(finished) || initial == 0)
			// Two words in the order typed would have been found by their beginning.
			inOrder := len(finished) == 1 && s.Words() == 2 && s.Entry() == q.words[0].digest
			if (s.Initials().Has(initial) && !inOrder || inAddition) && x.found.mayAdmit(s) && !x.found.seen.has(s.Record()) {
				best.add(guess{s, float32(q.standingWithin(s) &^ longerName.standing())})
			}
		})
	}
	return best.sorted()
}
