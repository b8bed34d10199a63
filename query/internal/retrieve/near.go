package retrieve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
)

const (
	// maxNearWords is how many of a query's words, the rarest, are looked up.
	maxNearWords = 10
	shortName    = 3
	// maxShortlist is how many access points are handed on to be read.
	maxShortlist = 40
	// These are how many access points a word may find with no other word's help:
	// before the wide pass, in it, and in it while the text is being typed.
	fewAlone, someAlone, maxAlone = 12, 100, 3000
	// commonCount is how many headings must have a word for it to be taken as spelled right.
	commonCount = 30
)

// These are in the log-odds of package likeness, and only choose what it is shown.
const (
	// closeEnough, for each word, is the cost that no wider pass is likely to beat.
	closeEnough = 2.75
	// margin is how much worse than the best an estimate may be, and still be read.
	// closeMargin takes its place for a short name whose best is close enough.
	margin, closeMargin = 14, 7
	// missingCost is that of a word of the query that a heading lacks, besides its rarity.
	missingCost = 2
	// spareCost is that of a heading's word that the query lacks. A person's counts threefold.
	spareCost = 0.5
	// letterWorth is what it says that a spare word has the right initial.
	letterWorth = 2
)

// pass says how far from a word its stand-ins are sought.
type pass struct {
	// trusted is how many headings must have a word for it to be taken as typed.
	trusted int
	// sounds adds the words that sound alike to those that are a slip away.
	sounds bool
	// wide adds the words whose consonants differ by one, and lets close and rare
	// stand-ins find a heading by themselves.
	wide bool
	// standIns is how many of a word's closest are looked up.
	standIns int
}

const never = math.MaxInt

var passes = [...]pass{
	{trusted: 1, standIns: 24},
	{trusted: commonCount, sounds: true, standIns: 24},
	{trusted: never, sounds: true, standIns: 40},
	{trusted: never, sounds: true, wide: true, standIns: 64},
}

// Near finds the names that a query may have meant. It looks for each word's
// stand-ins among the file's words, and for the access points where they meet.
// It reuses its memory from one query to the next.
type Near struct {
	reader *index.Reader
	typed  *likeness.Heading
	words  []sought
	// unfinished is set while the text is being typed, when less can be ruled out.
	unfinished bool
	// translated is set when the file has forms in other languages.
	translated bool
	choices    [][]index.Choice
	shortlist  candidate.Shortlist
	// promising holds the best of every pass.
	promising []index.Sketch
}

// Find offers a collector the most promising access points, trying ever wider
// passes until one is close enough.
func (n *Near) Find(ctx context.Context, reader *index.Reader, typed *likeness.Heading, languages []string, to *candidate.Collector) error {
	n.reader, n.typed, n.promising = reader, typed, n.promising[:0]
	n.unfinished = typed.Tokens[len(typed.Tokens)-1].Is(likeness.Unfinished)
	_, untranslated := reader.Terms(index.OtherLanguageField, "", 0)
	n.translated = !untranslated
	n.choose()
	for i := range n.words {
		n.addForms(&n.words[i], languages)
	}
	for _, p := range passes {
		if !n.suits(p) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if n.search(p, to) {
			break
		}
	}
	for _, s := range n.promising {
		to.OfferNear(s)
	}
	return nil
}

// suits reports whether a pass is worth making. One that trusts words needs
// some to trust and some to doubt. Two names that the file has, though not
// together, are far more often someone else's name than a distant spelling.
func (n *Near) suits(p pass) bool {
	trusted, known := 0, 0
	for i := range n.words {
		if n.words[i].isTrusted(p) {
			trusted++
		}
		if n.words[i].frequency > 0 && n.words[i].Is(likeness.Capitalized) {
			known++
		}
	}
	if p.trusted != never {
		return 0 < trusted && trusted < len(n.words) && !n.unfinished
	}
	return len(n.words) > 0 && (!p.wide || known != 2 || len(n.words) != 2)
}

// choose picks the words to look up: the rarest, and no small ones.
func (n *Near) choose() {
	n.words = n.words[:0]
	names := 0
	for i := range n.typed.Tokens {
		t := &n.typed.Tokens[i]
		// In a name of two words, Ben or Van is no particle.
		if t.IsSmall() && !t.Is(likeness.Dotted|likeness.Unfinished) && (len(n.typed.Tokens) > 3 || t.Letter) {
			continue
		}
		n.words = slices.Grow(n.words, 1)[:len(n.words)+1]
		w := &n.words[len(n.words)-1]
		*w = sought{Token: t, place: i, rarity: max(t.Rarity(n.reader), t.Promise()), standIns: w.standIns[:0], choices: w.choices[:0]}
		if len(n.typed.Tokens) > 1 && !t.Is(likeness.Unfinished) {
			w.frequency = t.Frequency(n.reader)
		}
		if n.typed.MayBeAcronym(t) && (t.Is(likeness.Capitals) || t.Frequency(n.reader) == 0) {
			for at := range len(t.Folded) {
				w.acronym = w.acronym.With(t.Folded[at:])
			}
		}
		if !t.IsYear() {
			names++
		}
	}
	if names == 0 {
		n.words = n.words[:0]
	}
	if len(n.words) > maxNearWords {
		slices.SortStableFunc(n.words, func(v, w sought) int { return cmp.Compare(w.rarity, v.rarity) })
		n.words = n.words[:maxNearWords]
	}
}

// search makes one pass, and reports whether it has come close enough.
func (n *Near) search(p pass, to *candidate.Collector) (enough bool) {
	n.choices = n.choices[:0]
	for i := range n.words {
		n.widen(&n.words[i], p)
		n.choices = append(n.choices, n.choicesOf(&n.words[i], p))
	}
	// A sketch tells less of a long name, and of an unfinished word maybe only the initial.
	size, reach := maxShortlist, float32(margin)
	if len(n.words) > shortName {
		size, reach = 5*size/2, 2*reach
	} else if n.unfinished {
		size *= 2
	}
	n.shortlist.Reset(size)
	for _, field := range NameFields {
		n.reader.WithMost(field, n.choices, func(s index.Sketch, places []float32) {
			if to.MayAdmit(s) {
				n.shortlist.Add(candidate.Estimate{Sketch: s, Cost: n.estimate(s, places)})
			}
		})
	}
	found := n.shortlist.Sorted()
	if enough = len(found) > 0 && found[0].Cost <= closeEnough*float32(max(2, len(n.words))); enough && !n.unfinished && len(n.words) <= shortName {
		reach = closeMargin
	}
	for _, e := range found {
		if e.Cost <= found[0].Cost+reach && !slices.Contains(n.promising, e.Sketch) {
			n.promising = append(n.promising, e.Sketch)
		}
	}
	return enough
}

// choicesOf returns a word's closest stand-ins as the index wants them. The index
// reports each word's least cost, so with places for costs, that names the term.
func (n *Near) choicesOf(w *sought, p pass) []index.Choice {
	count, room := w.room(p), 0
	switch {
	case w.Letter || w.IsYear() || w.IsSmall() && len(n.words) > 1:
	case len(n.words) == 1:
		room = 100 * maxAlone
	case p.wide && slices.ContainsFunc(n.words, func(v sought) bool { return v.acronym != 0 }):
		room = 10 * maxAlone
	case p.wide && n.unfinished:
		room = maxAlone
	case p.wide:
		room = someAlone
	case !w.isCommon():
		room = fewAlone
	}
	w.choices = w.choices[:0]
	for place, s := range w.standIns[:min(len(w.standIns), count)] {
		alone := room > 0 && (place < 3 || p.wide && place < 8 || len(n.words) == 1 || likeness.IsDerivedTerm(s.term))
		if alone {
			frequency := n.reader.Frequency(s.term)
			if alone = frequency <= room; alone {
				room -= frequency
			}
		}
		w.choices = append(w.choices, index.Choice{Term: s.term, Cost: float32(place), Alone: alone})
	}
	return w.choices
}

// estimate is what an access point would cost, by the stand-ins that it has.
// Each of places is that of a term among its word's stand-ins.
func (n *Near) estimate(s index.Sketch, places []float32) (total float32) {
	var taken [maxNearWords]*standIn
	for i, place := range places {
		if place == index.Missing {
			continue
		}
		t := &n.words[i].standIns[int(place)]
		taken[i] = t
		// One term answers two words only if the name may have it twice, or they are its halves.
		rival := slices.IndexFunc(taken[:i], func(r *standIn) bool { return r != nil && r.digest == t.digest && r.term == t.term })
		if rival >= 0 && t.way != likeness.Spacing && (t.initial == 0 || !s.Initials().Has(t.initial.With(t.term))) {
			if t.cost < taken[rival].cost {
				i = rival
			}
			taken[i] = nil
		}
	}
	person, spare := s.PointEntity() == comarc.Person, s.Words()
	var found index.Initials
	surname := false
	for i, t := range taken[:len(places)] {
		if w := &n.words[i]; t != nil {
			surname = surname || t.digest == s.Entry()
			// A distant stand-in is still better evidence than an initial alone.
			if total, found = total+min(t.cost, w.rarity-letterWorth+1), found.With(t.term); !w.IsYear() {
				spare--
			}
		}
	}
	for i, t := range taken[:len(places)] {
		switch w := &n.words[i]; {
		case t != nil:
		case w.acronym != 0 && !person && spare >= len(w.Folded)-1 && s.Initials().Has(w.acronym):
			total, spare = total+max(w.rarity-letterWorth*float32(len(w.Folded))/2, 0), spare-len(w.Folded)
		case spare > 0 && (person && surname || w.Is(likeness.Unfinished)) && w.mayBeAmong(s.Initials(), found):
			total, spare = total+max(w.rarity-letterWorth+1.5, 0), spare-1
		case spare > 0 && (surname || !person):
			total, spare = total+w.rarity+missingCost/2, spare-1
		default:
			total += w.rarity + missingCost
		}
	}
	if person {
		spare *= 3
	}
	if person && !surname && spare > 0 {
		total += missingCost
	}
	return total + spareCost*float32(max(0, spare))
}
