package typeahead

import (
	"slices"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/retrieve"
)

const (
	// maxCompletions is how many words an unfinished one is expanded to.
	maxCompletions = 300
	// maxChecked is how many cards are read for a word that is too short to expand.
	maxChecked = 200
	// maxScanned is how many sketches take about as long as expanding a word.
	maxScanned = 5000
)

// containing offers the names that have the query's words in any order.
func (f *Finder) containing() {
	tokens, probe := f.typed.Tokens, candidate.NewProbe(f.typed.Tokens, f.reader.Counted())
	finished := f.terms.Of(tokens[:len(tokens)-1], nil)
	if len(finished) == 0 {
		f.completing(nil, &probe)
		return
	}
	expandable := len(tokens[len(tokens)-1].Folded) > 2
	isRare := func(terms []string) bool { return f.reader.Frequency(terms[0]) <= maxScanned }
	if expandable && !slices.ContainsFunc(finished, isRare) {
		if f.completing(finished, &probe) {
			return
		}
		expandable = false
	}

	// With other words to go by, the unfinished one is checked on the few cards left.
	unchecked := f.mayComplete(finished, &probe)
	if expandable && len(unchecked) > maxChecked/4 && f.completing(finished, &probe) {
		return
	}
	for _, e := range unchecked {
		if f.found.Total >= f.limit {
			break
		}
		if card, ok := f.reader.Card(e.Sketch.Record()); ok && card.Point(e.Sketch.Point(), &f.point) {
			f.heading.Read(&f.point.AccessPoint)
			f.heading.Years = card.Years
			if v := f.comparer.Compare(f.typed, &f.heading); !v.FreeA.Has(len(tokens)-1) && v.OnlyA == 0 {
				f.found.Offer(e.Sketch, within(&probe, e.Sketch), 0)
			}
		}
	}
}

// within puts a name that has the query's words after those that begin with them.
func within(probe *candidate.Probe, s index.Sketch) candidate.Presort {
	return candidate.LongerName.At(probe.Presort(s, false).Within())
}

// completing offers the names that have the finished words and a completion of
// the last. It reports false when there are too many completions to try them all.
func (f *Finder) completing(finished [][]string, probe *candidate.Probe) (complete bool) {
	complete = true
	starts := retrieve.Foldings(nil, f.typed.Tokens[len(f.typed.Tokens)-1].Word)
	for _, field := range retrieve.NameFields {
		var completions []string
		for _, start := range starts {
			begun, all := f.reader.Terms(field, start, maxCompletions)
			completions, complete = append(completions, begun...), complete && all
		}
		f.reader.WithAll(field, append(slices.Clip(finished), completions), func(s index.Sketch) { f.found.Offer(s, within(probe, s), 0) })
	}
	return complete
}

// mayComplete returns the best of the names that have the finished words, are
// not yet found, and by their sketches may have the last word too.
func (f *Finder) mayComplete(finished [][]string, probe *candidate.Probe) []candidate.Estimate {
	initial := index.Initials(0).With(f.typed.Tokens[len(f.typed.Tokens)-1].Folded)
	first := index.Digest(0).With(f.typed.Tokens[0].Folded)
	f.shortlist.Reset(maxChecked)
	for _, field := range retrieve.NameFields {
		f.reader.WithAll(field, finished, func(s index.Sketch) {
			inAddition := s.HasAdditions() && (s.Words() <= len(finished) || initial == 0)
			// Two words in the order typed would have been found by their beginning.
			inOrder := len(finished) == 1 && s.Words() == 2 && s.Entry() == first
			if (s.Initials().Has(initial) && !inOrder || inAddition) && f.found.MayAdmit(s) && !f.found.Has(s.Record()) {
				f.shortlist.Add(candidate.Estimate{Sketch: s, Cost: float32(probe.Presort(s, false).Within())})
			}
		})
	}
	return f.shortlist.Sorted()
}
