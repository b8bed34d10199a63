package query

import (
	"cmp"
	"slices"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

const (
	// maxExpansion is how many words one asterisk may stand for, in each field.
	maxExpansion = 20_000
	// maxWork bounds the terms expanded and the cards read for one expression.
	maxWork = 300_000
	// recordWork is what reading a whole record counts for.
	recordWork = 10
)

// spend counts work, and stops a query that takes too much or is no longer wanted.
func (x *search) spend(work int) error {
	before := x.work
	if x.work += work; x.work > maxWork {
		return refuse(QueryTooBroad, "the query would have to check more than %d headings: add a word, or more letters before *", maxWork)
	}
	if before/1024 != x.work/1024 {
		return x.ctx.Err()
	}
	return nil
}

// offerClause gives a collector the matches of the nth clause.
func (x *search) offerClause(to *collector, c Clause, n int) error {
	if err := x.ctx.Err(); err != nil {
		return err
	}
	q := x.questions[n]
	switch c.Scope {
	case AccessPoints, Qualifiers, Subdivisions:
		return x.eachPoint(c, q, func(s index.Sketch) { to.offer(s, q.standing(s, false), n) })
	case Notes:
		return x.eachNoted(c, q, func(s index.Sketch) { to.offer(s, inNote.byWeight(s.Weight()), n) })
	case Identifiers, RecordID, OtherSystemNumber, ResearcherCode:
		x.identifiers(to, c.Text, c.Scope, n)
		return nil
	case TopTerms:
		c.Text = ""
	case AllRecords:
		for card := range x.reader.Cards() {
			if len(card.Successors) == 0 {
				to.offerCard(&card, candidate{standing: inCode.byWeight(card.Weight), Place: index.Place{Record: card.Number}, question: n})
			}
			if card.Number%4096 == 0 && x.ctx.Err() != nil {
				break
			}
		}
		return x.ctx.Err()
	}
	terms, err := x.expand(index.CodeField, []string{codeOf(c.Scope).Term(c.Text)}, q.partial)
	x.reader.WithAll(index.CodeField, [][]string{terms}, func(s index.Sketch) {
		if !s.Retired() {
			to.offer(s, inCode.byWeight(s.Weight()), n)
		}
	})
	return err
}

// eachPoint visits the access points that a clause matches.
func (x *search) eachPoint(c Clause, q *question, visit func(index.Sketch)) error {
	open := len(q.words) > 0 && q.words[len(q.words)-1].unfinished
	for _, field := range pointFields {
		if len(c.Roles) > 0 && !slices.ContainsFunc(c.Roles, func(role comarc.Role) bool { return index.FieldOf(role) == field }) {
			continue
		}
		words, err := x.clauseTerms(field, c.Mode, q, func(w *queryWord) []string { return w.terms })
		if err != nil {
			return err
		}
		x.reader.WithAll(field, words, func(s index.Sketch) {
			switch {
			case err != nil || len(c.Entities) > 0 && !slices.Contains(c.Entities, s.PointEntity()):
			case c.Scope == AccessPoints && (c.Mode == AllWords || c.Mode == AnyWord):
				visit(s)
			case c.Scope == AccessPoints && c.Mode == Whole && !open && s.Words() > len(q.words):
			default:
				err = x.spend(1)
				if card, ok := x.reader.Card(s.Record()); ok && x.aligner.read(&card, s.Point()) && x.aligner.holds(c, q) {
					visit(s)
				}
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// eachNoted visits the records whose notes a clause matches.
func (x *search) eachNoted(c Clause, q *question, visit func(index.Sketch)) error {
	words, err := x.clauseTerms(index.NoteField, c.Mode, q, func(w *queryWord) []string { return []string{analyzer.Stem(w.Word)} })
	x.reader.WithAll(index.NoteField, words, func(s index.Sketch) {
		if c.Mode == AllWords || c.Mode == AnyWord || len(q.words) == 1 {
			visit(s)
			return
		}
		card, ok := x.reader.Card(s.Record())
		if err = cmp.Or(err, x.spend(recordWork)); !ok || err != nil {
			return
		}
		var a *comarc.Authority
		if a, err = x.authority(card.Key); err == nil && slices.ContainsFunc(a.Notes, q.isPhraseIn) {
			visit(s)
		}
	})
	return err
}

func (q *question) isPhraseIn(note comarc.Note) bool {
	words := analyzer.Words(note.Text)
	for start := 0; start+len(q.words) <= len(words); start++ {
		n := 0
		for n < len(q.words) && noteWordMatch(&q.words[n], &words[start+n]) != "" {
			n++
		}
		if n == len(q.words) {
			return true
		}
	}
	return false
}

// clauseTerms lists, for each word that must be there, the terms that will do.
func (x *search) clauseTerms(field index.Field, mode Mode, q *question, termsOf func(*queryWord) []string) ([][]string, error) {
	words := make([][]string, len(q.words))
	for n := range q.words {
		var err error
		if words[n], err = x.expand(field, termsOf(&q.words[n]), q.words[n].unfinished); err != nil {
			return nil, err
		}
	}
	if mode == AnyWord {
		return [][]string{slices.Concat(words...)}, nil
	}
	return words, nil
}

// expand returns the terms, or when they are truncated all that they begin.
func (x *search) expand(field index.Field, terms []string, truncated bool) (expanded []string, err error) {
	if !truncated {
		return terms, nil
	}
	for _, term := range terms {
		begun, complete := x.reader.Terms(field, term, maxExpansion)
		if !complete {
			return nil, refuse(QueryTooBroad, "%q begins more than %d words: type more letters before *", term, maxExpansion)
		}
		if err := x.spend(len(begun)); err != nil {
			return nil, err
		}
		expanded = append(expanded, begun...)
	}
	return expanded, nil
}

// holds reports whether the current access point has a clause's words in the
// place and order that the clause asks for.
func (a *aligner) holds(c Clause, q *question) bool {
	words := a.words
	if c.Scope != AccessPoints {
		kind := map[Scope]comarc.PartKind{Qualifiers: comarc.Qualifier, Subdivisions: comarc.Subdivision}[c.Scope]
		words = slices.DeleteFunc(words, func(w pointWord) bool { return w.kind != kind })
	}
	if c.Mode == AllWords || c.Mode == AnyWord {
		present := 0
		for n := range q.words {
			present += bit(slices.ContainsFunc(words, q.words[n].is))
		}
		return present == len(q.words) || c.Mode == AnyWord && present > 0
	}
	for start := 0; start+len(q.words) <= len(words); start++ {
		end := start + len(q.words)
		same := slices.EqualFunc(q.words, words[start:end], func(asked queryWord, w pointWord) bool { return asked.is(w) })
		if same && (c.Mode == Adjacent || a.isWhole(c.Scope, words, start, end, q.words[len(q.words)-1].unfinished)) {
			return true
		}
	}
	return false
}

// isWhole reports whether words[start:end] are a whole name, or a whole addition
// to one. An open phrase need only begin it.
func (a *aligner) isWhole(scope Scope, words []pointWord, start, end int, open bool) bool {
	if scope == AccessPoints {
		isName := func(w pointWord) bool { return index.IsName(w.kind) }
		return !slices.ContainsFunc(words[:start], isName) && (open || !slices.ContainsFunc(words[end:], isName))
	}
	apart := func(n int) bool {
		return n == 0 || n == len(words) || !slices.ContainsFunc(a.point.Parts, func(p comarc.Part) bool { return p.Start <= words[n-1].Start && words[n].End <= p.End })
	}
	return apart(start) && (open || apart(end))
}

// is reports whether an access point's word is the asked one, after folding.
func (w *queryWord) is(offered pointWord) bool {
	return sameWord(&w.Word, &offered.Word) || w.unfinished && offered.begins(w)
}
