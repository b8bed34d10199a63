package skos

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/triples"
)

// The leaders of a topical term's record.
const (
	liveLeader      = "00000nx  j2200000   450 "
	withdrawnLeader = "00000dx  j2200000   450 "
)

// draft is a concept's record in the making.
type draft struct {
	comarc.Record
	concept *resource
	// language is that of the catalogue, as a MARC code.
	language string
}

func (r *Reader) record(c *resource) (*comarc.Record, error) {
	headings := c.headings()
	switch {
	case triples.IsBlank(c.iri) || strings.TrimSpace(c.iri) == "":
		return nil, errors.New("the concept has no URI")
	case len(headings) == 0 && !c.isWithdrawn():
		return nil, fmt.Errorf("the concept %s has no preferred label", c.iri)
	}
	d := draft{concept: c, language: marcCode(r.languages[0])}
	d.Leader, d.Fields = liveLeader, []comarc.Field{{Tag: "001", Value: c.iri}}
	for _, match := range c.links(exactMatch) {
		d.add("017", "a2", match.Value, "uri").Ind1 = '7'
	}
	// UNIMARC's general data, of which only the status, the language and Unicode are known.
	d.add("100", "").Subfields = []comarc.Subfield{{Code: 'a', Value: "||||||||a" + cmp.Or(d.language, "|||") + "y50      ||0"}}
	if len(headings) > 0 {
		heading := r.languages.best(headings)
		if d.foreign(heading) != "" {
			r.source.Note("a concept has no preferred label in " + r.languages[0] + ", so one in another language heads it")
		}
		d.add("250", "8a", d.foreign(heading), heading.Value)
		d.addNotes()
		d.addLabels(heading, headings)
	}
	if c.isWithdrawn() {
		d.Leader = withdrawnLeader
		for _, successor := range c.links(replacedBy) {
			d.add("835", "3", successor.Value)
		}
	} else {
		r.addRelations(&d)
	}
	for _, n := range c.texts(notation) {
		d.add("686", "a", n.Value)
	}
	// By block only: a scope note stays before the other notes.
	slices.SortStableFunc(d.Fields, func(a, b comarc.Field) int { return cmp.Compare(a.Tag[0], b.Tag[0]) })
	return &d.Record, nil
}

// add appends a field with a subfield for each code whose value is not empty.
func (d *draft) add(tag, codes string, values ...string) *comarc.Field {
	f := comarc.Field{Tag: tag, Ind1: ' ', Ind2: ' '}
	for i, code := range codes {
		if value := oneLine(values[i]); value != "" {
			f.Subfields = append(f.Subfields, comarc.Subfield{Code: code, Value: value})
		}
	}
	d.Fields = append(d.Fields, f)
	return &d.Fields[len(d.Fields)-1]
}

// oneLine leaves out what RDF can hold and MARC cannot.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || r == 0xfffe || r == 0xffff }), " ")
}

// foreign is the $8 of a text in another language than the catalogue's, or "".
func (d *draft) foreign(text triples.Object) string {
	if code := marcCode(text.Language); code != "" && code != d.language {
		return cmp.Or(d.language, "|||") + code
	}
	return ""
}

func (d *draft) addLabels(heading triples.Object, headings []triples.Object) {
	var translated []string
	for _, label := range headings {
		switch language := d.foreign(label); {
		case label == heading:
		case language == "":
			d.add("450", "a", label.Value)
		default:
			translated = append(translated, language)
			d.add("750", "8a", language, label.Value)
		}
	}
	for _, label := range d.concept.texts(altLabel) {
		// The first 750 of a language passes for its preferred label.
		tag, language := "450", d.foreign(label)
		if slices.Contains(translated, language) {
			tag = "750"
		}
		d.add(tag, "8a", language, label.Value)
	}
	for _, label := range d.concept.texts(hiddenLabel) {
		d.Fields = append(d.Fields, comarc.HiddenLabel(oneLine(label.Value), marcCode(label.Language)))
	}
}

func (d *draft) addNotes() {
	for _, kind := range [...]struct {
		property
		tag string
	}{{scopeNote, "330"}, {publicNote, "300"}, {editorsNote, "830"}} {
		for _, note := range d.concept.texts(kind.property) {
			if language := d.foreign(note); language != "" {
				d.add("830", "8a", language, note.Value)
			} else {
				d.add(kind.tag, "a", note.Value)
			}
		}
	}
}

func (r *Reader) addRelations(d *draft) {
	for _, kind := range [...]struct {
		property
		code comarc.Relation
	}{{broader, comarc.Broader}, {narrower, comarc.Narrower}, {related, comarc.RelatedTerm}} {
		for _, link := range d.concept.links(kind.property) {
			var headings []triples.Object
			if target := r.graph.byIRI[link.Value]; target != nil {
				headings = target.headings()
			}
			switch {
			case len(headings) == 0:
				// It may come in another file, so the link is kept.
				name := link.Value[strings.LastIndexAny(strings.TrimRight(link.Value, "/#"), "/#")+1:]
				d.add("550", "35a", link.Value, string(kind.code), name)
			case kind.property != narrower:
				d.add("550", "35a", link.Value, string(kind.code), r.languages.best(headings).Value)
			}
		}
	}
}
