package subjects

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// Result is the terms of a text, best first.
type Result struct {
	Total int          `json:"total"`
	Hits  []Suggestion `json:"hits"`
	// Language is the one that the text was read in: "sl" or "en".
	Language string `json:"language"`
}

// Suggestion is a term, and why it is suggested. Its score is in percent, and
// it is never confident: what a book is about is for the indexer to say.
type Suggestion struct {
	query.Hit
	Group Group `json:"group"`
	// Words are the ways in which the text puts it, the commonest first.
	Words     []Wording `json:"words"`
	ScopeNote string    `json:"scopeNote,omitempty"`
	Broader   []Link    `json:"broader"`
	Narrower  []Link    `json:"narrower"`
	// Probability is the score before it is rounded, from 0 to 1.
	Probability float64 `json:"-"`
}

// Wording is a stretch of the text, and how often it stands there.
type Wording struct {
	Text  string `json:"text"`
	Count int    `json:"count"`
}

// Link names another term of the same database.
type Link struct {
	ID      string `json:"id"`
	Heading string `json:"heading"`
}

// Group is what an indexer keeps apart from topics.
type Group string

// The groups. Names are those of people, families, bodies and works.
const (
	Topics Group = "topic"
	Places Group = "place"
	Names  Group = "name"
	Forms  Group = "form"
)

// Groups are in the order in which they are shown.
var Groups = []Group{Topics, Places, Names, Forms}

// GroupOf is the group of a kind of heading.
func GroupOf(e comarc.Entity) Group {
	if isName(e) {
		return Names
	}
	return Group(e)
}

// The most wordings, and links of one kind, that a suggestion lists.
const (
	maxWordings = 5
	maxLinks    = 50
)

func (s *Suggester) present(c *candidate, lang comarc.Lang) (Suggestion, error) {
	v := c.vocabulary
	suggestion := Suggestion{
		Hit:   query.Hit{DB: v.db, ID: c.id, Entity: c.entity, Type: comarc.AuthorityRecord, Heading: c.heading, Score: int(math.Ceil(100 * c.score))},
		Group: GroupOf(c.entity), Words: c.wordings(), Broader: v.links(c.broader), Narrower: v.links(c.narrower), Probability: c.score,
	}
	l := c.label
	suggestion.Match = query.Match{Role: l.role, Tag: l.tag, Text: l.text, How: c.how()}
	switch {
	case l.hidden:
		suggestion.Match.Text = c.heading
	case l.role != comarc.Preferred && !l.silent && l.text != c.heading:
		suggestion.See = &query.Reference{From: l.text, Instruction: comarc.AccessPoint{Role: l.role}.Phrase(lang), To: c.heading}
	}
	if !c.hasScope {
		return suggestion, nil
	}
	stored, err := s.ix.Record(index.Key{DB: v.db, ID: c.id})
	if errors.Is(err, index.ErrNotFound) {
		return suggestion, nil // dropped this moment
	} else if err != nil {
		return suggestion, err
	}
	a, err := comarc.Interpret(stored.Record)
	if err == nil {
		suggestion.ScopeNote = scopeNote(a)
	}
	return suggestion, err
}

func (v *vocabulary) links(terms []int32) []Link {
	links := make([]Link, min(len(terms), maxLinks))
	for i := range links {
		links[i] = Link{v.terms[terms[i]].id, v.terms[terms[i]].heading}
	}
	return links
}

// how is that of the label's closest mention.
func (c *candidate) how() query.How {
	best := unrelated
	for _, m := range c.mentions {
		if m.label == c.label && m.shape > apart {
			best = max(best, m.fit)
		}
	}
	return [...]query.How{unrelated: query.Partial, derived: query.Inflected, inflected: query.Inflected, identical: query.Exact}[best]
}

func (c *candidate) wordings() (all []Wording) {
	t, places := c.text, map[string]int{}
	add := func(first, last int32) {
		text := strings.Join(strings.Fields(t.source[t.tokens[first].start:t.tokens[last].end]), " ")
		key := strings.ToLower(text)
		if _, known := places[key]; !known {
			places[key], all = len(all), append(all, Wording{Text: text})
		}
		all[places[key]].Count++
	}
	for _, m := range c.mentions {
		add(m.tokens[0], m.tokens[len(m.tokens)-1])
	}
	if len(c.mentions) == 0 {
		for _, w := range c.label.words {
			for _, at := range t.places[t.words[w].root] {
				add(at, at)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Wording) int { return b.Count - a.Count })
	return all[:min(len(all), maxWordings)]
}
