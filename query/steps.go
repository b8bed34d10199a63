package query

import (
	"errors"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// The fields of access points, and those of them that name the record itself.
var (
	pointFields = [...]index.Field{index.PreferredField, index.VariantField, index.OtherLanguageField, index.RelatedField}
	nameFields  = pointFields[:3]
)

// forgiving retrieves a plain query, step by step.
func (x *search) forgiving(text string) error {
	q := &x.plain
	if err := q.reset(text); err != nil {
		return err
	}
	x.questions = append(x.questions, q)

	person := x.asTyped(q)
	// An id that is an ordinary word is a coincidence, unless nothing else is found.
	if x.found.total == 0 || strings.ContainsAny(text, "0123456789") {
		x.identifiers(&x.found, text, Identifiers, 0)
	}
	if len(q.words) == 0 || x.found.best == identified {
		return nil
	}
	if x.found.total == 0 && q.truncate() {
		return x.truncated(q)
	}
	if !person || q.names == 1 {
		// A declined personal name competes with the near ones, unless that step is not reached.
		answered := x.found.best < relatedName
		if x.inflected(q, answered && !person); !answered && x.found.best < relatedName {
			x.inflected(q, true)
		}
	}
	x.notes(q)
	if x.found.best < relatedName {
		return nil
	}
	return x.near(q)
}

// asTyped finds the access points that have every word, and reports whether
// one of them is a person's name.
func (x *search) asTyped(q *question) (person bool) {
	offer := func(s index.Sketch) {
		rank := q.standing(s, false)
		person = person || rank.grade() <= personalName && s.PointEntity() == comarc.Person && x.found.mayAdmit(s)
		x.found.offer(s, rank, 0)
	}
	terms := q.terms(nil)
	for _, field := range pointFields {
		x.reader.WithAll(field, terms, offer)
	}

	spelled := q.terms(func(w *queryWord) bool { return !w.initial })
	if len(spelled) == 0 || len(spelled) == len(terms) {
		return person
	}
	var initials index.Initials
	for i := range q.words {
		initials = initials.With(q.words[i].Folded)
	}
	for _, field := range nameFields {
		x.reader.WithAll(field, spelled, func(s index.Sketch) {
			if s.PointEntity() == comarc.Person && s.Initials().Has(initials) && s.Words() >= q.names {
				rank := q.standing(s, false)
				person = person || x.found.mayAdmit(s)
				x.found.offer(s, rank.regraded(max(rank.grade(), personalName)), 0)
			}
		})
	}
	return person
}

// truncated honours the asterisk that COBISS users type, even without a prefix.
// A plain query is never an error, so one that is too broad finds nothing.
func (x *search) truncated(q *question) error {
	err := x.eachPoint(Clause{}, q, func(s index.Sketch) { x.found.offer(s, q.standing(s, false), 0) })
	if _, refused := errors.AsType[*Error](err); refused {
		return nil
	}
	return err
}

// inflected finds the access points that have every word in some Slovene case
// or number. Prepositions, which bring the case, need not be there, unless the
// file has shown that they belong.
func (x *search) inflected(q *question, persons bool) {
	words := make([][]string, 0, len(q.words))
	changed := false
	for i := range q.words {
		w := &q.words[i]
		if analyzer.IsStopword(w.Folded) && x.found.total < block {
			changed = true
			continue
		}
		forms := slices.Clip(w.terms)
		for _, form := range x.inflections(w) {
			forms, changed = append(forms, form.Folded), true
		}
		words = append(words, forms)
	}
	if !changed {
		return
	}
	typed := q.terms(nil)
	for _, field := range nameFields {
		x.reader.WithAllBut(field, words, typed, func(s index.Sketch) {
			if persons || s.PointEntity() != comarc.Person {
				x.found.offer(s, q.standing(s, true), 0)
			}
		})
	}
}

// inflections are the other forms of a word that the file may have.
func (x *search) inflections(w *queryWord) []analyzer.Inflection {
	if w.inflections == nil && !w.initial && !w.year && !analyzer.IsStopword(w.Folded) {
		w.inflections = slices.DeleteFunc(analyzer.Inflections(w.Word), func(form analyzer.Inflection) bool {
			return !x.reader.MayHold([]byte(form.Folded))
		})
	}
	return w.inflections
}

func (x *search) notes(q *question) {
	stems := make([][]string, 0, len(q.words))
	for i := range q.words {
		if w := &q.words[i]; !analyzer.IsStopword(w.Folded) {
			stems = append(stems, []string{analyzer.Stem(w.Word)})
		}
	}
	x.reader.WithAll(index.NoteField, stems, func(s index.Sketch) { x.found.offer(s, inNote.byWeight(s.Weight()), 0) })
}

// identifiers offers the records that a text identifies.
func (x *search) identifiers(to *collector, text string, scope Scope, question int) {
	visit := func(card *index.Card) {
		to.offerCard(card, candidate{standing: identified.byWeight(card.Weight), Place: index.Place{Record: card.Number}, question: question})
	}
	text = strings.TrimSpace(text)
	if scope == Identifiers || scope == RecordID {
		for _, db := range x.ix.Databases() {
			if card, ok := x.reader.CardOf(index.Key{DB: db.Name, ID: text}); ok {
				visit(&card)
			}
		}
	}
	var terms []string
	for _, code := range identifierCodes(scope) {
		terms = append(terms, code.Term(text))
	}
	x.reader.WithAll(index.CodeField, [][]string{terms}, func(s index.Sketch) {
		if card, ok := x.reader.Card(s.Record()); ok {
			visit(&card)
		}
	})
}

func identifierCodes(scope Scope) []index.Code {
	switch scope {
	case Identifiers:
		return []index.Code{index.NumberCode, index.ResearcherCode}
	case OtherSystemNumber:
		return []index.Code{index.NumberCode}
	case ResearcherCode:
		return []index.Code{index.ResearcherCode}
	}
	return nil
}
