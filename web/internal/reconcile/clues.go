package reconcile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
)

// A clue is a property that a query supplies. Any one of its values may agree.
type clue struct {
	property
	values []string
	// holders are the records that have one of an identifier's values.
	holders []index.Key
}

// cluesIn skips empty cells, and properties that say nothing of identity.
func cluesIn(q question) (clues []clue) {
	for _, given := range q.Properties {
		p, _ := findProperty(given.ID)
		c := clue{property: p}
		for _, v := range given.Values {
			text := string(v)
			if p.date != nil {
				text = yearIn(text)
			}
			if text != "" && p.sharpens() {
				c.values = append(c.values, text)
			}
		}
		if c.values != nil {
			clues = append(clues, c)
		}
	}
	return clues
}

// yearIn reads 1913, 1913.0, 1913-04-14, 19130414 and 14. 4. 1913 as four digits.
func yearIn(text string) string {
	year := ""
	for _, digits := range strings.FieldsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsDigit(r) }) {
		if len(digits) > len(year) {
			year = digits
		}
	}
	switch n, _ := strconv.Atoi(year); {
	case len(year) == len("YYYYMMDD"):
		return year[:4]
	case n == 0 || len(year) > 4 || len(year) < 3 && len(year) < len(text): // no year of 14. 4. 13 is certain
		return ""
	}
	return strings.Repeat("0", 4-len(year)) + year
}

type verdict int

const (
	conflicts verdict = iota - 1
	saysNothing
	agrees
)

func (c clue) judge(k index.Key, a *comarc.Authority) verdict {
	if c.date != nil {
		return c.judgeYear(c.date(a))
	}
	if c.holds(k, a) {
		return agrees
	}
	// It is someone else's, or the record has another of the same kind.
	if len(c.holders) > 0 || c.scheme != "" && len(identifiersOf(a, c.scheme)) > 0 {
		return conflicts
	}
	return saysNothing
}

// holds checks a named kind of identifier in the record itself, as the search
// also finds a researcher code that is another record's id.
func (c clue) holds(k index.Key, a *comarc.Authority) bool {
	if c.scheme == "" {
		return slices.Contains(c.holders, k)
	}
	return slices.ContainsFunc(identifiersOf(a, c.scheme), func(id comarc.Identifier) bool {
		key := analyzer.IdentifierKey(id.Value)
		return slices.ContainsFunc(c.values, func(v string) bool { return analyzer.IdentifierKey(v) == key })
	})
}

// judgeYear goes by the value that fits best.
func (c clue) judgeYear(d comarc.Date) verdict {
	held, best := likeness.NewDate(d), conflicts
	for _, year := range c.values {
		switch fit := held.Fit(likeness.NewDate(comarc.Date{Year: year, BCE: d.BCE})); {
		case year == d.Year:
			return agrees
		case fit == likeness.UnknownDate, fit == likeness.PossibleDate:
			best = saysNothing
		}
	}
	return best
}

// weight is what a verdict on the clue adds to the log-odds.
func (c clue) weight(v verdict) float64 {
	switch {
	case v == conflicts:
		return likeness.ConflictWeight
	case v == saysNothing:
		return 0
	case c.date != nil:
		return likeness.YearWeight
	}
	return likeness.IdentifierWeight
}
