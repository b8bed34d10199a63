package retrieve

import (
	"maps"
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
)

const (
	// maxExamples is how many records are read to learn one word, and
	// maxLearned the most that may have a word which is worth learning.
	maxExamples = 8
	maxLearned  = 2000
	// equivalentRoot is how many letters of a word stand for all its forms.
	equivalentRoot = 6
)

// addEquivalents learns from the file's own 7XX fields how a word that the
// dictionary lacks is translated. If the records that have it on one side, the
// heading or the other language, mostly have one word on the other, that
// is its equivalent.
func (n *Near) addEquivalents(w *sought) {
	if frequency := w.Frequency(n.reader); frequency == 0 || frequency > maxLearned || len(w.Meanings()) > 0 || w.IsSmall() {
		return
	}
	for _, sides := range [...][2]index.Field{{index.OtherLanguageField, index.PreferredField}, {index.PreferredField, index.OtherLanguageField}} {
		var examples []uint32
		n.reader.WithAll(sides[0], [][]string{{w.Folded}}, func(s index.Sketch) {
			if s.PointEntity() != comarc.Person {
				examples = append(examples, s.Record())
			}
		})
		slices.Sort(examples)
		examples = slices.Compact(examples)
		counts, translated := n.rootsIn(examples[:min(len(examples), maxExamples)], sides[1])
		for _, root := range slices.Sorted(maps.Keys(counts)) {
			if counts[root] >= 2 && 2*counts[root] > translated && !slices.Contains(w.Equivalents, root) {
				w.Equivalents = append(w.Equivalents, root)
			}
		}
	}
}

// rootsIn counts the records in which each root stands in a field, and those
// that have the field at all.
func (n *Near) rootsIn(records []uint32, field index.Field) (counts map[string]int, having int) {
	if len(records) < 2 {
		return nil, 0
	}
	counts = map[string]int{}
	var point index.Point
	var heading likeness.Heading
	for _, record := range records {
		card, _ := n.reader.Card(record)
		var roots []string
		for i := 0; card.Point(i, &point); i++ {
			if index.FieldOf(point.Role) != field {
				continue
			}
			heading.Read(&point.AccessPoint)
			for _, t := range heading.Tokens {
				if t.IsName() && !t.IsSmall() && len(t.Folded) >= likeness.ShortRoot {
					roots = append(roots, t.Folded[:min(max(len(t.Folded)-1, likeness.ShortRoot), equivalentRoot)])
				}
			}
		}
		slices.Sort(roots)
		for _, root := range slices.Compact(roots) {
			counts[root]++
		}
		having += min(len(roots), 1)
	}
	return counts, having
}
