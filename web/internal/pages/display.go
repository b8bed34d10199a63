package pages

import (
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
	"github.com/kazalka/kazalka/web/internal/ui"
)

// authorityDisplay is a record's notes and tracings, grouped as its page shows them.
type authorityDisplay struct {
	// Term is set for a record in a thesaurus, which has labels of its own.
	Term  bool
	Notes []note

	Variants, Broader, Related, OtherLanguages, Equivalents []tracing
	// Identifiers are those that no equivalent shows.
	Identifiers []comarc.Identifier
	// Truncated means that more records link here than are shown.
	Truncated bool
}

type note struct {
	Kind comarc.NoteKind
	Text text
}

// tracing is a form after its sign, with what it is to the heading.
type tracing struct {
	Sign  string
	Text  text
	Label string
	// Source is the form's place in another vocabulary.
	Source comarc.Identifier
}

func newDisplay(l *ui.Language, e *query.Entry) authorityDisplay {
	a := e.Authority
	d := authorityDisplay{
		Term:  a.Entity == comarc.Topic || a.Entity == comarc.Form || a.System != "" || len(e.Broader)+len(e.Narrower) > 0,
		Notes: notes(e), Truncated: e.Truncated,
	}
	for i, p := range a.AccessPoints {
		t := tracing{Sign: "=", Text: linked(p.Text, pointLanguage(a, p), e.Targets[i])}
		switch {
		case p.Role == comarc.Preferred:
		case p.System != "" && (p.SystemID != "" || p.Role == comarc.Variant && p.Relation == comarc.OtherRules):
			t.Source = vocabulary(a, p)
			d.Equivalents = append(d.Equivalents, t)
		case p.Role == comarc.Variant:
			t.Sign, t.Label = "<", joinLabels(relationLabel(l, p.Relation), foreignLanguage(l, a, p))
			d.Variants = append(d.Variants, t)
		case p.Role == comarc.OtherLanguage:
			t.Label = foreignLanguage(l, a, p)
			d.OtherLanguages = append(d.OtherLanguages, t)
		}
	}

	for _, id := range a.Identifiers {
		if !slices.ContainsFunc(d.Equivalents, func(t tracing) bool { return t.Source == id }) {
			d.Identifiers = append(d.Identifiers, id)
		}
	}

	follow := func(sign string, link query.Link, label string) tracing {
		return tracing{Sign: sign, Text: linked(link.Heading, languageTag(a.Language), link), Label: label}
	}
	for _, link := range e.Broader {
		d.Broader = append(d.Broader, follow("<<", link, ""))
	}
	for _, link := range e.Related {
		d.Related = append(d.Related, follow("<<", link, relationLabel(l, link.Relation)))
	}
	for _, link := range e.OtherLanguage {
		if link.Derived {
			d.OtherLanguages = append(d.OtherLanguages, follow("=", link, ""))
		}
	}
	return d
}

// vocabulary is the identifier of a form from another system, spelled as the
// record's list of identifiers spells it.
func vocabulary(a *comarc.Authority, p comarc.AccessPoint) comarc.Identifier {
	for _, id := range a.Identifiers {
		if id.Tag == p.Tag && id.Value == p.SystemID {
			return id
		}
	}
	return comarc.Identifier{Scheme: p.System, Value: p.SystemID}
}

// relationLabel leaves out the code that says only "other".
func relationLabel(l *ui.Language, relation comarc.Relation) string {
	if relation == comarc.RelatedTerm {
		return ""
	}
	return relation.Label(l.Phrases)
}

func foreignLanguage(l *ui.Language, a *comarc.Authority, p comarc.AccessPoint) string {
	if p.Language == "" || p.Language == a.Language {
		return ""
	}
	return languageName(l, p.Language)
}

func joinLabels(first, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + ", " + second
}

func linked(s, lang string, to query.Link) text {
	return text{lang, []span{{Text: s, URL: linkURL(to)}}}
}

func linkURL(to query.Link) string {
	if !to.Found() {
		return ""
	}
	return site.RecordPath(to.Key())
}

// notes links the headings that textual references name, and web addresses.
func notes(e *query.Entry) []note {
	var all []note
	for i, n := range e.Authority.Notes {
		t := text{Lang: languageTag(e.Authority.Language)}
		done := 0
		for j, target := range n.Targets {
			t.Spans = append(t.Spans, linkified(n.Text[done:target.Start])...)
			t.Spans = append(t.Spans, span{Text: n.Text[target.Start:target.End], URL: linkURL(e.NoteTargets[i][j])})
			done = target.End
		}
		t.Spans = append(t.Spans, linkified(n.Text[done:])...)
		all = append(all, note{n.Kind, t})
	}
	return all
}
