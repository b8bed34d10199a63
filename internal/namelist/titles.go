package namelist

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
)

// content is what the title of a column says that it holds.
type content uint8

const (
	unknown content = iota
	names
	surnames
	forenames
	// namesOrForenames are forenames when they stand beside surnames.
	namesOrForenames
)

// contentOf knows the usual titles in the languages of COBISS, and in English,
// German and French. They are listed folded, so Cyrillic ones are among them.
func contentOf(title string) content {
	folded := strings.ReplaceAll(analyzer.Fold(title), " ", "")
	for kind, titles := range [...]string{
		names: `names fullname personalname person persons author authors authorname creator heading headings
			term terms subject subjects keyword keywords query label organization organisation institution place
			imena imeinpriimek priimekinime imeiprezime prezimeiime naziv oseba osoba avtor avtorji avtorica autor
			autori auteur verfasser znacnica odrednica geslo gesla izraz pojem predmet predmetnica ustanova kraj`,
		surnames:         "surname lastname familyname priimek prezime familia familija familiya mbiemri nachname familienname",
		forenames:        "forename forenames firstname givenname givennames vorname prenom",
		namesOrForenames: "name ime emri nom",
	} {
		if slices.Contains(strings.Fields(titles), folded) {
			return content(kind)
		}
	}
	return unknown
}

// titled returns the columns whose titles say that they hold one of the kinds.
func titled(header []string, kinds ...content) (columns []int) {
	for i, title := range header {
		if slices.Contains(kinds, contentOf(title)) {
			columns = append(columns, i)
		}
	}
	return columns
}

// titledNames returns each set of columns that makes a name, by their titles.
func titledNames(header []string) (choices [][]int) {
	var parts []int
	last, first, either := titled(header, surnames), titled(header, forenames), titled(header, namesOrForenames)
	switch {
	case len(last) > 0 && len(first) > 0:
		parts = []int{last[0], first[0]}
	case len(last) > 0 && len(either) > 0:
		parts = []int{last[0], either[0]}
	case len(first) > 0 && len(either) > 0: // Name and Vorname
		parts = []int{either[0], first[0]}
	}
	if parts != nil {
		choices = append(choices, parts)
	}
	for _, column := range titled(header, names, surnames, namesOrForenames) {
		if !slices.Contains(parts, column) {
			choices = append(choices, []int{column})
		}
	}
	return choices
}
