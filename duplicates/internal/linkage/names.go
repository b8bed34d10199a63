package linkage

import (
	"math"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
	"github.com/kazalka/kazalka/internal/likeness"
)

// rareBearers is the most other records that may have a name which is called rare.
const rareBearers = 10

// forms weighs one form of each record's name.
func (w *Weigher) forms(s *sum, a, b *name) *likeness.Verdict {
	person := a.Entity == comarc.Person
	// Bodies share acronyms, and terms near synonyms; people only whole names.
	if a.variant && b.variant && (!person || len(a.words) != len(b.words)) {
		return nil
	}
	// The order of the records must not matter.
	x, y := a, b
	if a.Text > b.Text {
		x, y = b, a
	}
	v := w.comparer.Compare(&x.Heading, &y.Heading)
	if !fits(v, x, y) {
		return nil
	}
	s.named, s.conflicting = true, s.conflicting || v.Conflict
	cost, odds := float64(v.Cost), float64(v.Odds)
	for _, r := range v.Reasons {
		switch {
		case r.Conflict:
			cost, odds = cost+float64(r.Weight), odds-float64(r.Weight)
		case r.Kind == likeness.WholeName:
			cost -= float64(r.Weight)
		case r.Kind == likeness.Addition && !person:
			// Two villages or two societies may share a name, but not a qualified one.
			s.corroborated = true
		}
		s.doubtful = s.doubtful || needsALook(r, v)
	}
	s.alike = person && cost < namesakeCost || probability(odds) >= listedScore(a.Entity)
	s.corroborated = s.corroborated || isTerm(a.Entity)
	s.distinct = s.distinct || s.depth > roughly && !v.Interchangeable(&x.Heading, &y.Heading)

	var credit float64
	if a.variant || b.variant {
		kind, cost := evidence.Variant, variantCost
		if a.variant && b.variant {
			kind, cost = evidence.SharedVariant, sharedVariantCost
		} else if slices.ContainsFunc(v.Pairs, func(p likeness.Pair) bool { return x.isInitial(p.A, p.Way) || y.isInitial(p.B, p.Way) }) {
			cost += variantInitialCost // the heading has the forename in full, and did not fit
		}
		s.doubtful, credit = true, variantCredit
		s.add(kind, credit-cost, a.Text, b.Text)
	}
	if s.odds += float64(v.Odds) - credit; s.depth == explained {
		s.items = append(s.items, w.explain(v, x, y, x != a, credit)...)
	}
	return v
}

// isInitial reports whether a variant has only the initial of a paired word.
func (n *name) isInitial(tokens likeness.Set, way likeness.Kind) bool {
	return n.variant && (way == likeness.Initial || way == likeness.HeldInitial) && n.Tokens[tokens.First()].Letter
}

// fits reports whether enough of two forms is paired for them to be one name.
func fits(v *likeness.Verdict, x, y *name) bool {
	switch {
	case !slices.ContainsFunc(v.Reasons, func(r likeness.Reason) bool { return r.Kind == likeness.Surname || r.Kind == likeness.NameWord }):
		return false
	case x.variant && y.variant:
		return v.FreeA|v.FreeB == 0 && v.Way <= likeness.Script
	case v.Model != likeness.PersonModel:
		return !x.variant && !y.variant || v.OnlyA|v.OnlyB == 0
	}
	return len(v.Pairs) > 1 || !slices.ContainsFunc(v.Reasons, func(r likeness.Reason) bool { return r.Kind == likeness.Swapped })
}

// needsALook reports whether a reason leaves a doubt that no odds remove. Twins
// and cousins are born in one year too.
func needsALook(r likeness.Reason, v *likeness.Verdict) bool {
	if v.Model != likeness.PersonModel {
		return false // what is not interchangeable is never the same
	}
	switch r.Kind {
	case likeness.Initial, likeness.HeldInitial:
		return r.B.First() <= 1
	case likeness.Spelling:
		return r.Weight <= -4
	case likeness.Typo, likeness.Feminine, likeness.Swapped, likeness.WordOrder, likeness.OtherSurname, likeness.OtherForename, likeness.OtherMiddle:
		return true
	}
	return len(v.Pairs) == 1 // many go by one name
}

// told is the kind of evidence that each reason is told as. Those that are not
// listed belong with the words left over.
var told = map[likeness.Kind]evidence.Kind{
	likeness.Diacritics: evidence.Diacritics, likeness.Script: evidence.Script, likeness.Transcription: evidence.Script,
	likeness.Elision: evidence.Inflection, likeness.Inflection: evidence.Inflection, likeness.Adjective: evidence.Inflection,
	likeness.Spacing: evidence.Spacing, likeness.Numeral: evidence.Numeral,
	likeness.Initial: evidence.Initial, likeness.HeldInitial: evidence.Initial,
	likeness.Abbreviation: evidence.Abbreviation, likeness.Acronym: evidence.Abbreviation,
	likeness.Typo: evidence.Spelling, likeness.Spelling: evidence.Spelling,
	likeness.Feminine: evidence.Feminine, likeness.ForenameForm: evidence.ForenameForm, likeness.Clipping: evidence.ForenameForm,
	likeness.Translation: evidence.Translation, likeness.Synonym: evidence.Translation,
	likeness.Cognate: evidence.Root, likeness.Derivation: evidence.Root,

	likeness.Surname: evidence.Surname, likeness.SecondSurname: evidence.Surname, likeness.MiddleName: evidence.Forename,
	likeness.Forename: evidence.Forename, likeness.Addition: evidence.Qualifier,
	likeness.SharedWords: evidence.Heading, likeness.RarestWord: evidence.Heading, likeness.WholeName: evidence.Heading,
	likeness.HeldMeeting: evidence.ExtraQualifier, likeness.OwnAcronym: evidence.OwnAcronym,
	likeness.NameWord: evidence.Heading, likeness.SmallWord: evidence.Heading, likeness.LoneWord: evidence.OneWord,

	likeness.HeldAddition: evidence.ExtraQualifier, likeness.OtherAddition: evidence.OtherQualifier,
	likeness.HeldUnit: evidence.Subordinate, likeness.HeldParent: evidence.Parent,
	likeness.OtherNumber: evidence.OtherNumber, likeness.Negation: evidence.Negation,
	likeness.Swapped: evidence.Swapped, likeness.NoSurname: evidence.Swapped, likeness.WordOrder: evidence.WordOrder,
}

// point is one thing to say of two names, gathered from their reasons.
type point struct {
	evidence.Item
	a, b likeness.Set
}

// gather joins the reasons that a cataloguer would give as one: a name with the
// way that it agrees, all the words that agree, and all that are left over.
func (w *Weigher) gather(v *likeness.Verdict) (points []point) {
	person := v.Model == likeness.PersonModel
	for _, r := range v.Reasons {
		kind, listed := told[r.Kind]
		at := len(points) - 1
		switch {
		case r.Kind == likeness.Prior:
			// The points say how far the names raise the odds of any two records.
			r.Weight += likeness.Chance(w.file.census)
			at = max(0, slices.IndexFunc(points, func(p point) bool { return p.Kind == evidence.Heading && !person }))
		case r.Kind.IsWay() && person:
			points[at].Kind = kind
		case person && kind == evidence.Heading: // particles, and nothing being left over
			at, r.A, r.B = 0, 0, 0
		case r.Kind.IsWay() || kind == evidence.Surname || kind == evidence.Forename:
			at = -1
		default:
			if !listed {
				kind = evidence.ExtraWord
			}
			at = slices.IndexFunc(points, func(p point) bool { return p.Kind == kind })
		}
		if at < 0 {
			at, points = len(points), append(points, point{Item: evidence.Item{Kind: kind}})
		}
		p := &points[at]
		p.Weight, p.Conflict, p.a, p.b = p.Weight+float64(r.Weight), p.Conflict || r.Conflict, p.a|r.A, p.b|r.B
	}
	return points
}

// explain words a verdict. Credit is the part of the agreement that is already shown.
func (w *Weigher) explain(v *likeness.Verdict, x, y *name, reversed bool, credit float64) (items []evidence.Item) {
	points, census := w.gather(v), w.file.census
	for i, p := range points {
		if p.A, p.B = x.List(p.a), y.List(p.b); reversed {
			p.A, p.B = p.B, p.A
		}
		if p.a != 0 && p.b != 0 && p.Kind == evidence.ExtraWord {
			p.Kind = evidence.OtherWord
		}
		if i == 0 {
			p.Weight -= credit
		}
		switch {
		case p.a != 0 && p.b != 0 && p.Kind == evidence.ExtraQualifier:
			other := slices.IndexFunc(points, func(p point) bool { return p.Kind == evidence.OtherQualifier })
			if p.Kind = evidence.OtherQualifier; other > i {
				points[other].Weight += p.Weight
				continue
			}
		case i == 0 && v.Model == likeness.PersonModel && p.a != 0 && p.b != 0 && w.file.Len() > 2 && x.Tokens[p.a.First()].Part == comarc.EntryElement:
			// A surname's weight is shown as that of one on the edge of rare, and its rarity.
			rarity := evidence.Item{Kind: evidence.RareName, A: p.A, Count: max(x.Tokens[p.a.First()].Frequency(census), y.Tokens[p.b.First()].Frequency(census)) - 1}
			if rarity.Weight = math.Log((rareBearers + 1) / float64(rarity.Count+1)); rarity.Count > rareBearers {
				rarity.Kind = evidence.CommonName
			}
			p.Weight -= rarity.Weight
			items = append(items, p.Item, rarity)
			continue
		case math.Abs(p.Weight) < 0.05 && p.a|p.b == 0:
			continue
		}
		items = append(items, p.Item)
	}
	return items
}
