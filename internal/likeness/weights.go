package likeness

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// Model is the way in which one kind of heading is weighed.
type Model uint8

// The models.
const (
	PersonModel Model = iota
	BodyModel         // also meetings, families, places and titles
	TermModel
	models
)

var modelNames = [models]string{"person", "body", "term"}

func (m Model) String() string { return modelNames[m] }

// ModelOf returns the model for an entity.
func ModelOf(e comarc.Entity) Model {
	switch e {
	case comarc.Person:
		return PersonModel
	case comarc.Topic, comarc.Form:
		return TermModel
	}
	return BodyModel
}

// Weight turns the amount of a reason into log-odds.
type Weight struct{ Base, Slope float32 }

// Of is the log-odds for an amount.
func (w Weight) Of(amount float32) float32 { return w.Base + w.Slope*amount }

// Table has the weight of each [Kind].
type Table [kinds]Weight

var (
	//go:embed weights.txt
	weightsText string
	//go:embed pairs.txt
	pairsText string

	sections, pairSections = readTables(weightsText), readTables(pairsText)

	// General has the weights that hold before the kind of heading is known.
	General      = sections["any"]
	searchTables = [models]*Table{sections["person search"], sections["body search"], sections["term search"]}
	pairTables   = [models]*Table{pairSections["person"], pairSections["body"], pairSections["term"]}
	placePairs   = pairSections["place"]
)

// PairTable returns the weights for comparing two records of an entity.
func PairTable(e comarc.Entity) *Table {
	if ModelOf(e) == BodyModel && e != comarc.Corporate {
		return placePairs
	}
	return pairTables[ModelOf(e)]
}

// PairSection names the section of pairs.txt that has an entity's [PairTable].
func PairSection(e comarc.Entity) string {
	if PairTable(e) == placePairs {
		return "place"
	}
	return ModelOf(e).String()
}

// readTables panics on a fault in the embedded file, which any test would meet.
func readTables(text string) map[string]*Table {
	read := map[string]*Table{}
	var table *Table
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		if strings.HasPrefix(line, "[") {
			table = new(Table)
			if first := read["any"]; first != nil {
				*table = *first
			}
			read[strings.Trim(line, "[]")] = table
			continue
		}
		var name string
		var w Weight
		if _, err := fmt.Sscan(line, &name, &w.Base, &w.Slope); err != nil || !slices.Contains(kindNames[:], name) {
			panic(fmt.Sprintf("likeness: cannot read the weight %q", line))
		}
		table[slices.Index(kindNames[:], name)] = w
	}
	return read
}
