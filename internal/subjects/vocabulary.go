package subjects

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// vocabulary is one database's terms, with their links and their labels. It is
// never changed once it is made.
type vocabulary struct {
	db       string
	terms    []term
	lexicons [languageCount]lexicon
	// sources are the ids of all the records that it was made from.
	sources map[string]bool
}

// term is a live record that may serve as a subject.
type term struct {
	id, heading                string
	entity                     comarc.Entity
	broader, narrower, related []int32
	variants                   int
	hasScope                   bool
}

// isName tells the headings of which a file may hold millions.
func isName(e comarc.Entity) bool { return e != comarc.Topic && e != comarc.Form && e != comarc.Place }

// contributes reports whether a record has anything for a vocabulary.
func contributes(a *comarc.Authority, withNames bool) bool {
	return len(a.AccessPoints) > 0 && a.Status != comarc.Deleted && a.Type != comarc.ExplanatoryRecord &&
		a.SubjectUse != comarc.NeverSubject && (withNames || !isName(a.Entity))
}

func newVocabulary(db string, records iter.Seq2[index.Stored, error], withNames bool) (*vocabulary, error) {
	b := builder{vocabulary: &vocabulary{db: db, sources: map[string]bool{}}, byID: map[string]int32{}, byHeading: map[string]int32{}, retired: map[string][]string{}}
	for l := range languageCount {
		b.lexicons[l] = newLexicon(l)
	}
	for stored, err := range records {
		if err != nil {
			return nil, err
		}
		if a, err := comarc.Interpret(stored.Record); err == nil && contributes(a, withNames) {
			b.add(a)
		}
	}
	b.finish()
	return b.vocabulary, nil
}

// builder keeps what refers to other records until all have come.
type builder struct {
	*vocabulary
	byID, byHeading map[string]int32
	tracings        []tracing
	// referring are the merged, split and reference records, whose forms lead to other terms.
	referring []*comarc.Authority
	retired   map[string][]string
}

type tracing struct {
	from       int32
	relation   comarc.Relation
	link, text string
}

func (b *builder) add(a *comarc.Authority) {
	id := strings.Clone(a.ID) // or it would keep its whole record in memory
	b.sources[id] = true
	if a.Status != comarc.Live || a.Type != comarc.AuthorityRecord {
		b.referring, b.retired[id] = append(b.referring, a), a.Successors
		return
	}
	n := int32(len(b.terms))
	t := term{id: id, heading: a.Heading(), entity: a.Entity, hasScope: scopeNote(a) != ""}
	for _, p := range a.AccessPoints {
		switch p.Role {
		case comarc.Related:
			b.tracings = append(b.tracings, tracing{n, p.Relation, p.Link, p.Text})
		case comarc.Variant:
			t.variants++
		}
	}
	b.terms, b.byID[id], b.byHeading[t.heading] = append(b.terms, t), n, n
	b.addLabels(a, n)
}

func (b *builder) addLabels(a *comarc.Authority, term int32) {
	for _, p := range slices.Concat(a.AccessPoints, a.HiddenLabels) {
		if p.Role == comarc.Related {
			continue
		}
		if a.ID != b.terms[term].id {
			p.Role = comarc.Variant
		}
		for l := range languageCount {
			if mayStandIn(l, a, p) {
				b.lexicons[l].add(term, p)
			}
		}
	}
}

// mayStandIn keeps "most", a bridge, from being found in an English text. The
// Slovene rules also serve the headings of catalogues in other languages.
func mayStandIn(l language, a *comarc.Authority, p comarc.AccessPoint) bool {
	own := a.Language
	if own == "" && a.Format == comarc.MARC21 {
		own = "eng"
	}
	code := p.Language
	if p.Role != comarc.OtherLanguage {
		code = cmp.Or(code, own)
	}
	switch {
	case p.Entity != comarc.Topic && p.Entity != comarc.Form && p.Role == comarc.Preferred, isName(p.Entity):
		return true
	case code == "":
		return l == english || own != "slv"
	case l == english:
		return code == "eng"
	}
	return code == "slv" || code != "eng" && own != "slv"
}

func (b *builder) finish() {
	for _, t := range b.tracings {
		to, found := b.byID[t.link]
		if t.link == "" {
			to, found = b.byHeading[t.text]
		}
		if found && to != t.from {
			b.link(t.from, to, t.relation)
		}
	}
	for _, a := range b.referring {
		for _, term := range b.targets(a) {
			b.addLabels(a, term)
		}
	}
	for i := range b.terms {
		t := &b.terms[i]
		for _, links := range []*[]int32{&t.broader, &t.narrower, &t.related} {
			slices.Sort(*links)
			*links = slices.Compact(*links)
		}
	}
	for l := range b.lexicons {
		b.lexicons[l].finish()
	}
}

func (b *builder) link(from, to int32, relation comarc.Relation) {
	if relation == comarc.Narrower {
		from, to, relation = to, from, comarc.Broader
	}
	f, t := &b.terms[from], &b.terms[to]
	if relation == comarc.Broader {
		f.broader, t.narrower = append(f.broader, to), append(t.narrower, from)
	} else {
		f.related, t.related = append(f.related, to), append(t.related, from)
	}
}

// targets are the terms that replace a record, or that its reference says to use.
func (b *builder) targets(a *comarc.Authority) (terms []int32) {
	ids := slices.Clone(a.Successors)
	for i := 0; i < len(ids); i++ {
		if n, live := b.byID[ids[i]]; live {
			terms = append(terms, n)
		}
		for _, next := range b.retired[ids[i]] {
			if !slices.Contains(ids, next) {
				ids = append(ids, next)
			}
		}
	}
	for _, note := range a.Notes {
		for _, span := range note.Targets {
			if n, found := b.byHeading[note.Text[span.Start:span.End]]; found && note.Kind == comarc.SeeNote {
				terms = append(terms, n)
			}
		}
	}
	return terms
}

// scopeNote joins what a record says of the term's meaning and use.
func scopeNote(a *comarc.Authority) string {
	var texts []string
	for _, note := range a.Notes {
		if note.Kind == comarc.ScopeNote {
			texts = append(texts, note.Text)
		}
	}
	return strings.Join(texts, " ")
}
