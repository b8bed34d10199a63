package subjects

import (
	"cmp"
	"math"
	"slices"
)

// candidate is a term, with all that the text has of it.
type candidate struct {
	*term
	vocabulary *vocabulary
	text       *text
	number     int32
	// mentions are in the order of the text, and never share their first word.
	mentions []mention
	// label is the one that is best attested.
	label *label
	// rarest is the most that any label's scarcest word occurs, wherever the others are.
	rarest int
	// weight counts the mentions, each for as much as it says.
	weight float64
	// The weights of the term's neighbours in the thesaurus, as logarithms, summed.
	broaderWeight, narrowerWeight, relatedWeight float64
	score                                        float64
}

// scatteredLeast is how often each word must occur for a term whose words never meet.
const scatteredLeast = 8

// candidates gathers the terms of which the text has any sign.
func (v *vocabulary) candidates(t *text) []*candidate {
	present, mentions := t.mentions()
	var all []*candidate
	byTerm := map[int32]*candidate{}
	of := func(l *label) *candidate {
		c := byTerm[l.term]
		if c == nil {
			c = &candidate{term: &v.terms[l.term], vocabulary: v, text: t, number: l.term, label: l}
			byTerm[l.term], all = c, append(all, c)
		}
		return c
	}
	for _, m := range mentions {
		c := of(m.label)
		c.mentions = append(c.mentions, m)
	}
	for _, p := range present {
		if byTerm[p.label.term] != nil || p.rarest >= scatteredLeast && len(p.label.words) > 1 && !p.label.proper {
			c := of(p.label)
			c.rarest = max(c.rarest, p.rarest)
		}
	}
	for _, c := range all {
		c.weigh()
	}
	for _, c := range all {
		sum := func(neighbours []int32) (total float64) {
			for _, n := range neighbours {
				if other := byTerm[n]; other != nil {
					total += math.Log1p(other.weight)
				}
			}
			return total
		}
		c.broaderWeight, c.narrowerWeight, c.relatedWeight = sum(c.broader), sum(c.narrower), sum(c.related)
	}
	return all
}

// weigh keeps the best mention of each place, and picks the label to show.
func (c *candidate) weigh() {
	c.mentions = slices.DeleteFunc(c.mentions, func(m mention) bool { return m.coveredBy != nil && m.coveredBy.term == c.number })
	slices.SortStableFunc(c.mentions, func(a, b mention) int {
		return cmp.Or(cmp.Compare(a.tokens[0], b.tokens[0]), cmp.Compare(b.weight(), a.weight()), len(b.tokens)-len(a.tokens))
	})
	c.mentions = slices.CompactFunc(c.mentions, func(a, b mention) bool { return a.tokens[0] == b.tokens[0] })
	byLabel, best := map[*label]float64{}, 0.0
	for i := range c.mentions {
		m := &c.mentions[i]
		c.weight += m.weight()
		if byLabel[m.label] += m.weight(); byLabel[m.label] > best {
			c.label, best = m.label, byLabel[m.label]
		}
	}
}

// weight is 1 for a label as it stands, and less for each way in which a mention falls short.
func (m *mention) weight() float64 {
	w := [...]float64{apart: 0.25, reordered: 0.7, phrase: 1}[m.shape]
	if m.fit == derived {
		w *= 0.3
	}
	if m.coveredBy != nil {
		w *= 0.3
	}
	if m.label.surname {
		w *= 0.7
	}
	return w
}

// share is the part of the term's weight that comes from some of its mentions.
func (c *candidate) share(of func(*mention) bool) float64 {
	part := 0.0
	for i := range c.mentions {
		if m := &c.mentions[i]; of(m) {
			part += m.weight()
		}
	}
	return part / max(c.weight, math.SmallestNonzeroFloat64)
}

// weightWithin counts the mentions among the text's first words.
func (c *candidate) weightWithin(words int32) float64 {
	return c.weight * c.share(func(m *mention) bool { return m.tokens[0] < words })
}
