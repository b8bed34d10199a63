package query

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// What each kind of difference costs. The unit is one wholly different
// consonant, as in [analyzer.Distance].
const (
	roleCost         = 0.004 // for each step from preferred toward related
	diacriticsCost   = 0.02
	scriptCost       = 0.03
	disorderCost     = 0.05
	elisionCost      = 0.06
	unfinishedCost   = 0.08
	respacingCost    = 0.1
	inflectionCost   = 0.1 // and inflectionSpread more for the least likely form
	inflectionSpread = 0.3
	soundCost        = 0.15 // and the distance
	askedInitialCost = 0.3
	typoCost         = 0.5 // for each slip
	forenameCost     = 0.55
	heldInitialCost  = 0.6
)

// likeness is what it takes to compare a word of the query loosely.
type likeness struct {
	sound     analyzer.Sound
	matcher   *analyzer.Matcher
	forenames []string
	cyrillic  bool
}

func (w *queryWord) like() *likeness {
	if w.likeness == nil {
		sound := analyzer.SoundOf(w.Word)
		w.likeness = &likeness{sound, analyzer.NewMatcher(sound), analyzer.Forenames(w.Folded), isCyrillic(&w.Word)}
	}
	return w.likeness
}

// reach is the greatest distance at which a word may still be this one.
func (w *queryWord) reach() float32 { return min(0.3+0.2*float32(len(w.Folded)), 2.2) }

func isCyrillic(w *analyzer.Word) bool {
	first, _ := utf8.DecodeRuneInString(w.Written)
	return first >= utf8.RuneSelf && unicode.Is(unicode.Cyrillic, first)
}

// foldingCost compares two words that fold alike.
func foldingCost(asked, offered *analyzer.Word) (float32, How) {
	switch {
	case asked.Written == offered.Written:
		return 0, Exact
	case isCyrillic(asked) == isCyrillic(offered):
		return diacriticsCost, Folded
	}
	askedMarks, _ := asked.Marks()
	offeredMarks, _ := offered.Marks()
	// One mark is the script's; a second means that the letters differ too.
	if differing := askedMarks ^ offeredMarks; differing&(differing-1) != 0 {
		return scriptCost + diacriticsCost, Transliterated
	}
	return scriptCost, Transliterated
}

// offer is a word of an access point that no word of the query equals.
type offer struct {
	*pointWord
	point *index.Point
	sound analyzer.Sound
}

// cost says what it takes for the offered word to be the asked one. How is
// empty when it cannot be.
func (o *offer) cost(asked *queryWord, near bool) (cost float32, how How) {
	consider := func(c float32, h How) {
		if how == "" || c < cost {
			cost, how = c, h
		}
	}
	person := o.point.Entity == comarc.Person && index.IsName(o.kind)
	if slices.Contains(asked.terms, o.Elided) {
		consider(elisionCost, Folded)
	}
	if asked.unfinished && o.begins(asked) {
		consider(unfinishedCost, Prefix)
	}
	if asked.initial && person && asked.Folded[0] == o.Folded[0] {
		consider(askedInitialCost+diacriticsCost*float32(bit(!strings.HasPrefix(o.Written, asked.Written))), Initials)
	}
	for _, form := range asked.inflections {
		if form.Folded == o.Folded || form.Folded == o.Alt {
			consider(inflectionCost+inflectionSpread*form.Cost, Inflected)
		}
	}
	if near && !asked.year && !asked.initial {
		o.likenesses(asked, person, consider)
	}
	return cost, how
}

// begins reports whether the word begins with the asked one.
func (o *pointWord) begins(asked *queryWord) bool {
	return slices.ContainsFunc(asked.terms, func(term string) bool {
		return strings.HasPrefix(o.Folded, term) || strings.HasPrefix(o.Alt, term) || strings.HasPrefix(o.Elided, term)
	})
}

func (o *offer) likenesses(asked *queryWord, person bool, consider func(float32, How)) {
	like := asked.like()
	if abbreviated := isLetter(o.Word) || strings.HasPrefix(o.point.Text[o.End:], "."); abbreviated && strings.HasPrefix(asked.Folded, o.Folded) {
		consider(heldInitialCost, Initials)
	}
	if isLetter(o.Word) {
		return
	}
	if person && slices.Contains(like.forenames, o.Folded) {
		consider(forenameCost, Spelling)
	}
	if allowed := slipsAllowed(asked.Folded); like.cyrillic == isCyrillic(&o.Word) {
		if slips := analyzer.Typos(asked.Folded, o.Folded, allowed); slips <= allowed {
			consider(typoCost*float32(slips*slips+slips)/2, Typo)
		}
	}
	if o.sound == "" {
		o.sound = analyzer.SoundOf(o.Word)
	}
	if distance, ok := like.matcher.Distance(o.sound, asked.reach()); ok {
		consider(soundCost+distance, Spelling)
	}
}

func slipsAllowed(folded string) int { return bit(len(folded) >= 3) + bit(len(folded) >= 7) }

// unansweredCost is the cost of a query's word that the access point lacks.
func unansweredCost(w *queryWord) float32 {
	switch {
	case isMinor(w.Folded):
		return 0.15
	case w.initial:
		return 0.4
	}
	return min(0.7+0.1*float32(len(w.Folded)), 1.6)
}

// unaskedCost is the cost of a name's word that the query lacks.
func unaskedCost(w *pointWord, entity comarc.Entity, firstForename bool) float32 {
	switch {
	case isMinor(w.Folded):
		return 0.05
	case entity != comarc.Person:
		return 0.6
	case w.kind == comarc.EntryElement:
		return 0.9
	case firstForename:
		return 0.6
	}
	return 0.25
}
