package index

import (
	"maps"
	"slices"
	"strings"
)

// languageCounts has, for each database, how many of its records declare each
// language of cataloguing. Those that declare none are under "".
type languageCounts map[string]map[string]int

func (l languageCounts) add(db, language string, records int) {
	if l[db] == nil {
		l[strings.Clone(db)] = map[string]int{}
	}
	l[db][language] += records
}

// plus changes neither of its terms.
func (l languageCounts) plus(other languageCounts) languageCounts {
	sum := languageCounts{}
	for _, counts := range [...]languageCounts{l, other} {
		for db, languages := range counts {
			for language, records := range languages {
				sum.add(db, strings.Clone(language), records)
			}
		}
	}
	return sum
}

// commonest returns each database's commonest language, and under "" those of
// all databases. Ties go to the first in the alphabet.
func (l languageCounts) commonest() map[string][]string {
	byDB := map[string][]string{}
	for _, db := range slices.Sorted(maps.Keys(l)) {
		commonest, most := "", 0
		for _, language := range slices.Sorted(maps.Keys(l[db])) {
			if records := l[db][language]; language != "" && records > most {
				commonest, most = language, records
			}
		}
		if byDB[db] = []string{commonest}; !slices.Contains(byDB[""], commonest) {
			byDB[""] = append(byDB[""], commonest)
		}
	}
	return byDB
}
