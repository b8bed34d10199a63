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
	roleCost             = 0.004 // for each step from preferred toward related
	diacriticsCost       = 0.02
	scriptCost           = 0.03
	disorderCost         = 0.05
	elisionCost          = 0.06
	unfinishedCost       = 0.08
	respacingCost        = 0.1
	inflectionCost       = 0.1 // and inflectionSpread more for the least likely form
	inflectionSpread     = 0.3
	foreignSoundCost     = 0.08 // and the distance
	soundCost            = 0.18 // the same, within one script
	foreignInitialCost   = 0.15 // on top of an initial's
	derivationCost       = 0.25 // and derivationSpread more for the shortest root
	derivationSpread     = 1.0
	synonymCost          = 0.5
	misplacedSurnameCost = 0.3
	clippingCost         = 0.75
	askedInitialCost     = 0.3
	typoCost             = 0.5 // for each slip
	forenameCost         = 0.42
	heldInitialCost      = 0.6
)

// replacementBonus is taken off when one word is missing and another is extra.
const replacementBonus = 0.55

// forenameWeight is how much a forename's spelling counts, against a surname's.
const forenameWeight = 0.75

// likeness is what it takes to compare a word of the query loosely.
type likeness struct {
	sound     analyzer.Sound
	matcher   *analyzer.Matcher
	forenames []string
	cyrillic  bool
	// abbreviated is set for an initial, and for a word that ends in a full stop.
	abbreviated bool
	// alternative is set for a word beside a slash, as in varstvo/zaščita.
	alternative bool
	// rewording is nil until the query is tried as a subject.
	rewording *rewording
}

func (w *queryWord) like() *likeness {
	if w.likeness == nil {
		sound := analyzer.SoundOf(w.Word)
		w.likeness = &likeness{
			sound: sound, matcher: analyzer.NewMatcher(sound), forenames: analyzer.Forenames(w.Folded),
			cyrillic: isCyrillic(&w.Word), abbreviated: w.initial,
		}
	}
	return w.likeness
}

func (l *likeness) notePunctuation(before, after string) {
	l.abbreviated = strings.HasPrefix(after, ".")
	l.alternative = strings.HasSuffix(before, "/") || strings.HasPrefix(after, "/")
}

func (l *likeness) addForenames(folded string) {
	for _, form := range analyzer.Forenames(folded) {
		if !slices.Contains(l.forenames, form) {
			l.forenames = append(l.forenames, form)
		}
	}
}

// reachOf is the greatest distance at which a word of some length may still be another.
func reachOf(letters int) float32 { return min(0.55+0.13*float32(letters), 1.9) }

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
	if slices.Contains(asked.terms, o.Elided) || near && asked.Elided == o.Folded {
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
	if near && !asked.year {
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
	// People vary their forenames far more than their surnames.
	forename := person && o.kind != comarc.EntryElement
	held := isLetter(o.Word) || strings.HasPrefix(o.point.Text[o.End:], ".")
	switch {
	case held && strings.HasPrefix(asked.Folded, o.Folded):
		consider(heldInitialCost, Initials)
	case held && person && soundsLikeStart(&o.Word, &asked.Word):
		consider(heldInitialCost+foreignInitialCost, Initials)
	case like.abbreviated && forename && strings.HasPrefix(o.Folded, asked.Folded):
		consider(askedInitialCost+diacriticsCost, Initials)
	case like.abbreviated && forename && soundsLikeStart(&asked.Word, &o.Word):
		consider(askedInitialCost+foreignInitialCost, Initials)
	}
	if asked.initial || isLetter(o.Word) {
		return
	}
	if like.rewording != nil && !person {
		if cost, ok := like.rewording.cost(asked.Folded, o.Folded, index.FieldOf(o.point.Role)); ok {
			consider(cost, Spelling)
		}
	}
	sameScript := like.cyrillic == isCyrillic(&o.Word)
	if allowed := slipsAllowed(asked.Folded); sameScript {
		if slips := analyzer.Typos(asked.Folded, o.Folded, allowed); slips <= allowed {
			consider(slipsCost(asked.Folded, o.Folded, slips), Typo)
		}
	}
	if o.sound == "" {
		o.sound = analyzer.SoundOf(o.Word)
	}
	// Another script explains another spelling, and only names are spelled by ear.
	base, reach := float32(foreignSoundCost), reachOf(max(len(asked.Folded), len(o.Folded)))
	if sameScript {
		base, reach = soundCost, reach*0.8
	}
	if isSubject(o.point.Entity) {
		reach *= 0.3
	}
	distance, alike := like.matcher.Distance(o.sound, reach)
	switch {
	case alike && forename:
		consider(base+distance*forenameWeight, Spelling)
	case alike:
		consider(base+distance, Spelling)
	default:
		distance = 1
	}
	if person && slices.Contains(like.forenames, o.Folded) {
		consider(forenameCost+0.15*min(distance, 1), Spelling)
	} else if forename && isClipping(asked.Folded, o.Folded) {
		consider(clippingCost, Spelling)
	}
}

// soundsLikeStart reports whether an initial is the beginning of a word in
// another script or spelling, as Yu. is of Юрий, and V. of Wladimir.
func soundsLikeStart(initial, word *analyzer.Word) bool {
	if len(initial.Folded) > 3 {
		return false
	}
	sound, letters := analyzer.SoundOf(*initial), 0
	for end := range word.Written {
		if letters++; letters > 4 {
			break
		}
		if start := word.Written[:end]; end > 0 && analyzer.Distance(sound, analyzer.SoundOf(analyzer.Word{Written: start})) <= 0.12 {
			return true
		}
	}
	return false
}

// isClipping reports whether one forename is the other cut short, as Sig is Sigmund.
func isClipping(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	return len(b)-len(a) >= 2 && strings.HasPrefix(b, a)
}

// slipsCost allows that the first letter is the one least often mistyped, and
// that letters are more often dropped than replaced.
func slipsCost(typed, meant string, slips int) float32 {
	return typoCost*float32(slips*slips+slips)/2 + 0.15*float32(bit(typed[0] != meant[0])) - 0.04*float32(bit(len(typed) < len(meant)))
}

func slipsAllowed(folded string) int { return bit(len(folded) >= 3) + bit(len(folded) >= 7) }

// unansweredCost is the cost of a query's word that the access point lacks.
func unansweredCost(w *queryWord) float32 {
	switch {
	case isMinor(w.Folded):
		return 0.15
	case w.initial:
		return 0.4
	case w.likeness != nil && w.likeness.alternative:
		return 0.35
	case w.likeness != nil && w.likeness.rewording != nil:
		return w.likeness.rewording.loss
	}
	return min(0.7+0.1*float32(len(w.Folded)), 1.6)
}

// unaskedCost is the cost of a name's word that the query lacks.
func unaskedCost(w *pointWord, entity comarc.Entity, firstForename, minor bool) float32 {
	switch {
	case minor:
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
