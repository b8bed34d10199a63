package comarc

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// completedBy fills in what d does not know from a date that agrees with it.
func (d Date) completedBy(other Date) Date {
	if d.Year == "" {
		return other
	}
	if d.Year == other.Year && d.Month == 0 {
		d.Month, d.Day = other.Month, other.Day
	}
	return d
}

// newDate makes a date of its digits, any of which may be a placeholder.
func newDate(year, month, day string) Date {
	if len(year) > 4 {
		return Date{}
	}
	if countDigits(year) != 4 {
		digits := []byte("0000")
		for i := range len(year) {
			if digits[4-len(year)+i] = year[i]; !isDigit(year[i]) {
				digits[4-len(year)+i] = '?'
			}
		}
		year = string(digits)
	}
	if strings.Trim(year, "0?") == "" && year != "00??" {
		return Date{}
	}
	d := Date{Year: year, Month: numberUpTo(month, 12)}
	if d.Month > 0 {
		d.Day = numberUpTo(day, 31)
	}
	return d
}

// numberUpTo reads a number from 1 to limit, and anything else as 0.
func numberUpTo(text string, limit int) int {
	if text == "" {
		return 0
	}
	if n, err := strconv.Atoi(strings.TrimSpace(text)); err == nil && n > 0 && n <= limit {
		return n
	}
	return 0
}

// parse19X reads COMARC's 190 or 191. The indicators are 0 for an uncertain
// date and for one before the common era.
func parse19X(f Field) Date {
	d := newDate(strings.TrimSpace(f.First('a')), f.First('b'), f.First('c'))
	if d.Year != "" {
		d.Uncertain, d.BCE = f.Ind1 == '0', f.Ind2 == '0'
	}
	return d
}

// parse103 reads the dates of French UNIMARC files: ten positions each, a minus
// before the common era, YYYYMMDD and a question mark. IdRef has them in $a and
// $b, the BnF both in $a.
func parse103(f Field) (birth, death Date) {
	const width = 10
	// Files of text lose the blank that stands for the common era.
	withEra := func(value string) string {
		if isDigits(value, 1) {
			return " " + value
		}
		return value
	}
	read := func(value string) Date {
		value += strings.Repeat(" ", width)
		d := newDate(value[1:5], value[5:7], value[7:9])
		if d.Year != "" {
			d.BCE, d.Uncertain = value[0] == '-', value[9] == '?'
		}
		return d
	}
	first, second := withEra(f.First('a')), withEra(f.First('b'))
	if second == "" && len(first) > width {
		second = first[width:]
	}
	return read(first), read(second)
}

// parseEDTF reads a date in MARC 21's 046: 1962-07-31, 19620731, 1847?, 19XX, -0360.
func parseEDTF(value string) Date {
	value = strings.TrimSpace(value)
	uncertain := strings.ContainsAny(value, "?~%[")
	value, bce := strings.CutPrefix(strings.Trim(value, "?~%[]"), "-")
	value, _, _ = strings.Cut(value, ",")
	value = strings.ReplaceAll(value, "-", "") + "????????"
	d := newDate(value[:4], value[4:6], value[6:8])
	if d.Year == "" {
		return d
	}
	if n, err := strconv.Atoi(d.Year); bce && err == nil && n < 9999 {
		d.Year = fmt.Sprintf("%04d", n+1) // ISO 8601 counts a year zero
	}
	d.BCE, d.Uncertain = bce, uncertain
	return d
}

// parseLifeDates reads the dates in a heading: 1913-1993, 11.9.1955-, 19..-....,
// oko 540-604, 13..-1334? pr. n. št., d. 1920. A period of activity or a century
// in words gives nothing.
func parseLifeDates(text string) (birth, death Date) {
	if before, after, ok := strings.Cut(text, "--"); ok && len(before) == 2 {
		text = before + ".." + after
	}
	first, second, isRange := cutRange(text)
	before, after := wordsIn(first), wordsIn(second)
	if before.period || after.period {
		return Date{}, Date{}
	}
	// An era after the second date also holds for the first.
	before.bce = before.bce || after.bce
	birth, death = before.date(first), after.date(second)
	if !isRange && before.died {
		return Date{}, birth
	}
	return birth, death
}

func cutRange(text string) (first, second string, found bool) {
	for _, dash := range [...]string{" to ", "-", "–"} {
		if first, second, found = strings.Cut(text, dash); found {
			break
		}
	}
	return first, second, found
}

// dateWords is what the words around one date say of it.
type dateWords struct{ period, died, uncertain, bce bool }

func wordsIn(text string) dateWords {
	var w dateWords
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return w
	}
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
	has := func(wanted ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
	}
	w.bce = has("pr", "bc", "bce", "av", "v", "пр", "пре", "до", "pre") || has("b") && has("c")
	w.period = has("fl", "flourished", "active", "actif", "deloval", "delovala", "century", "cent", "siècle", "s", "séc",
		"stoletje", "stol", "jh", "vek", "век") || has("st") && !w.bce
	w.died = has("d", "died", "u", "umrl", "umrla", "um", "mort", "gest", "ум") && !has("a")
	w.uncertain = has("ca", "circa", "approximately", "ok", "okoli", "oko", "vers", "or", "ali", "ок", "око", "около")
	return w
}

// date finds the one date in text.
func (w dateWords) date(text string) Date {
	// The year is the longest number; a day and month may precede it.
	start, length := 0, 0
	for i := 0; i < len(text); i++ {
		n := countDigits(text[i:])
		if n > length {
			start, length = i, n
		}
		i += n
	}
	if length == 0 {
		return Date{}
	}
	end := start + length
	end += unknownDigits(text[start:end], text[end:], w.bce)

	var month, day string
	if before, ok := strings.CutSuffix(strings.TrimSpace(text[:start]), "."); ok {
		day, month, _ = strings.Cut(before, ".")
	}
	d := newDate(text[start:end], month, day)
	if d.Year != "" {
		d.BCE, d.Uncertain = w.bce, w.uncertain || strings.Contains(text[end:], "?")
	}
	return d
}

// unknownDigits counts the placeholders that follow the digits of a year.
func unknownDigits(digits, rest string, bce bool) int {
	n := len(rest) - len(strings.TrimLeft(rest, ".-xXu"))
	// A question mark is a digit in 195?, and a doubt in 627?.
	if n == 0 && !bce && (digits[0] == '1' || strings.HasPrefix(digits, "20")) {
		if marks := len(rest) - len(strings.TrimLeft(rest, "?")); len(digits)+marks >= 4 {
			n = marks
		}
	}
	return max(0, min(n, 4-len(digits)))
}
