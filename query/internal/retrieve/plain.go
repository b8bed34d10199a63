package retrieve

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/syntax"
)

// plain retrieves a plain query, step by step.
func (r *Retriever) plain(ctx context.Context, p *syntax.Phrase, languages []string) error {
	probe := candidate.NewProbe(p.Tokens, r.reader.Counted())
	person := r.asTyped(p.Tokens, &probe, false)
	// An id that is an ordinary word is a coincidence, unless nothing else is found.
	if r.found.Total == 0 || strings.ContainsAny(p.Text, "0123456789") {
		r.identifiers(p.Text, syntax.Identifiers, 0)
	}
	if len(p.Tokens) == 0 || r.found.Best == candidate.Identified {
		return nil
	}
	if r.found.Total == 0 && p.Truncated() {
		// COBISS users type the asterisk even without a prefix. A plain query is
		// never an error, so one that is too broad finds nothing.
		err := r.eachPoint(ctx, p, func(s index.Sketch) { r.found.Offer(s, probe.Presort(s, false), 0) })
		if _, refused := errors.AsType[*syntax.Error](err); refused {
			return nil
		}
		return err
	}
	if !person && r.found.Best > candidate.WholeName {
		person = r.withoutTitles(p.Tokens)
	}
	if !person || probe.Names == 1 {
		r.inflected(p.Tokens, &probe, languages, !person)
	}
	r.notes(p.Tokens)
	// A long name that happens to hold all the words should not hide the one that
	// lacks a word, nor a narrow subject the same one in other words.
	doubtful := r.found.Best >= candidate.LongerName && r.found.Total < candidate.Block && (probe.Names > 2 || r.found.Subjects)
	if r.found.Best < candidate.RelatedName && !doubtful {
		return nil
	}
	return r.near.Find(ctx, r.reader, &p.Heading, languages, &r.found)
}

// asTyped finds the access points that have every word, and reports whether
// one of them is a person's name.
func (r *Retriever) asTyped(tokens []likeness.Token, probe *candidate.Probe, personsOnly bool) (person bool) {
	terms := r.terms.Of(tokens, nil)
	for _, field := range pointFields {
		r.reader.WithAll(field, terms, func(s index.Sketch) {
			place := probe.Presort(s, false)
			isPerson := (!person || personsOnly) && place.Grade() <= candidate.PersonalName && s.PointEntity() == comarc.Person
			if person = person || isPerson && r.found.MayAdmit(s); isPerson || !personsOnly {
				r.found.Offer(s, place, 0)
			}
		})
	}

	spelled := r.terms.Of(tokens, func(t *likeness.Token) bool { return !t.Letter })
	if len(spelled) == 0 || len(spelled) == len(tokens) {
		return person
	}
	var initials index.Initials
	for _, t := range tokens {
		initials = initials.With(t.Folded)
	}
	for _, field := range NameFields {
		r.reader.WithAll(field, spelled, func(s index.Sketch) {
			if s.PointEntity() == comarc.Person && s.Initials().Has(initials) && s.Words() >= probe.Names {
				place := probe.Presort(s, false)
				person = person || r.found.MayAdmit(s)
				r.found.Offer(s, max(place.Grade(), candidate.PersonalName).At(place.Within()), 0)
			}
		})
	}
	return person
}

// withoutTitles finds the persons whose name is the query less its "dr." or
// "pisatelj", and reports whether there are any.
func (r *Retriever) withoutTitles(tokens []likeness.Token) bool {
	isTitle := func(t likeness.Token) bool { return t.Class()&(analyzer.Title|analyzer.Description) != 0 }
	if !slices.ContainsFunc(tokens, isTitle) {
		return false
	}
	name := slices.DeleteFunc(slices.Clone(tokens), isTitle)
	probe := candidate.NewProbe(name, r.reader.Counted())
	// With one word left, a title that is not abbreviated may be the other half of the name.
	return (probe.Names > 1 || tokens[0].Is(likeness.Dotted) && len(tokens[0].Folded) <= 4) && r.asTyped(name, &probe, true)
}

// inflected finds the access points that have every word in some case or
// number. Prepositions, which bring the case, need not be there, unless the
// file has shown that they belong.
func (r *Retriever) inflected(tokens []likeness.Token, probe *candidate.Probe, languages []string, persons bool) {
	words := make([][]string, 0, len(tokens))
	var others []string
	dropped := false
	for i, t := range tokens {
		// Those of other languages may be names, so only their place and small letter tell.
		leading := i == 0 && len(tokens) > 1 && t.Class()&analyzer.Stopword != 0 && !t.Is(likeness.Capitalized)
		if (leading || analyzer.IsStopword(t.Folded)) && r.found.Total < candidate.Block {
			dropped = true
			continue
		}
		inflect(r.reader, t.Word, languages)
		forms := Foldings(make([]string, 0, 2+len(t.Forms)), t.Word)
		for _, form := range t.Forms {
			forms, others = append(forms, form.Folded), append(others, form.Folded)
		}
		words = append(words, forms)
	}
	if !dropped && others == nil {
		return
	}
	if !dropped && len(words) > 1 {
		// Whatever is new has one of the other forms, and those are often rare.
		words = append(words, others)
	}
	var declined []index.Sketch
	typed := r.terms.Of(tokens, nil)
	for _, field := range NameFields {
		r.reader.WithAllBut(field, words, typed, func(s index.Sketch) {
			if s.PointEntity() != comarc.Person {
				r.found.Offer(s, probe.Presort(s, true), 0)
			} else if persons {
				declined = append(declined, s)
			}
		})
	}
	// A declined personal name competes with the near ones, unless that step is not reached.
	if r.found.Best < candidate.RelatedName {
		for _, s := range declined {
			r.found.Offer(s, probe.Presort(s, true), 0)
		}
	}
}

// inflect notes on a word the other forms of it that the file may have.
func inflect(reader *index.Reader, w *likeness.Word, languages []string) {
	if w.Forms != nil || w.Letter || analyzer.IsStopword(w.Folded) {
		return
	}
	for n, language := range languages {
		forms := slices.DeleteFunc(analyzer.InflectionsIn(language, w.Word), func(form analyzer.Inflection) bool {
			return !reader.MayHold([]byte(form.Folded))
		})
		if n > 0 {
			forms = append(w.Forms, forms...)
		}
		w.Forms = forms
	}
}

func (r *Retriever) notes(tokens []likeness.Token) {
	stems := r.terms.Of(tokens, func(t *likeness.Token) bool { return !analyzer.IsStopword(t.Folded) })
	n := 0
	for _, t := range tokens {
		if !analyzer.IsStopword(t.Folded) {
			stems[n], n = append(stems[n][:0], t.Stem()), n+1
		}
	}
	r.reader.WithAll(index.NoteField, stems, func(s index.Sketch) { r.found.Offer(s, candidate.InNote.ByWeight(s.Weight()), 0) })
}
