package analyzer

import "strings"

// lookalikes maps a letter to its doubles in Latin, Cyrillic and Greek, in that
// order. A dash stands where a script has none.
var lookalikes = func() map[rune][3]rune {
	const rows = "AАΑ BВΒ CС- EЕΕ HНΗ IІΙ JЈ- KКΚ MМΜ N-Ν OОΟ PРΡ SЅ- TТΤ XХΧ YУΥ Z-Ζ ËЁ- ÏЇΪ ÈЀ- " +
		"aа- cс- eе- iіι jј- kкκ oоο pрρ sѕ- v-ν xхχ yу- ëё- ïїϊ èѐ- ó-ό əә- ƏӘ- hһ-"
	table := map[rune][3]rune{}
	for row := range strings.FieldsSeq(rows) {
		doubles := [3]rune([]rune(row))
		for _, r := range doubles {
			table[r] = doubles
		}
	}
	delete(table, '-')
	return table
}()

// mendLookalikes rewrites a word of mixed scripts in a single one, if that can
// be done without changing how it looks. Given a choice, it changes the fewest
// letters.
func mendLookalikes(letters []rune) {
	best, fewest := -1, len(letters)+1
	for column := range 3 {
		if changes, ok := changesInto(letters, column); ok && changes < fewest {
			best, fewest = column, changes
		}
	}
	if best < 0 {
		return
	}
	for i, r := range letters {
		if doubles, ok := lookalikes[r]; ok {
			letters[i] = doubles[best]
		}
	}
}

func changesInto(letters []rune, column int) (changes int, possible bool) {
	for _, r := range letters {
		if s := characterOf(r).script; s == 0 || s == latin<<column {
			continue
		}
		if doubles, ok := lookalikes[r]; !ok || doubles[column] == '-' {
			return 0, false
		}
		changes++
	}
	return changes, true
}
