package match

import (
	"math"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
)

// weighing sums the evidence on one pair. Most pairs are never shown, so it
// keeps the items only when asked to explain.
type weighing struct {
	explain bool
	items   []evidence.Item
	odds    float64

	// conflicting: something cannot be true of one entity.
	conflicting bool
	// doubtful: something needs a cataloguer's eye, whatever the odds.
	doubtful bool
	// corroborated: more agrees than a name that two entities could share.
	corroborated bool
	// identified: the records share an identifier.
	identified bool
	// named: the names fit.
	named bool

	// crowding is what the odds have lost to namesakes in a sample.
	crowding float64
}

func (w *weighing) add(kind evidence.Kind, weight float64, a, b string) {
	w.record(evidence.Item{Kind: kind, Weight: weight, A: a, B: b})
}

func (w *weighing) conflict(kind evidence.Kind, a, b string) {
	w.conflicting = true
	w.record(evidence.Item{Kind: kind, Weight: conflictWeight, Conflict: true, A: a, B: b})
}

func (w *weighing) record(item evidence.Item) {
	if w.odds += item.Weight; w.explain {
		item.Weight = math.Round(item.Weight*10) / 10
		w.items = append(w.items, item)
	}
}

// list shows some of a name's words, if anyone will read them.
func (w *weighing) list(n *name, s set) string {
	if !w.explain {
		return ""
	}
	return n.list(s)
}

// excluded reports whether the pair is out whatever its odds. A conflict between
// records with one identifier is an error in either, and is shown.
func (w weighing) excluded() bool { return (w.conflicting || !w.named) && !w.identified }

func (w weighing) listed() bool {
	return w.identified || !w.excluded() && probability(w.odds) >= listedScore
}

// comparer weighs pairs. It remembers words, so each goroutine needs its own.
type comparer struct {
	*File
	prior float64
	memo  []remembered
}

func (f *File) newComparer() *comparer {
	return &comparer{File: f, prior: f.prior(), memo: make([]remembered, min(16*len(f.words)+1, 1<<17))}
}

// depth is how far a weighing goes.
type depth uint8

const (
	byHeadings depth = iota // leaves out the variants
	byAllForms              // stops as soon as the pair is excluded
	explained               // goes to the end, and keeps the evidence
)

// weigh compares two records.
func (c *comparer) weigh(a, b *profile, d depth) weighing {
	explain := d == explained
	w := weighing{explain: explain, odds: c.prior}
	if a.entity != b.entity {
		w.conflict(evidence.OtherEntity, string(a.entity), string(b.entity))
		return w
	}
	c.particulars(&w, a, b)
	w.dates(a, b)
	if w.conflicting && !w.identified && !explain {
		return w
	}
	rest := len(w.items)
	if c.names(&w, a, b, d > byHeadings); w.excluded() && !explain {
		return w
	}
	// Names are read first, though they are the dearest to compare.
	if rest > 0 {
		w.items = slices.Concat(w.items[rest:], w.items[:rest])
	}
	w.additions(a, b)
	c.sources(&w, a, b)
	if a.undifferentiated || b.undifferentiated {
		w.doubtful = true
		w.add(evidence.Undifferentiated, undifferentiatedWeight, "", "")
	}
	return w
}

// names weighs the two forms, one of each record, that agree best.
func (c *comparer) names(w *weighing, a, b *profile, variants bool) {
	var best weighing
	var bestA, bestB *name
	for i := range a.names {
		for j := range b.names {
			x, y := &a.names[i], &b.names[j]
			if !variants && (x.variant || y.variant) {
				break
			}
			// Bodies share acronyms, and terms near synonyms; people only whole names.
			if x.variant && y.variant && (a.entity != comarc.Person || x.bag(allWords) != y.bag(allWords)) {
				continue
			}
			var trial weighing
			c.forms(&trial, a.entity, x, y)
			if trial.named && trial.conflicting && i == 0 && j == 0 {
				// What the headings tell apart, no variant joins.
				c.forms(w, a.entity, x, y)
				return
			}
			if trial.named && !trial.conflicting && (!best.named || trial.odds > best.odds) {
				best, bestA, bestB = trial, x, y
			}
		}
	}
	switch {
	case best.named && !w.explain:
		w.odds, w.named, w.doubtful, w.corroborated = w.odds+best.odds, true, w.doubtful || best.doubtful, w.corroborated || best.corroborated
	case !best.named:
		w.doubtful = true
		w.add(evidence.OtherName, otherNameWeight, a.names[0].text, b.names[0].text)
	default:
		c.forms(w, a.entity, bestA, bestB)
	}
}

// credited is the part of two forms' agreement that their item as variants has
// already counted. A variant speaks for a pair, though less than a heading does.
func credited(a, b *name) float64 {
	if a.variant || b.variant {
		return variantCredit
	}
	return 0
}

func (c *comparer) forms(w *weighing, entity comarc.Entity, a, b *name) {
	switch {
	case a.variant && b.variant:
		w.doubtful = true
		w.add(evidence.SharedVariant, variantCredit-sharedVariantCost, a.text, b.text)
	case a.variant || b.variant:
		w.doubtful = true
		w.add(evidence.Variant, variantCredit-variantCost, a.text, b.text)
	}
	if entity == comarc.Person {
		c.personalNames(w, a, b)
	} else {
		c.phrases(w, entity, a, b)
	}
}

func (c *comparer) particulars(w *weighing, a, b *profile) {
	if a.more == nil && b.more == nil {
		return
	}
	if a.more != nil && b.more != nil {
		c.identifiers(w, a.more.identifiers, b.more.identifiers)
		if a.more.sex != "" && b.more.sex != "" && a.more.sex != b.more.sex {
			w.conflict(evidence.OtherSex, string(a.more.sex), string(b.more.sex))
		}
	}
	if a.second != b.second {
		return // a link holds within its own file
	}
	if tag := a.linkTo(b); tag != "" {
		w.identified = false // a pseudonym may share its bearer's identifiers
		w.conflict(evidence.Linked, tag, "")
	} else if tag := b.linkTo(a); tag != "" {
		w.identified = false
		w.conflict(evidence.Linked, "", tag)
	}
}

// linkTo returns the tag of the field in which p names the other record, or "".
func (p *profile) linkTo(other *profile) string {
	if p.more == nil {
		return ""
	}
	for _, l := range p.more.links {
		if l.id == other.id && l.id != "" || l.id == "" && l.heading == other.names[0].text && l.heading != p.names[0].text {
			return l.tag
		}
	}
	return ""
}

func (c *comparer) identifiers(w *weighing, a, b []identifier) {
	shared := func(x identifier) bool {
		return slices.ContainsFunc(b, func(y identifier) bool { return x.key == y.key })
	}
	for _, x := range a {
		// A number that many records carry is a placeholder.
		if uses := c.uses[x.key]; shared(x) && uses <= mostCopies && !w.identified {
			w.identified, w.corroborated = true, true
			w.add(evidence.Identifier, identifierWeight-math.Log(float64(max(uses-1, 1))), x.Display(), x.Display())
		}
	}
	for _, x := range a {
		sameScheme := func(y identifier) bool { return y.Scheme == x.Scheme }
		other := slices.IndexFunc(b, sameScheme)
		if other >= 0 && onePerEntity(x.Scheme) && !slices.ContainsFunc(a, func(y identifier) bool { return sameScheme(y) && shared(y) }) {
			w.conflict(evidence.OtherIdentifier, x.Display(), b[other].Display())
			return
		}
	}
}

// onePerEntity reports whether a scheme numbers entities. Most number records,
// and two duplicates have each their own.
func onePerEntity(scheme string) bool {
	switch scheme {
	case "isni", "orcid", "researcher", "wikidata":
		return true
	}
	return false
}

// sources weighs the rarest source that both records cite. A lexicon that
// hundreds cite says nothing.
func (c *comparer) sources(w *weighing, a, b *profile) {
	best, text := 0.0, ""
	for _, x := range a.sources {
		for _, y := range b.sources {
			if x.key != y.key {
				continue
			}
			if weight := sourceWeight - math.Log(float64(max(c.uses[x.key]-1, 1))); weight > best {
				best, text = weight, x.text
			}
		}
	}
	if best > 0 {
		w.add(evidence.Source, best, text, text)
	}
}
