package match

import (
	"math"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
)

// rareBearers is the most other records that may have a name which is called rare.
const rareBearers = 10

// personalNames weighs two personal names, word against word.
func (c *comparer) personalNames(w *weighing, a, b *name) {
	var room [16]pairing
	al := align(c.personPairings(room[:0], a, b))
	surnamesA, surnamesB := a.having(entry), b.having(entry)
	lead := -1
	for i, p := range al.pairings {
		if p.a&surnamesA == 0 && p.b&surnamesB == 0 {
			continue
		}
		if lead < 0 || p.gain > al.pairings[lead].gain {
			lead = i
		}
	}
	swapped := al.a&surnamesA == 0 || al.b&surnamesB == 0 || !slices.ContainsFunc(al.pairings, func(p pairing) bool {
		return p.a&surnamesA != 0 && p.b&surnamesB != 0
	})
	if lead < 0 || swapped && len(al.pairings) < 2 {
		return
	}
	w.named = true
	w.doubtful = w.doubtful || len(al.pairings) == 1 // many go by one name
	c.surname(w, a, b, al.pairings[lead])
	share := 1.0
	for i, p := range al.pairings {
		if i != lead {
			c.otherWord(w, a, b, p, share)
			share = laterWordShare
		}
	}
	if swapped {
		w.doubtful = true
		w.add(evidence.Swapped, swappedWeight, "", "")
	}
	w.unpairedSurnames(a, b, al)
	w.unpairedForenames(a, b, al)
}

func (c *comparer) personPairings(candidates []pairing, a, b *name) []pairing {
	for i, x := range a.tokens {
		for j, y := range b.tokens {
			if x.role > forename || y.role > forename {
				continue
			}
			like := c.likePersonWords(x, y)
			if like.kind == "" {
				continue
			}
			gain := c.rarity(x, y, like) - like.cost
			if x.role == y.role {
				gain++ // of two equal words, take the one in the same part
			}
			if gain > 0 {
				candidates = append(candidates, pairing{1 << i, 1 << j, like, gain})
			}
		}
	}
	return appendJoins(candidates, a, b, math.Log(c.population()))
}

func (c *comparer) likePersonWords(a, b token) likeness {
	if a.letters > b.letters {
		a, b = b, a
	}
	forenames := a.role == forename && b.role == forename
	if a.role == forename && (a.letters == 1 || a.Written == firstLetter(a.Written)) {
		if forenames && (a.equals(b.word) || shortens(a, b)) {
			return likeness{evidence.Initial, initialCost}
		}
		return likeness{}
	}
	if like := folded(a.word, b.word); like.kind != "" {
		return like
	}
	if a.role == b.role && a.cyrillic == b.cyrillic && feminine(a.word, b.word) && !forenameForms(a.word, b.word) {
		return likeness{}
	}
	if a.role != b.role && !slices.ContainsFunc(a.skeletons, func(key hash) bool { return slices.Contains(b.skeletons, key) }) {
		return likeness{}
	}
	like := c.spelled(a.word, b.word, min(a.term.inPersons, b.term.inPersons))
	cheaper := func(kind evidence.Kind, cost float64) {
		if like.kind == "" || cost < like.cost {
			like = likeness{kind, cost}
		}
	}
	switch {
	case !forenames:
	case a.abbreviated && (shortens(a, b) || contracts(a, b)):
		cheaper(evidence.Abbreviation, abbreviationCost)
	case forenameForms(a.word, b.word):
		cheaper(evidence.ForenameForm, forenameFormCost)
	case a.letters >= 3 && shortens(a, b):
		cheaper(evidence.ForenameForm, 2*forenameFormCost)
	}
	return like
}

// bearers is the number of other records whose heading has either word.
func bearers(a, b token) int {
	count := a.term.inPersons
	if a.term != b.term {
		count += b.term.inPersons
	}
	return int(max(count-2, 0))
}

// rarity is the log-odds against two people having the words by chance.
func (c *comparer) rarity(a, b token, like likeness) float64 {
	if like.kind == evidence.Initial {
		return -math.Log(initialShare)
	}
	return math.Log(c.population() / float64(bearers(a, b)+1))
}

// surname weighs the word that carries the match. In a whole file its weight is
// shown in two items: the agreement, as for a name on the edge of rare, and the rarity.
func (c *comparer) surname(w *weighing, a, b *name, p pairing) {
	x, y := a.tokens[p.a.first()], b.tokens[p.b.first()]
	if p.b.size() > 1 {
		y = x
	} else if p.a.size() > 1 {
		x = y
	}
	if c.sample {
		w.paired(a, b, p, evidence.Surname, c.rarity(x, y, p.likeness)-p.cost-credited(a, b))
		w.crowding = math.Log(float64(bearers(x, y) + 1))
		return
	}
	usual := math.Log(c.population() / (rareBearers + 1))
	w.paired(a, b, p, evidence.Surname, usual-p.cost-credited(a, b))
	item := evidence.Item{Kind: evidence.RareName, Weight: c.rarity(x, y, p.likeness) - usual, A: w.list(a, p.a), Count: bearers(x, y)}
	if item.Count > rareBearers {
		item.Kind = evidence.CommonName
	}
	w.record(item)
}

func (c *comparer) otherWord(w *weighing, a, b *name, p pairing, share float64) {
	x, y := a.tokens[p.a.first()], b.tokens[p.b.first()]
	kind := evidence.Forename
	if x.role == entry || y.role == entry {
		kind = evidence.Surname
	}
	if p.kind == evidence.Initial && (a.variant && x.letters < y.letters || b.variant && y.letters < x.letters) {
		p.cost = variantInitialCost // the heading has the forename in full, and did not fit
	}
	weight := -math.Log(math.Exp(-c.rarity(x, y, p.likeness)) + kinShare)
	w.paired(a, b, p, kind, share*weight-p.cost)
}

// paired records a pairing under its likeness, or under a kind if it is exact.
func (w *weighing) paired(a, b *name, p pairing, exact evidence.Kind, weight float64) {
	if p.kind != equal {
		exact = p.kind
	}
	// Twins and cousins are born in one year too.
	w.doubtful = w.doubtful || p.kind == evidence.Initial && p.b.first() <= 1 || p.kind == evidence.Spelling && p.cost >= typoCost
	w.add(exact, weight, w.list(a, p.a), w.list(b, p.b))
}

func (w *weighing) unpairedSurnames(a, b *name, al alignment) {
	switch restA, restB := a.having(entry)&^al.a, b.having(entry)&^al.b; {
	case restA != 0 && restB != 0:
		w.doubtful = true
		w.add(evidence.OtherWord, otherSurnameWeight, w.list(a, restA), w.list(b, restB))
	case restA != 0 || restB != 0:
		w.add(evidence.ExtraWord, extraSurnameWeight, w.list(a, restA), w.list(b, restB))
	}
}

func (w *weighing) unpairedForenames(a, b *name, al alignment) {
	allA, allB := a.having(forename), b.having(forename)
	restA, restB := allA&^al.a, allB&^al.b
	firstA, firstB := restA.has(allA.first()), restB.has(allB.first())
	kind, weight := evidence.ExtraWord, extraForenameWeight
	switch {
	case restA != 0 && restB != 0 && firstA && firstB:
		kind, weight = evidence.OtherWord, otherForenameWeight
	case restA != 0 && restB != 0:
		kind, weight = evidence.OtherWord, otherMiddleWeight
	case restA == 0 && restB == 0:
		weight = 0
	case len(al.pairings) == 1:
		weight = noForenameWeight
	case firstA || firstB:
		weight += skippedFirstWeight
	}
	if weight != 0 {
		w.doubtful = w.doubtful || kind == evidence.OtherWord
		w.add(kind, weight, w.list(a, restA), w.list(b, restB))
	}
	if al.crossed(allA, allB) {
		w.doubtful = true
		w.add(evidence.WordOrder, forenameOrderWeight, "", "")
	}
}

// additions weighs what cataloguers add to a person's heading to tell namesakes apart.
func (w *weighing) additions(first, second *profile) {
	if first.entity != comarc.Person {
		return
	}
	a, b := &first.names[0], &second.names[0]
	if x, y := a.having(generation), b.having(generation); x != 0 && y != 0 {
		if (a.tokens[x.first()].class^b.tokens[y.first()].class)&younger != 0 {
			w.conflict(evidence.OtherQualifier, w.list(a, x), w.list(b, y))
		}
	} else if x != 0 || y != 0 {
		w.add(evidence.ExtraWord, extraForenameWeight, w.list(a, x), w.list(b, y))
	}
	if x, y := a.having(number), b.having(number); x != 0 && y != 0 {
		if arabicOf(a.tokens[x.first()].word) != arabicOf(b.tokens[y.first()].word) {
			w.conflict(evidence.OtherNumber, w.list(a, x), w.list(b, y))
		}
	} else if x != 0 || y != 0 {
		w.add(evidence.ExtraWord, extraNumeralWeight, w.list(a, x), w.list(b, y))
	}
	if x, y := a.having(subordinate), b.having(subordinate); a.bag(x) != b.bag(y) {
		w.conflict(evidence.Subordinate, w.list(a, x), w.list(b, y))
	}
	switch x, y := a.span(qualifier), b.span(qualifier); {
	case x == "" || y == "":
	case shareQualifier(a, b):
		w.add(evidence.Qualifier, qualifierWeight, x, y)
	default:
		w.doubtful = true
		w.add(evidence.OtherQualifier, otherQualifierWeight, x, y)
	}
}

func shareQualifier(a, b *name) bool {
	for _, x := range a.tokens {
		for _, y := range b.tokens {
			if x.role == qualifier && y.role == qualifier && (x.stem == y.stem || x.equals(y.word)) {
				return true
			}
		}
	}
	return false
}
