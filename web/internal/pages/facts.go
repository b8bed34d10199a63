package pages

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/web/internal/ui"
)

// fact is a line of coded data, put into words.
type fact struct{ Label, Value string }

func facts(l *ui.Language, a *comarc.Authority) []fact {
	start, end := "fact.start", "fact.end"
	if a.Entity == comarc.Person {
		start, end = "fact.birth", "fact.death"
	}
	var all []fact
	add := func(key, value string) {
		if value != "" {
			all = append(all, fact{l.T(key), value})
		}
	}
	if datesAddToHeading(a) {
		add(start, date(l, a.Birth))
		add(end, date(l, a.Death))
	}
	add("fact.language", named(l, a.Languages, languageName))
	add("fact.nationality", named(l, a.Nationalities, countryName))
	return all
}

func datesAddToHeading(a *comarc.Authority) bool {
	adds := func(d comarc.Date) bool {
		return d.Month > 0 || !strings.Contains(a.Heading(), strings.Trim(d.Year, "0?"))
	}
	return adds(a.Birth) || adds(a.Death)
}

// life gives a person's dates when they say more than the heading. Namesakes
// born in one year may differ in nothing else.
func life(l *ui.Language, a *comarc.Authority) string {
	if a.Entity != comarc.Person || !datesAddToHeading(a) {
		return ""
	}
	switch birth, death := date(l, a.Birth), date(l, a.Death); {
	case death == "":
		return l.T("life.born", birth)
	case birth == "":
		return l.T("life.died", death)
	default:
		return birth + " – " + death
	}
}

func date(l *ui.Language, d comarc.Date) string {
	if d.Year == "" {
		return ""
	}
	shown := strings.TrimLeft(d.Year, "0")
	months := strings.Fields(l.T("date.months"))
	if d.Day > 0 {
		months = strings.Fields(l.T("date.months.after-day"))
	}
	if d.Month > 0 && d.Month <= len(months) {
		shown = l.T("date.month", months[d.Month-1], shown)
		if d.Day > 0 {
			shown = l.T("date.day", strconv.Itoa(d.Day), shown)
		}
	}
	if d.BCE {
		shown = l.T("date.bce", shown)
	}
	if d.Uncertain {
		shown += " (?)"
	}
	return shown
}

func named(l *ui.Language, codes []string, name func(*ui.Language, string) string) string {
	names := make([]string, len(codes))
	for i, code := range codes {
		names[i] = name(l, code)
	}
	return strings.Join(names, ", ")
}

// languageName names an ISO 639-2 code, or returns a code that it does not know.
func languageName(l *ui.Language, code string) string {
	namer, tag := display.Languages(language.Make(l.Tag)), languageTag(code)
	if namer == nil || tag == "" {
		return code
	}
	return cmp.Or(namer.Name(language.Make(tag)), code)
}

func countryName(l *ui.Language, code string) string {
	namer := display.Regions(language.Make(l.Tag))
	region, err := language.ParseRegion(code)
	if namer == nil || err != nil || !region.IsCountry() {
		return code
	}
	return cmp.Or(namer.Name(region), code)
}
