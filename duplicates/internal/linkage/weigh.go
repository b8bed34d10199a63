package linkage

import (
	"math"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
	"github.com/kazalka/kazalka/internal/likeness"
)

// depth is how far a weighing goes. Most pairs are never shown.
type depth uint8

const (
	roughly   depth = iota // finds only the odds
	quickly                // stops as soon as the pair is excluded
	wholly                 // goes to the end
	explained              // and keeps the evidence
)

// sum is the evidence on one pair.
type sum struct {
	entity comarc.Entity
	depth  depth
	items  []evidence.Item
	odds   float64

	// conflicting: something cannot be true of one entity.
	conflicting bool
	// doubtful: something needs a cataloguer's eye, whatever the odds.
	doubtful bool
	// distinct: the headings differ in something that may be meant to part them.
	distinct bool
	// corroborated: more agrees than a name that two entities could share.
	corroborated bool
	// identified: the records share an identifier.
	identified bool
	// named: the names fit, and alike: so well that one could be taken for the other.
	named, alike bool
}

func (w *sum) add(kind evidence.Kind, weight float64, a, b string) {
	w.record(evidence.Item{Kind: kind, Weight: weight, A: a, B: b})
}

func (w *sum) conflict(kind evidence.Kind, a, b string) {
	w.conflicting = true
	w.record(evidence.Item{Kind: kind, Weight: likeness.ConflictWeight, Conflict: true, A: a, B: b})
}

func (w *sum) record(item evidence.Item) {
	if w.odds += item.Weight; w.depth == explained {
		w.items = append(w.items, item)
	}
}

// excluded reports whether the pair is out whatever its odds. A conflict between
// records with one identifier is an error in either, and is shown.
func (w *sum) excluded() bool { return (w.conflicting || !w.named) && !w.identified }

func (w *sum) listed() bool {
	return w.identified || !w.excluded() && probability(w.odds) >= listedScore(w.entity)
}

// Weigher weighs pairs of a file's records, in one goroutine.
type Weigher struct {
	file     *File
	comparer likeness.Comparer
	a, b     profile
	sum      sum
}

// Weigher returns a weigher. A file without a census must have all its records by now.
func (f *File) Weigher() *Weigher {
	if f.frequency == nil {
		f.count()
	}
	return &Weigher{file: f, comparer: likeness.Comparer{File: f.census, Explain: true}}
}

// Link weighs two records by themselves, and reports whether they are worth listing.
func (w *Weigher) Link(a, b int) (l Link, listed bool) {
	s := w.weigh(a, b, quickly)
	return s.link(a, b), s.listed()
}

// Explain is Link with the evidence. It reports whether the records could be
// taken for each other, as namesakes are.
func (w *Weigher) Explain(a, b int, rivals float32) (l Link, items []evidence.Item, alike bool) {
	s := w.weigh(a, b, explained)
	if rivals < -0.05 {
		s.add(evidence.Rivals, float64(rivals), "", "")
	}
	for i := range s.items {
		s.items[i].Weight = math.Round(s.items[i].Weight*10)/10 + 0 // no negative zero
	}
	return s.link(a, b), s.items, s.alike || s.listed()
}

func (w *sum) link(a, b int) Link {
	safe := w.corroborated && !w.conflicting && !w.distinct && (!w.doubtful || w.identified && w.named)
	return Link{
		A: int32(a), B: int32(b), Odds: float32(w.odds), identified: w.identified,
		Same: safe && probability(w.odds) >= sameScore, Conflict: w.conflicting,
	}
}

// promising reports whether two records would be listed for one form of each.
func (w *Weigher) promising(a, b, x, y int) bool {
	s := w.begin(a, b, roughly)
	if !s.conflicting && !s.identified {
		w.forms(s, &w.a.names[x], &w.b.names[y])
	}
	return s.listed()
}

func (w *Weigher) weigh(a, b int, d depth) *sum {
	s := w.begin(a, b, d)
	if w.a.entity == w.b.entity && (!s.conflicting || s.identified || d > quickly) {
		// Names are read first, though they are the dearest to compare.
		rest := s.items
		s.items = nil
		w.names(s)
		s.items = append(s.items, rest...)
	}
	return s
}

// begin weighs all but the names.
func (w *Weigher) begin(first, second int, d depth) *sum {
	a, b, s := w.file.unpack(&w.a, first), w.file.unpack(&w.b, second), &w.sum
	if *s = (sum{entity: a.entity, depth: d}); a.entity != b.entity {
		s.conflict(evidence.OtherEntity, string(a.entity), string(b.entity))
		return s
	}
	w.identifiers(s, a.identifiers, b.identifiers)
	if a.sex != "" && b.sex != "" && a.sex != b.sex {
		s.conflict(evidence.OtherSex, a.sex, b.sex)
	}
	if x, y := a.linkTo(b), b.linkTo(a); x != "" || y != "" {
		s.identified = false // a pseudonym may share its bearer's identifiers, and a body its earlier name's
		s.conflict(evidence.Linked, max(x, y), "")
	}
	s.dates(a, b)
	w.works(s, false, evidence.Source)
	w.works(s, true, evidence.Title)
	if a.undifferentiated || b.undifferentiated {
		s.doubtful = true
		s.add(evidence.Undifferentiated, undifferentiatedWeight, "", "")
	}
	return s
}

// linkTo returns the tag of the field in which p names the other record, or "".
// A link holds within its own file.
func (p *profile) linkTo(other *profile) string {
	for _, l := range p.links {
		byHeading := l.id == "" && l.heading == other.names[0].Text && l.heading != p.names[0].Text
		if p.second == other.second && (l.id == other.id && l.id != "" || byHeading) {
			return l.tag
		}
	}
	return ""
}

func (w *Weigher) identifiers(s *sum, a, b []identifier) {
	shared := func(x identifier) bool {
		return slices.ContainsFunc(b, func(y identifier) bool { return x.key == y.key })
	}
	for _, x := range a {
		// A number that many records carry is a placeholder.
		if !s.identified && shared(x) && w.file.citing(x.key) < mostCopies {
			s.identified, s.corroborated = true, true
			s.add(evidence.Identifier, likeness.IdentifierWeight-math.Log(w.file.citing(x.key)), x.text, x.text)
		}
	}
	for _, x := range a {
		sameScheme := func(y identifier) bool { return y.scheme == x.scheme }
		other := slices.IndexFunc(b, sameScheme)
		if other >= 0 && onePerEntity(x.scheme) && !slices.ContainsFunc(a, func(y identifier) bool { return sameScheme(y) && shared(y) }) {
			s.conflict(evidence.OtherIdentifier, x.text, b[other].text)
			return
		}
	}
}

// onePerEntity reports whether a scheme numbers entities. Most number records,
// and two duplicates have each their own.
func onePerEntity(scheme string) bool {
	return scheme == "isni" || scheme == "orcid" || scheme == "researcher" || scheme == "wikidata" || scheme == "ror"
}

// works weighs the rarest source, or title, that both records have. A lexicon
// that hundreds cite says nothing. Neither corroborates, as kin write together.
func (w *Weigher) works(s *sum, titles bool, kind evidence.Kind) {
	best, text := 0.0, ""
	for _, x := range w.a.works {
		for _, y := range w.b.works {
			if x.key != y.key || x.title != titles {
				continue
			}
			if weight := workWeight - math.Log(w.file.citing(x.key)); weight > best {
				best, text = weight, max(x.text, y.text)
			}
		}
	}
	if best > 0 {
		s.add(kind, best, text, text)
	}
}

// names weighs the two forms, one of each record, that agree best.
func (w *Weigher) names(s *sum) {
	var best sum
	var bestA, bestB *name
	for i := range w.a.names {
		for j := range w.b.names {
			x, y, trial := &w.a.names[i], &w.b.names[j], sum{}
			if i+j == 0 {
				trial.depth = min(s.depth, quickly)
			}
			w.forms(&trial, x, y)
			if i+j == 0 && trial.named && trial.conflicting {
				// What the headings tell apart, no variant joins.
				w.forms(s, x, y)
				return
			}
			s.distinct = s.distinct || i+j == 0 && (trial.distinct || !trial.named)
			if trial.named && !trial.conflicting && (!best.named || trial.odds > best.odds) {
				best, bestA, bestB = trial, x, y
			}
		}
	}
	if best.named {
		w.forms(s, bestA, bestB)
		return
	}
	s.doubtful, s.odds = true, s.odds-float64(likeness.Chance(w.file.census))
	s.add(evidence.OtherName, otherNameWeight, w.a.names[0].Text, w.b.names[0].Text)
}

func isTerm(entity comarc.Entity) bool { return entity == comarc.Topic || entity == comarc.Form }
