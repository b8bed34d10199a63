package history

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kazalka/kazalka/comarc"
)

// Line is a field that only one of two versions has.
type Line struct {
	comarc.Field
	Added bool
	// Changed marks the subfields that make the difference, where the other
	// version has a field of the same tag in its place.
	Changed []bool
}

// leaderTag lets the leader be compared as a field. It sorts first.
const leaderTag = ""

// Diff lists, by tag, the fields that went and came between two versions, either
// of which may be nil. It ignores their order.
func Diff(before, after *comarc.Record) []Line {
	gone, come := missing(fields(before), fields(after)), missing(fields(after), fields(before))
	lines := append(marked(gone, come, false), marked(come, gone, true)...)
	slices.SortStableFunc(lines, func(a, b Line) int { return cmp.Compare(a.Tag, b.Tag) })
	return lines
}

func fields(r *comarc.Record) []comarc.Field {
	switch {
	case r == nil:
		return nil
	case r.Leader == "":
		return r.Fields
	}
	return append([]comarc.Field{{Tag: leaderTag, Value: r.Leader}}, r.Fields...)
}

// missing returns the fields that others lacks, counting repeats.
func missing(fields, others []comarc.Field) (lacking []comarc.Field) {
	whole := func(f comarc.Field) string { return fmt.Sprintf("%q", f) }
	left := map[string]int{}
	for _, f := range others {
		left[whole(f)]++
	}
	for _, f := range fields {
		if left[whole(f)]--; left[whole(f)] < 0 {
			lacking = append(lacking, f)
		}
	}
	return lacking
}

func marked(fields, others []comarc.Field, added bool) (lines []Line) {
	kept := map[string]map[comarc.Subfield]bool{}
	for _, f := range others {
		if kept[f.Tag] == nil {
			kept[f.Tag] = map[comarc.Subfield]bool{}
		}
		for _, s := range f.Subfields {
			kept[f.Tag][s] = true
		}
	}
	for _, f := range fields {
		line := Line{Field: f, Added: added}
		for _, s := range f.Subfields {
			line.Changed = append(line.Changed, kept[f.Tag] != nil && !kept[f.Tag][s])
		}
		lines = append(lines, line)
	}
	return lines
}
