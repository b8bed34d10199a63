package indexing

import (
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/ui"
)

const (
	maxHeadings = 50
	maxPeriod   = 40 // bytes
)

// list is the subject headings that an indexer has chosen, in their order.
type list struct {
	*pages
	headings []subjects.Heading
	// focus is the id of the control that the indexer goes on from.
	focus string
	// said is what the last step did, and refused why it did not.
	said, refused *message
}

// message is a key of the message files, with its arguments.
type message struct{ Key, Term, Others string }

// spell names a heading in a form: the database, the term's id, and then each
// subdivision's id, or its period after a "~".
func spell(h subjects.Heading) string {
	parts := []string{spellKey(h.Key)}
	for _, s := range h.Subdivisions {
		if s.Term == nil {
			parts = append(parts, "~"+url.QueryEscape(s.Period))
		} else {
			parts = append(parts, "="+url.QueryEscape(s.Term.Key.ID))
		}
	}
	return strings.Join(parts, "/")
}

func spellKey(k index.Key) string { return k.DB + "/" + url.QueryEscape(k.ID) }

// read undoes [spell]. It leaves out a subdivision that the records no longer allow.
func (l *list) read(spelled string) (h subjects.Heading, err error) {
	parts := strings.Split(spelled, "/")
	for i := range parts {
		parts[i], _ = url.QueryUnescape(parts[i]) // a broken part names no record
	}
	if len(parts) < 2 {
		return h, index.ErrNotFound
	}
	if h.Term, err = l.term(parts[0], parts[1]); err != nil {
		return h, err
	}
	for _, part := range parts[2:min(len(parts), 2+subjects.MaxSubdivisions)] {
		var s subjects.Subdivision
		if period, ok := strings.CutPrefix(part, "~"); ok && isPeriod(period) {
			s.Period = period
		} else if t, err := l.term(h.DB, strings.TrimPrefix(part, "=")); err == nil {
			s.Term = &t
		}
		if h.Allows(s) {
			h.Subdivisions = append(h.Subdivisions, s)
		} else {
			l.refused = &message{Key: "terms.changed"}
		}
	}
	return h, nil
}

func (l *list) term(db, id string) (subjects.Term, error) {
	stored, err := l.Index.Record(index.Key{DB: db, ID: id})
	if err != nil {
		return subjects.Term{}, err
	}
	return subjects.NewTerm(stored)
}

// add appends a heading, unless the list has it or is full.
func (l *list) add(spelled string) error {
	h, err := l.read(spelled)
	switch {
	case errors.Is(err, index.ErrNotFound), errors.Is(err, subjects.ErrNotSubject):
		l.refused = &message{Key: "terms.changed"}
	case err != nil:
		return err
	case len(l.headings) == maxHeadings:
		l.refused = &message{Key: "terms.full"}
	case l.place(spell(h)) < 0:
		l.headings = append(l.headings, h)
	}
	return nil
}

func (l *list) place(spelled string) int {
	return slices.IndexFunc(l.headings, func(h subjects.Heading) bool { return spell(h) == spelled })
}

func (l *list) has(spelledKey string) bool {
	return slices.ContainsFunc(l.headings, func(h subjects.Heading) bool { return spellKey(h.Key) == spelledKey })
}

// tick adds a term, or takes off the list every heading that begins with it.
func (l *list) tick(spelledKey string) error {
	if i := slices.IndexFunc(l.headings, func(h subjects.Heading) bool { return spellKey(h.Key) == spelledKey }); i >= 0 {
		l.said = &message{Key: "terms.removed", Term: l.headings[i].Heading()}
		l.headings = slices.DeleteFunc(l.headings, func(h subjects.Heading) bool { return spellKey(h.Key) == spelledKey })
		return nil
	}
	before := len(l.headings)
	err := l.add(spelledKey)
	if len(l.headings) > before {
		l.said = &message{Key: "terms.added", Term: l.headings[before].Heading()}
	}
	return err
}

// change does what one of a heading's buttons says.
func (l *list) change(verb, spelled string) {
	i := l.place(spelled)
	if i < 0 {
		return
	}
	h := &l.headings[i]
	l.said = &message{Key: "terms.moved", Term: h.Heading()}
	switch verb {
	case "up", "down":
		to := min(max(i+map[string]int{"up": -1, "down": 1}[verb], 0), len(l.headings)-1)
		l.headings[i], l.headings[to] = l.headings[to], l.headings[i]
		l.focus = controlID(verb, to)
	case "shorten":
		if n := len(h.Subdivisions); n > 0 {
			l.said = &message{Key: "terms.removed", Term: h.Subdivisions[n-1].Text()}
			h.Subdivisions = h.Subdivisions[:n-1]
		}
		l.focus = controlID("subdivide", i)
	case "remove":
		l.said.Key, l.headings, l.focus = "terms.removed", slices.Delete(l.headings, i, i+1), "other"
		if len(l.headings) > 0 {
			l.focus = controlID("remove", min(i, len(l.headings)-1))
		}
	}
}

// addTyped adds the term that the indexer has named.
func (l *list) addTyped(ctx context.Context, db, typed string) error {
	l.focus = "other"
	t, found, err := l.lookUp(ctx, db, typed)
	if !found {
		return err
	}
	l.said = &message{Key: "terms.added", Term: t.Heading()}
	return l.add(spellKey(t.Key))
}

// subdivide adds to a heading the term or the period that the indexer has named.
func (l *list) subdivide(ctx context.Context, spelled, typed string) error {
	i := l.place(spelled)
	if i < 0 {
		return nil
	}
	h, s := &l.headings[i], subjects.Subdivision{Period: typed}
	l.focus = controlID("subdivide", i)
	t, found, err := l.lookUp(ctx, h.DB, typed)
	switch {
	case found:
		s = subjects.Subdivision{Term: &t}
	case err != nil || !isPeriod(typed):
		return err
	}
	if l.refused = nil; h.Allows(s) {
		h.Subdivisions, l.said = append(h.Subdivisions, s), &message{Key: "terms.added", Term: s.Text()}
	} else {
		l.refused = &message{Key: "terms.not-allowed", Term: s.Text(), Others: h.Heading()}
	}
	return nil
}

// isPeriod takes "1900-1999" and "19. stoletje".
func isPeriod(text string) bool {
	return text != "" && len(text) <= maxPeriod && '0' <= text[0] && text[0] <= '9' &&
		!strings.ContainsFunc(text, func(r rune) bool { return r == '$' || r == unicode.ReplacementChar || !unicode.IsPrint(r) })
}

// lookUp finds the one term that a text names. Failing that, it says which come near.
func (l *list) lookUp(ctx context.Context, db, typed string) (t subjects.Term, found bool, err error) {
	const shown = 5
	result, err := l.Searcher.Search(ctx, query.Request{Text: typed, Filter: query.Filter{DB: db}, Limit: shown})
	if _, bad := errors.AsType[*query.Error](err); err != nil && !bad {
		return t, false, err
	}
	var others []string
	for _, hit := range result.Hits {
		t, err := l.term(hit.DB, hit.ID)
		if err == nil && hit.Match.Role != query.Identifier && (hit.Confident || strings.EqualFold(hit.Heading, typed)) {
			return t, true, nil
		} else if err == nil {
			others = append(others, hit.Heading)
		}
	}
	if l.refused = (&message{Key: "terms.unknown", Term: typed}); len(others) > 0 {
		l.refused.Key, l.refused.Others = "terms.unclear", strings.Join(others, "; ")
	}
	return t, false, nil
}

// fields writes the list in COMARC/B and in MARC 21, a field to a line. A term
// of a MARC 21 file has its own format's field in both.
func (l *list) fields() (comarcB, marc21 string, err error) {
	var ours, theirs []string
	for _, h := range l.headings {
		field, err := h.MARC21Field()
		if err != nil {
			return "", "", err
		}
		theirs = append(theirs, ui.FieldLine(field))
		if own, ok := h.Field(); ok {
			field = own
		}
		ours = append(ours, ui.FieldLine(field))
	}
	return strings.Join(ours, "\n"), strings.Join(theirs, "\n"), nil
}
