package analyzer

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

// numerals are the ways to write a number with letters.
type numerals struct {
	roman, ordinal map[string]int
	forms          map[int][]string
	suffixes       []string // that may follow digits
}

// highestRoman reaches the years in which books are dated.
const highestRoman = 2099

var numbers = sync.OnceValue(func() *numerals {
	t := &numerals{roman: map[string]int{}, ordinal: map[string]int{}, forms: map[int][]string{}}
	for n := 1; n <= highestRoman; n++ {
		t.roman[romanNumeral(n)] = n
	}
	var endings []string
	for e := range entries("*/ordinals.txt") {
		n, _ := strconv.Atoi(e.key)
		switch e.key {
		case "endings":
			endings = strings.Fields(e.values)
		case "after digits":
			t.suffixes = appendNew(t.suffixes, foldAll(e.values)...)
		default:
			for word := range strings.FieldsSeq(e.values) {
				if stem, declined := strings.CutSuffix(word, "-"); declined {
					word = stem + strings.Join(endings, " "+stem)
				}
				for _, form := range foldAll(word) {
					if t.ordinal[form] == 0 {
						t.ordinal[form], t.forms[n] = n, append(t.forms[n], form)
					}
				}
			}
		}
	}
	return t
})

func romanNumeral(n int) (numeral string) {
	values := [...]int{1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1}
	for i, letters := range [...]string{"m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"} {
		numeral, n = numeral+strings.Repeat(letters, n/values[i]), n%values[i]
	}
	return numeral
}

// Number returns the number that a word writes, in digits (2, 2nd), as an
// ordinal (second, druge, второй) or in Roman numerals; see [IsRoman].
func Number(w Word) (n int, ok bool) {
	const mostDigits = 9
	suffix := strings.TrimLeft(w.Folded, "0123456789")
	if digits := w.Folded[:len(w.Folded)-len(suffix)]; digits != "" {
		if len(digits) > mostDigits || suffix != "" && !slices.Contains(numbers().suffixes, suffix) {
			return 0, false
		}
		n, _ = strconv.Atoi(digits)
		return n, true
	}
	if n = romanValue(w); n == 0 {
		n = numbers().ordinal[w.Folded]
	}
	return n, n > 0
}

// IsRoman reports whether a word can be read as a Roman numeral, as can many
// that are not meant so: di, mix, i, v, and several initials.
func IsRoman(w Word) bool { return romanValue(w) > 0 }

func romanValue(w Word) int {
	switch {
	case w.Written == w.Folded, strings.Trim(w.Written, "ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅺⅻⅼⅽⅾⅿ") == "":
		return numbers().roman[w.Folded]
	case strings.Trim(w.Written, "хі") == "": // all that a Cyrillic keyboard offers
		return numbers().roman[strings.ReplaceAll(w.Folded, "h", "x")]
	}
	return 0
}

// NumberForms returns the folded terms that write a number: digits first, then
// its Roman numeral, digits with a suffix, and the ordinals of every language.
func NumberForms(n int) []string {
	if n < 0 {
		return nil
	}
	forms := []string{strconv.Itoa(n)}
	if 0 < n && n <= highestRoman {
		forms = append(forms, romanNumeral(n))
	}
	for _, suffix := range numbers().suffixes {
		forms = append(forms, forms[0]+suffix)
	}
	return append(forms, numbers().forms[n]...)
}
