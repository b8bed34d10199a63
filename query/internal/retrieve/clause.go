package retrieve

import (
	"cmp"
	"context"
	"slices"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

const (
	// maxExpansion is how many words one asterisk may stand for, in each field.
	maxExpansion = 20_000
	// maxWork bounds the terms expanded and the cards read for one expression.
	maxWork = 300_000
	// recordWork is what reading a whole record counts for.
	recordWork = 10
)

// codes are the kinds of code that scopes search.
var codes = map[syntax.Scope]index.Code{
	syntax.InstitutionCode: index.InstitutionCode, syntax.Language: index.LanguageCode, syntax.Nationality: index.NationalityCode,
	syntax.Category: index.CategoryCode, syntax.TopTerms: index.TopTermCode,
}

// spend counts work, and stops a query that takes too much or is no longer wanted.
func (r *Retriever) spend(ctx context.Context, work int) error {
	before := r.work
	if r.work += work; r.work > maxWork {
		return syntax.Refuse(syntax.QueryTooBroad, "the query would have to check more than %d headings: add a word, or more letters before *", maxWork)
	}
	if before/1024 != r.work/1024 {
		return ctx.Err()
	}
	return nil
}

// offerClause collects the matches of the question's nth phrase.
func (r *Retriever) offerClause(ctx context.Context, p *syntax.Phrase, n int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	value := p.Text
	switch p.Clause.Scope {
	case syntax.AccessPoints, syntax.Qualifiers, syntax.Subdivisions:
		probe := candidate.NewProbe(p.Tokens, r.reader.Counted())
		return r.eachPoint(ctx, p, func(s index.Sketch) { r.found.Offer(s, probe.Presort(s, false), n) })
	case syntax.Notes:
		return r.eachNoted(ctx, p, func(s index.Sketch) { r.found.Offer(s, candidate.InNote.ByWeight(s.Weight()), n) })
	case syntax.Identifiers, syntax.RecordID, syntax.OtherSystemNumber, syntax.ResearcherCode:
		r.identifiers(value, p.Clause.Scope, n)
		return nil
	case syntax.TopTerms:
		value = ""
	case syntax.AllRecords:
		for card := range r.reader.Cards() {
			if len(card.Successors) == 0 {
				r.found.OfferCard(&card, candidate.Candidate{Presort: candidate.InCode.ByWeight(card.Weight), Place: index.Place{Record: card.Number}, Phrase: n})
			}
			if card.Number%4096 == 0 && ctx.Err() != nil {
				break
			}
		}
		return ctx.Err()
	}
	terms, err := r.expand(ctx, index.CodeField, []string{codes[p.Clause.Scope].Term(value)}, p.Truncated())
	r.reader.WithAll(index.CodeField, [][]string{terms}, func(s index.Sketch) {
		if !s.Retired() {
			r.found.Offer(s, candidate.InCode.ByWeight(s.Weight()), n)
		}
	})
	return err
}

// eachPoint visits the access points that a clause matches.
func (r *Retriever) eachPoint(ctx context.Context, p *syntax.Phrase, visit func(index.Sketch)) error {
	c := &p.Clause
	for _, field := range pointFields {
		if len(c.Roles) > 0 && !slices.ContainsFunc(c.Roles, func(role comarc.Role) bool { return index.FieldOf(role) == field }) {
			continue
		}
		words, err := r.clauseTerms(ctx, field, p)
		if err != nil {
			return err
		}
		r.reader.WithAll(field, words, func(s index.Sketch) {
			switch {
			case err != nil || len(c.Entities) > 0 && !slices.Contains(c.Entities, s.PointEntity()):
			case c.Scope == syntax.AccessPoints && (c.Mode == syntax.AllWords || c.Mode == syntax.AnyWord):
				visit(s)
			case c.Scope == syntax.AccessPoints && c.Mode == syntax.Whole && !isOpen(p) && s.Words() > len(p.Tokens):
			default:
				err = r.spend(ctx, 1)
				if card, ok := r.reader.Card(s.Record()); ok && card.Point(s.Point(), &r.point) && r.holds(p) {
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

// isOpen reports whether a phrase ends in an unfinished word.
func isOpen(p *syntax.Phrase) bool {
	return len(p.Tokens) > 0 && p.Tokens[len(p.Tokens)-1].Is(likeness.Unfinished)
}

// eachNoted visits the records whose notes a clause matches.
func (r *Retriever) eachNoted(ctx context.Context, p *syntax.Phrase, visit func(index.Sketch)) error {
	words, err := r.clauseTerms(ctx, index.NoteField, p)
	r.reader.WithAll(index.NoteField, words, func(s index.Sketch) {
		if p.Clause.Mode == syntax.AllWords || p.Clause.Mode == syntax.AnyWord || len(p.Tokens) == 1 {
			visit(s)
			return
		}
		card, ok := r.reader.Card(s.Record())
		if err = cmp.Or(err, r.spend(ctx, recordWork)); !ok || err != nil {
			return
		}
		var a *comarc.Authority
		if a, err = candidate.Authority(r.ix, card.Key); err == nil && slices.ContainsFunc(a.Notes, func(note comarc.Note) bool { return isPhraseIn(p, note.Text) }) {
			visit(s)
		}
	})
	return err
}

func isPhraseIn(p *syntax.Phrase, text string) bool {
	for words := analyzer.Words(text); len(words) >= len(p.Tokens); words = words[1:] {
		if slices.EqualFunc(p.Tokens, words[:len(p.Tokens)], func(t likeness.Token, w analyzer.Word) bool {
			_, ok := likeness.InText(&t, w)
			return ok
		}) {
			return true
		}
	}
	return false
}

// clauseTerms lists, for each word that must be there, the terms that will do.
func (r *Retriever) clauseTerms(ctx context.Context, field index.Field, p *syntax.Phrase) (words [][]string, err error) {
	for _, t := range p.Tokens {
		terms := Foldings(nil, t.Word)
		if field == index.NoteField {
			terms = []string{t.Stem()}
		}
		if terms, err = r.expand(ctx, field, terms, t.Is(likeness.Unfinished)); err != nil {
			return nil, err
		}
		words = append(words, terms)
	}
	if p.Clause.Mode == syntax.AnyWord {
		return [][]string{slices.Concat(words...)}, nil
	}
	return words, nil
}

// expand returns the terms, or when they are truncated all that they begin.
func (r *Retriever) expand(ctx context.Context, field index.Field, terms []string, truncated bool) (expanded []string, err error) {
	if !truncated {
		return terms, nil
	}
	for _, term := range terms {
		begun, complete := r.reader.Terms(field, term, maxExpansion)
		if !complete {
			return nil, syntax.Refuse(syntax.QueryTooBroad, "%q begins more than %d words: type more letters before *", term, maxExpansion)
		}
		if err := r.spend(ctx, len(begun)); err != nil {
			return nil, err
		}
		expanded = append(expanded, begun...)
	}
	return expanded, nil
}

// holds reports whether the current access point has a clause's words in the
// place and order that the clause asks for.
func (r *Retriever) holds(p *syntax.Phrase) bool {
	r.heading.Read(&r.point.AccessPoint)
	c, held := &p.Clause, r.heading.Tokens
	if c.Scope != syntax.AccessPoints {
		part := map[syntax.Scope]comarc.PartKind{syntax.Qualifiers: comarc.Qualifier, syntax.Subdivisions: comarc.Subdivision}[c.Scope]
		held = slices.DeleteFunc(held, func(t likeness.Token) bool { return t.Part != part })
	}
	isHeld := func(asked likeness.Token) bool { return slices.ContainsFunc(held, asked.Fits) }
	switch c.Mode {
	case syntax.AllWords:
		return !slices.ContainsFunc(p.Tokens, func(asked likeness.Token) bool { return !isHeld(asked) })
	case syntax.AnyWord:
		return slices.ContainsFunc(p.Tokens, isHeld)
	}
	for start := 0; start+len(p.Tokens) <= len(held); start++ {
		end := start + len(p.Tokens)
		if slices.EqualFunc(p.Tokens, held[start:end], likeness.Token.Fits) && (c.Mode == syntax.Adjacent || r.reachesEnds(p, held, start, end)) {
			return true
		}
	}
	return false
}

// reachesEnds reports whether held[start:end] reach those ends of a name, or of an
// addition to one, that the clause asks for. An open phrase need only begin a whole.
func (r *Retriever) reachesEnds(p *syntax.Phrase, held []likeness.Token, start, end int) bool {
	anyStart, anyEnd := p.Clause.Mode == syntax.AtEnd, p.Clause.Mode == syntax.AtStart || p.Clause.Mode == syntax.Whole && isOpen(p)
	if p.Clause.Scope == syntax.AccessPoints {
		isName := func(t likeness.Token) bool { return t.IsName() }
		return (anyStart || !slices.ContainsFunc(held[:start], isName)) && (anyEnd || !slices.ContainsFunc(held[end:], isName))
	}
	apart := func(n int) bool {
		return n == 0 || n == len(held) || !slices.ContainsFunc(r.point.Parts, func(p comarc.Part) bool { return p.Start <= held[n-1].Start && held[n].End <= p.End })
	}
	return (anyStart || apart(start)) && (anyEnd || apart(end))
}
