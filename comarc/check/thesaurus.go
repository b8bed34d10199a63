package check

import (
	"fmt"
	"slices"
)

// Advice returns what makes a thesaurus harder to use without breaking a rule
// of the format, after the qSKOS catalogue of quality issues: a term that is
// both broader and related, one variant under two terms, and a term with no
// links. Names are not held to it, and a list that has no links at all is no
// thesaurus.
func (f *File) Advice() []Finding {
	a := f.audit()
	a.found = nil
	a.adviseOnRelations()
	a.adviseOnVariants()
	a.adviseOnLoneTerms()
	return a.findings()
}

func (a *audit) isTerm(record int32) bool {
	return a.records[record].term && a.records[record].state == authorized
}

func (a *audit) adviseOnRelations() {
	parents := map[int32][]int32{}
	for _, e := range a.broader {
		parents[e.from] = append(parents[e.from], e.to)
	}
	reported := map[[2]int32]bool{}
	for _, e := range a.related {
		for _, pair := range [...][2]int32{{e.from, e.to}, {e.to, e.from}} {
			if lower, upper := pair[0], pair[1]; a.isTerm(lower) && !reported[pair] && isAbove(upper, lower, parents) {
				reported[pair] = true
				message := fmt.Sprintf("%q is both broader than %q and related to it", a.records[upper].heading, a.records[lower].heading)
				a.reportPair(lower, upper, e.tag, ruleBroaderAndRelated, message)
			}
		}
	}
}

// isAbove looks among a term's nearest ancestors, which in any real thesaurus are all of them.
func isAbove(upper, lower int32, parents map[int32][]int32) bool {
	const most = 256
	ancestors := []int32{lower}
	for i := 0; i < len(ancestors); i++ {
		for _, parent := range parents[ancestors[i]] {
			if parent == upper {
				return true
			}
			if len(ancestors) < most && !slices.Contains(ancestors, parent) {
				ancestors = append(ancestors, parent)
			}
		}
	}
	return false
}

func (a *audit) adviseOnVariants() {
	owners := map[uint64]int32{}
	for _, t := range a.tracings {
		if t.kind != variantForm || !a.isTerm(t.from) {
			continue
		}
		if first, taken := owners[t.key]; !taken {
			owners[t.key] = t.from
		} else if first != t.from {
			message := fmt.Sprintf("the variant %q also stands under %q, record %s", t.text, a.records[first].heading, a.records[first].id)
			a.reportPair(t.from, first, t.tag, ruleSharedVariant, message)
		}
	}
}

func (a *audit) adviseOnLoneTerms() {
	linked, thesaurus := make([]bool, len(a.records)), false
	for _, e := range slices.Concat(a.broader, a.related) {
		linked[e.from], linked[e.to] = true, true
		thesaurus = thesaurus || a.isTerm(e.from)
	}
	for i, s := range a.records {
		if thesaurus && !linked[i] && a.isTerm(int32(i)) {
			a.report(int32(i), s.tag, ruleNoLinks, fmt.Sprintf("%q has no broader, narrower or related term", s.heading))
		}
	}
}
