package query

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// entry is a hit with what its place on the page depends on.
type entry struct {
	hit   Hit
	grade grade
	alignment
	// linkable is set when the record is one to link to, were it the only one.
	linkable bool
}

// result reads the candidates of the page that was asked for.
func (x *search) result(r Request) (Result, error) {
	candidates := x.found.ranked()
	result := Result{Total: x.found.total, Hits: make([]Hit, 0, min(r.Limit, len(candidates)))}
	for start := r.Offset / block * block; start < len(candidates); start += block {
		x.page = x.page[:0]
		for _, c := range candidates[start:min(start+block, len(candidates))] {
			x.page = append(x.page, entry{})
			if ok, err := x.read(c, &x.page[len(x.page)-1]); err != nil {
				return Result{}, err
			} else if !ok {
				x.page = x.page[:len(x.page)-1]
			}
		}
		if !x.found.ordered {
			slices.SortStableFunc(x.page, compareEntries)
		}
		if start == 0 && len(x.page) > 0 {
			x.page[0].hit.Confident = isCertain(x.page, x.questions[0])
		}
		for n := range x.page {
			if at := start + n; at >= r.Offset && at < r.Offset+r.Limit {
				result.Hits = append(result.Hits, x.page[n].hit)
			}
		}
	}
	for n := 1; n < len(result.Hits); n++ {
		result.Hits[n].Score = min(result.Hits[n].Score, result.Hits[n-1].Score)
	}
	if x.found.best == nearName && len(candidates) > 0 {
		result.DidYouMean = x.respelled(candidates[0])
	}
	if r.Facets {
		result.Facets = facetsOf(&x.found)
	}
	return result, nil
}

// compareEntries refines the standing, which is already right within the
// grades where many match and little differs.
func compareEntries(e, f entry) int {
	if e.grade != f.grade {
		return cmp.Compare(e.grade, f.grade)
	}
	if e.grade == wholeName || e.grade == wholeInflected {
		return cmp.Compare(e.cost, f.cost)
	}
	return 0
}

// read fills in a candidate's entry. It reports false for one that a write in
// progress has taken away.
func (x *search) read(c candidate, e *entry) (bool, error) {
	card, ok := x.card(c.Record)
	live := card
	if ok && c.record != c.Record {
		live, ok = x.reader.Card(c.record)
	}
	if !ok || len(live.Successors) > 0 {
		return false, nil
	}
	e.grade = c.standing.grade()
	e.hit = Hit{DB: live.DB, ID: live.ID, Entity: live.Entity, Type: live.Type, Heading: live.Heading(), Note: live.Note}
	e.linkable = live.Type == comarc.AuthorityRecord && !live.Undifferentiated

	var err error
	switch q := x.questions[c.question]; {
	case e.grade == identified:
		e.hit.Match, err = x.identifierMatch(card.Key, q.text)
	case e.grade == inNote:
		e.hit.Match, err = x.noteMatch(card.Key, q)
	case !x.aligner.read(&card, c.Point):
		return false, nil
	default:
		x.pointMatch(q, &card, e)
	}
	e.hit.Score = score(e)
	return true, err
}

func (x *search) card(record uint32) (index.Card, bool) {
	for n := range x.cards {
		if x.cards[n].Number == record {
			return x.cards[n], true
		}
	}
	return x.reader.Card(record)
}

func (x *search) pointMatch(q *question, card *index.Card, e *entry) {
	point := &x.aligner.point
	e.hit.Match = Match{Role: point.Role, Tag: point.Tag, Text: point.Text, How: Exact}
	e.hit.See = x.reference(point, e.hit.Heading)
	if q.scope > Subdivisions {
		return
	}
	near, field := e.grade == nearName, index.FieldOf(point.Role)
	e.alignment = x.aligner.align(q, card, near)
	e.cost += roleCost * float32(field)
	e.hit.Match.How, e.hit.Match.Highlights = e.how, x.aligner.highlights(q)
	switch {
	case q.anyWord:
	case near || e.unanswered > 0:
		e.grade, e.hit.Match.Near = nearName, true
	default:
		inflected := e.grade == wholeInflected || e.grade == longerInflected
		e.grade = gradeOf(field, e.whole && e.how != Initials && e.how != Prefix, inflected, e.entry && point.Entity == comarc.Person)
	}
}

// reference is the "see" that an access point generates, or nil.
func (x *search) reference(point *index.Point, heading string) *Reference {
	if point.Role == comarc.Preferred || point.Suppressed {
		return nil
	}
	return &Reference{From: point.Text, Instruction: point.Phrase(x.lang), To: heading}
}

// score gives each grade a band, and spends it on the cost.
func score(e *entry) int {
	bands := [...]struct{ top, width float32 }{
		wholeName: {100, 8}, identified: {92, 0}, personalName: {88, 8}, wholeInflected: {80, 5},
		longerName: {75, 8}, longerInflected: {67, 5}, relatedName: {62, 4}, inNote: {57, 0}, inCode: {56, 0}, nearName: {55, 50},
	}
	if e.grade == identified && e.linkable {
		return 100
	}
	return int(bands[e.grade].top - bands[e.grade].width*2*e.cost/(1+2*e.cost))
}

// isCertain reports whether the first entry is the record meant, beyond doubt:
// the query is its whole name or its identifier, and is no other record's.
func isCertain(page []entry, q *question) bool {
	first := &page[0]
	if !first.linkable || first.grade > identified || q.partial {
		return false
	}
	for n := 1; n < len(page); n++ {
		rival := &page[n]
		if rival.grade > identified && (rival.grade != personalName || rival.how != Initials) {
			continue
		}
		// Diacritics tell names apart once the user has shown that they type them.
		byDiacritics := q.marks != 0 && first.how == Exact && rival.how == Folded
		// A qualifier tells things apart, but an undated person may be any namesake.
		byQualifier := first.hit.Entity != comarc.Person && first.hit.Match.Role == comarc.Preferred &&
			first.additions && rival.grade == wholeName && !rival.additions
		if !byDiacritics && !byQualifier {
			return false
		}
	}
	return true
}

// respelled is the query with its words as the best near match has them.
func (x *search) respelled(best candidate) string {
	card, ok := x.reader.Card(best.Record)
	if !ok || !x.aligner.read(&card, best.Point) {
		return ""
	}
	q, text := x.questions[0], x.aligner.point.Text
	if x.aligner.align(q, &card, true).how == Partial {
		return text
	}
	var respelled strings.Builder
	for n := range q.words {
		start, end := len(text), 0
		for _, w := range x.aligner.words {
			if w.partner == n {
				start, end = min(start, w.Start), max(end, w.End)
			}
		}
		if start < end {
			if respelled.Len() > 0 {
				respelled.WriteString([]string{" ", ", "}[bit(strings.Contains(q.text[q.words[n-1].End:q.words[n].Start], ","))])
			}
			respelled.WriteString(text[start:end])
		}
	}
	return respelled.String()
}
