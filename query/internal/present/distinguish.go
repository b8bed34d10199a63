package present

import "slices"

// Distinguish gives each of several hits with one heading the first thing that
// tells it from the others: its database, its entity, its note or its id.
func Distinguish(hits []Hit) {
	marks := [...]func(*Hit) string{
		func(h *Hit) string { return h.DB },
		func(h *Hit) string { return string(h.Entity) },
		func(h *Hit) string { return h.Note },
		func(h *Hit) string { return h.DB + " " + h.ID },
	}
	for i := range hits {
		hit := &hits[i]
		var alike []*Hit
		for j := range hits {
			if j != i && hits[j].Heading == hit.Heading {
				alike = append(alike, &hits[j])
			}
		}
		if alike == nil {
			continue
		}
		for _, mark := range marks {
			if hit.Distinction = mark(hit); hit.Distinction != "" && !slices.ContainsFunc(alike, func(other *Hit) bool { return mark(other) == hit.Distinction }) {
				break
			}
		}
	}
}
