package rank

import (
	"cmp"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// Ranking is a page of matches, best first.
type Ranking struct {
	Matches []*Match
	// Total counts the matches on all pages.
	Total int
	// Nearest is the best near match, when there is no true one.
	Nearest   *Match
	Facets    *candidate.Facets
	Withdrawn []index.Card
}

// Match is a live record, and how it answers the query.
type Match struct {
	Card  index.Card
	Grade candidate.Grade
	// Phrase is the one that matched.
	Phrase *syntax.Phrase
	// From is the record that holds what matched: this one, or one that it replaced.
	From index.Key
	// Point is the access point that matched, unless a note or an identifier did.
	Point index.Point
	// Words are those of Point that the query has, in order.
	Words []Word
	// Way is the loosest in which one of them did, and Partial is set if a word
	// of the query that matters is not there at all.
	Way     likeness.Kind
	Partial bool
	// Cost is what the differences take from the log-odds.
	Cost      float32
	Confident bool

	odds float32
	// qualified is set when the query lacks a date or a qualifier of the access point.
	qualified bool
}

// Word is a word of an access point, and the first of the query's that it answers.
type Word struct {
	From, To int
	Asked    int
	Way      likeness.Kind
}

// roleCost, for each step from preferred toward related, only breaks ties.
const roleCost = 0.03

// Ranker ranks one set at a time, and reuses its memory for the next.
type Ranker struct {
	reader   *index.Reader
	comparer likeness.Comparer
	heading  likeness.Heading
	store    []*Match
	used     int
	page     []*Match
}

// Rank returns the matches from an offset on, which are valid until the next call.
func (r *Ranker) Rank(reader *index.Reader, q *syntax.Question, set candidate.Set, offset, limit int) Ranking {
	r.reader, r.used, r.page = reader, 0, r.page[:0]
	first, few := min(offset/candidate.Block*candidate.Block, len(set.Matches)), set.Total < candidate.Block
	if few {
		first = 0 // on any page, they decide which neighbours follow
	}
	for start := first; start < min(offset+limit, len(set.Matches)); start += candidate.Block {
		before := len(r.page)
		for _, c := range set.Matches[start:min(start+candidate.Block, len(set.Matches))] {
			if m := r.read(q, c, set.Cards); m != nil {
				r.page = append(r.page, m)
			}
		}
		if block := r.page[before:]; !set.Ordered {
			slices.SortStableFunc(block, compareTrue)
			if start == 0 && len(block) > 0 {
				block[0].Confident = !q.Partial && isCertain(block)
			}
		}
		promoteUsed(r.page[before:])
	}
	ranking := Ranking{Total: set.Total, Facets: set.Facets, Withdrawn: set.Withdrawn}
	near := r.near(q, set.Near)
	if few && !set.Restricted && !q.Partial && q.Expr == nil {
		near = r.withNeighbours(r.page, near)
	}
	if ranking.Total += len(near); set.Total == 0 && len(near) > 0 {
		ranking.Nearest = near[0]
	}
	for _, m := range near {
		if set.Facets != nil {
			set.Facets.Add(&m.Card)
		}
	}
	if len(set.Matches) == set.Total && offset+limit > set.Total {
		r.page = append(r.page, near...)
	}
	ranking.Matches = r.page[min(offset-first, len(r.page)):min(offset-first+limit, len(r.page))]
	return ranking
}

// compareTrue refines the presort, which is already right within the grades
// where many match and little differs.
func compareTrue(m, n *Match) int {
	if m.Grade != n.Grade {
		return cmp.Compare(m.Grade, n.Grade)
	}
	if m.Grade == candidate.WholeName || m.Grade == candidate.WholeInflected || m.Grade == candidate.LongerName && len(m.Phrase.Tokens) > 1 {
		return cmp.Compare(m.Cost, n.Cost)
	}
	return 0
}

// read compares a candidate with the query. It returns nil for one that a write
// in progress has taken away.
func (r *Ranker) read(q *syntax.Question, c candidate.Candidate, cards []index.Card) *Match {
	if r.used == len(r.store) {
		r.store = append(r.store, new(Match))
	}
	m := r.store[r.used]
	*m = Match{Grade: c.Presort.Grade(), Phrase: &q.Phrases[c.Phrase], Point: index.Point{AccessPoint: comarc.AccessPoint{Parts: m.Point.Parts}}, Words: m.Words[:0]}
	ok := true
	if at := slices.IndexFunc(cards, func(card index.Card) bool { return card.Number == c.Record }); at >= 0 {
		m.Card = cards[at]
	} else {
		m.Card, ok = r.reader.Card(c.Record)
	}
	if m.From = m.Card.Key; ok && m.Grade != candidate.Identified && m.Grade != candidate.InNote {
		if ok = m.Card.Point(c.Point, &m.Point); ok && m.Phrase.Clause.Scope <= syntax.Subdivisions {
			r.compare(m)
		}
	}
	if ok && c.Live != c.Record {
		m.Card, ok = r.reader.Card(c.Live)
	}
	if !ok || len(m.Card.Successors) > 0 {
		return nil
	}
	r.used++
	return m
}

func (r *Ranker) compare(m *Match) {
	h, near := &r.heading, m.Grade == candidate.NearName
	h.Read(&m.Point.AccessPoint)
	h.Years = m.Card.Years
	if r.comparer.File = nil; near {
		r.comparer.File = r.reader
	}
	v := r.comparer.Compare(&m.Phrase.Heading, h)
	field := index.FieldOf(m.Point.Role)
	m.Way, m.Partial, m.Cost, m.odds = v.Way, v.OnlyA != 0, v.Cost+roleCost*float32(field), v.Odds-roleCost*float32(field)
	if v.Conflict || len(v.Pairs) == 0 {
		m.odds = impossible
	}

	whole, surname := true, false
	for j := range min(len(h.Tokens), likeness.MaxTokens) {
		t := &h.Tokens[j]
		if v.FreeB.Has(j) {
			whole, m.qualified = whole && !t.IsName(), m.qualified || !t.IsName() && t.Part != comarc.NonSorting
			continue
		}
		p := &v.Pairs[slices.IndexFunc(v.Pairs, func(p likeness.Pair) bool { return p.B.Has(j) })]
		m.Words = append(m.Words, Word{int(t.From), int(t.To), p.A.First(), p.Way})
		surname = surname || t.Part == comarc.EntryElement && h.Entity == comarc.Person && !t.IsSmall()
	}
	switch {
	case m.Phrase.Clause.Mode == syntax.AnyWord:
	case near || m.Partial:
		m.Grade = candidate.NearName
	default:
		whole = whole && len(h.Tokens) > 0 && m.Way != likeness.Initial && m.Way != likeness.Prefix
		m.Grade = candidate.GradeOf(field, whole, m.Grade == candidate.WholeInflected || m.Grade == candidate.LongerInflected, surname)
	}
}
