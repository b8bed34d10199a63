package review

import (
	"maps"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
)

// diffRow is the fields that two records have under one tag.
type diffRow struct {
	Tag     string
	Sides   [2][]diffField
	Differs bool
}

type diffField struct {
	Indicators string
	Subfields  []diffSubfield
}

// diffSubfield has no Code if it is the value of a control field.
type diffSubfield struct {
	Code, Value string
	Differs     bool
}

// diff sets two records side by side, and marks what each has that the other lacks.
func diff(left, right *comarc.Record) []diffRow {
	byTag := map[string][2][]comarc.Field{}
	for side, r := range []*comarc.Record{left, right} {
		for _, f := range r.Fields {
			fields := byTag[f.Tag]
			fields[side] = append(fields[side], f)
			byTag[f.Tag] = fields
		}
	}
	var rows []diffRow
	for _, tag := range slices.Sorted(maps.Keys(byTag)) {
		row := diffRow{Tag: tag}
		for side, fields := range byTag[tag] {
			for _, f := range fields {
				marked := mark(f, byTag[tag][1-side])
				row.Sides[side] = append(row.Sides[side], marked)
				row.Differs = row.Differs || slices.ContainsFunc(marked.Subfields, func(s diffSubfield) bool { return s.Differs })
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// mark compares a field with the one among the others that is most like it.
func mark(f comarc.Field, others []comarc.Field) diffField {
	if f.IsControl() {
		same := slices.ContainsFunc(others, func(other comarc.Field) bool { return other.Value == f.Value })
		return diffField{Subfields: []diffSubfield{{Value: f.Value, Differs: !same}}}
	}
	var nearest []comarc.Subfield
	most := 0
	for _, other := range others {
		shared := 0
		for _, s := range f.Subfields {
			if slices.Contains(other.Subfields, s) {
				shared++
			}
		}
		if shared > most {
			nearest, most = other.Subfields, shared
		}
	}
	marked := diffField{Indicators: strings.NewReplacer(" ", "#", "\x00", "#").Replace(string([]rune{f.Ind1, f.Ind2}))}
	for _, s := range f.Subfields {
		marked.Subfields = append(marked.Subfields, diffSubfield{string(s.Code), s.Value, !slices.Contains(nearest, s)})
	}
	return marked
}

// sides is evidence sorted into what speaks for a pair and what against it.
type sides struct{ For, Against []duplicates.Evidence }

func bySide(evidence []duplicates.Evidence) (s sides) {
	for _, e := range evidence {
		if e.Weight < 0 {
			s.Against = append(s.Against, e)
		} else {
			s.For = append(s.For, e)
		}
	}
	return s
}
