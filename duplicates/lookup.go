package duplicates

import (
	"cmp"
	"math"
	"slices"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
)

// How much of one record is looked up, and how much is taken of what that finds.
const (
	soughtForms       = 4
	soughtIdentifiers = 4
	soughtWords       = 6
	standInsPerWord   = 6
	// rareWord is the most headings that a word may be in and still find one alone.
	rareWord = 8
	// commonWord is the most that it may be in and be worth reading beside two rarer ones.
	commonWord = 5000
	// shortfall is how far below the best that a name could do a neighbour may be.
	shortfall = 0.55
	// These are how many neighbours each form may have.
	headingNeighbours, variantNeighbours = 6, 2
)

// lookup does through the search index for one record what blocking does for a
// whole file. Without an index it finds nothing. It is for one goroutine.
type lookup struct {
	reader  *index.Reader
	records int
	heading likeness.Heading
	known   map[soughtWord]*standIns
}

type soughtWord struct {
	written string
	part    comarc.PartKind
	person  bool
}

// standIns are the terms that may stand for a word, and what the word is worth.
type standIns struct {
	choices []index.Choice
	rarity  float32
	common  bool
}

func openLookup(ix *index.Index) *lookup {
	l := &lookup{known: map[soughtWord]*standIns{}}
	l.reader, _ = ix.Reader() // fails only if the directory is open without its index
	for _, db := range ix.Databases() {
		l.records += db.Records
	}
	return l
}

func (l *lookup) close() {
	if l.reader != nil {
		_ = l.reader.Close() // it only reads, and what it fails to find a full scan will
	}
}

// census counts words as a scan does: in authorized forms.
func (l *lookup) census() likeness.File {
	if l.reader == nil {
		return nil
	}
	return l
}

func (l *lookup) Frequency(term string) int { return l.reader.Count(index.PreferredField, term) }
func (l *lookup) Size() int                 { return l.records }

func ownForms(a *comarc.Authority) (forms []*comarc.AccessPoint) {
	for i := range a.AccessPoints {
		if p := &a.AccessPoints[i]; linkage.IsOwn(a, p) && len(forms) < soughtForms {
			forms = append(forms, p)
		}
	}
	return forms
}

// neighbours returns the records of a database, or of any, that share an
// identifier with a record or the most of its rare words. Unless namesakes are
// wanted too, those who were born in another year are passed over.
func (l *lookup) neighbours(a *comarc.Authority, db string, namesakes bool) (keys []index.Key) {
	if l.reader == nil {
		return nil
	}
	sieve := l.reader.Sieve(db, []comarc.Entity{a.Entity}, comarc.AuthorityRecord)
	take := func(hits []hit, room int, anyone bool) {
		for _, h := range hits {
			card, found := l.reader.Card(h.record)
			if !found || !anyone && bornApart(a, &card) {
				continue
			}
			if !slices.Contains(keys, card.Key) {
				keys = append(keys, card.Key)
			}
			if room--; room == 0 {
				return
			}
		}
	}
	for _, id := range a.Identifiers[:min(len(a.Identifiers), soughtIdentifiers)] {
		var hits []hit
		l.reader.WithAll(index.CodeField, [][]string{{index.NumberCode.Term(id.Value), index.ResearcherCode.Term(id.Value)}}, func(s index.Sketch) {
			if sieve.Admits(s) {
				hits = append(hits, hit{record: s.Record()})
			}
		})
		take(hits, maxCandidates, true)
	}
	for _, p := range ownForms(a) {
		switch hits := l.sharing(a, p, sieve, namesakes); {
		case namesakes:
			take(hits, maxCandidates, true)
		case p.Role == comarc.Preferred:
			take(hits[:min(len(hits), maxCandidates)], headingNeighbours+1, false)
		default:
			take(hits[:min(len(hits), maxCandidates/2)], variantNeighbours+1, false)
		}
	}
	return keys
}

func bornApart(a *comarc.Authority, card *index.Card) bool {
	born, died := plainYear(a.Birth), plainYear(a.Death)
	return a.Entity == comarc.Person && born != "" && card.Years[0] != "" && born != card.Years[0] && (died == "" || died != card.Years[1])
}

func plainYear(d comarc.Date) string {
	if d.Uncertain || len(d.Year) != 4 || d.Year[0] == '0' || d.Year[3] == '?' {
		return ""
	}
	return d.Year
}

type hit struct {
	record uint32
	shared float32
}

// sharing returns the access points that share enough with a form, best first.
func (l *lookup) sharing(a *comarc.Authority, p *comarc.AccessPoint, sieve index.Sieve, namesakes bool) (hits []hit) {
	words := l.words(a, p)
	choices, whole := make([][]index.Choice, len(words)), float32(0)
	for i, w := range words {
		choices[i], whole = w.choices, whole+w.rarity
	}
	least := min(whole*(1-shortfall), likeness.Chance(l)-2)
	if a.Entity == comarc.Person && !namesakes {
		// A lesser agreement could not be listed, and a variant's counts for less.
		if least = likeness.Chance(l) - 5; p.Role != comarc.Preferred {
			least += 2
		}
	}
	for _, field := range []index.Field{index.PreferredField, index.VariantField} {
		l.reader.WithMost(field, choices, func(s index.Sketch, costs []float32) {
			h := hit{s.Record(), -0.5 * float32(s.Words())}
			for i, cost := range costs {
				if cost != index.Missing {
					h.shared += words[i].rarity - cost + 0.5
				}
			}
			if h.shared >= least && sieve.Admits(s) && !s.Retired() {
				hits = append(hits, h)
			}
		})
	}
	slices.SortFunc(hits, func(x, y hit) int { return cmp.Or(cmp.Compare(y.shared, x.shared), cmp.Compare(x.record, y.record)) })
	return hits
}

// words returns the stand-ins of a form's rarest words, and of a person's year.
func (l *lookup) words(a *comarc.Authority, p *comarc.AccessPoint) (words []*standIns) {
	person := a.Entity == comarc.Person
	l.heading.Read(p)
	for i := range l.heading.Tokens {
		t := &l.heading.Tokens[i]
		if person && t.Part == comarc.Dates || t.IsSmall() && len(l.heading.Tokens) > 2 {
			continue
		}
		key := soughtWord{t.Written, t.Part, person}
		if l.known[key] == nil {
			l.known[key] = l.standInsOf(t, person)
		}
		words = append(words, l.known[key])
	}
	slices.SortStableFunc(words, func(x, y *standIns) int { return cmp.Compare(y.rarity, x.rarity) })
	for len(words) > soughtWords || len(words) > 2 && words[len(words)-1].common {
		words = words[:len(words)-1]
	}
	if year := cmp.Or(plainYear(a.Birth), plainYear(a.Death)); person && year != "" {
		words = append(words, &standIns{choices: []index.Choice{{Term: year}}, rarity: 4})
	}
	if len(words) == 1 { // there is no second word to meet
		alone := &standIns{choices: slices.Clone(words[0].choices), rarity: max(words[0].rarity, likeness.Chance(l))}
		for i := range alone.choices {
			alone.choices[i].Alone = true
		}
		words[0] = alone
	}
	return words
}

func (l *lookup) standInsOf(t *likeness.Token, person bool) *standIns {
	s := &standIns{rarity: t.Rarity(l), common: t.Frequency(l) > commonWord}
	add := func(cost float32, terms ...string) {
		for _, term := range terms {
			if count := l.reader.Frequency(term); count > 0 && !slices.ContainsFunc(s.choices, func(c index.Choice) bool { return c.Term == term }) {
				// A stand-in that many bear says no more than it is rare.
				s.choices = append(s.choices, index.Choice{Term: term, Cost: cost + max(0, s.rarity-likeness.Chance(l)+float32(math.Log(float64(count)))), Alone: count <= rareWord})
			}
		}
	}
	add(0, t.Folded, t.Alt, t.Elided)
	switch {
	case t.Letter || t.IsLiteral():
		return s
	case !person:
		add(1, likeness.AppendTerms(nil, t.Word.Word)...)
	case t.Part == comarc.Forenames:
		add(1, t.Forenames()...)
	}
	var near []index.Choice
	for _, key := range t.Sound().Keys() {
		for term, sound := range l.reader.Sounding(key) {
			if distance, ok := t.Matcher().Distance(sound, 0.6*likeness.Reach(len(t.Folded))); ok {
				near = append(near, index.Choice{Term: string([]byte(term)), Cost: 0.5 + 3*distance})
			} else if analyzer.Typos(t.Folded, term, 1) <= 1 && len(term) > 4 {
				near = append(near, index.Choice{Term: string([]byte(term)), Cost: 4})
			}
		}
	}
	slices.SortStableFunc(near, func(x, y index.Choice) int { return cmp.Compare(x.Cost, y.Cost) })
	near = slices.Compact(near)
	for _, c := range near[:min(len(near), standInsPerWord)] {
		add(c.Cost, c.Term)
	}
	return s
}
