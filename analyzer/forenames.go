package analyzer

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

//go:embed forenames.txt
var forenameText string

// forenameForms reads forenames.txt, in which a line holds the folded forms of
// one name. A form may stand on several lines without joining them: Ted is
// Edward or Theodore, but Edward is not Theodore.
var forenameForms = sync.OnceValue(func() map[string][]string {
	table := map[string][]string{}
	for line := range strings.Lines(forenameText) {
		forms := strings.Fields(line)
		for _, form := range forms {
			for _, other := range forms {
				if other != form && !slices.Contains(table[form], other) {
					table[form] = append(table[form], other)
				}
			}
		}
	}
	return table
})

// Forenames returns the other forms of a folded forename, in other languages
// and among friends: janez gives johann, ivan and john; robert gives bob. The
// relation is symmetric, but not transitive.
func Forenames(folded string) []string {
	return slices.Clone(forenameForms()[folded])
}
