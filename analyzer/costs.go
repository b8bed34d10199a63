package analyzer

import (
	_ "embed"
	"strconv"
	"strings"
)

// cost is a part of a Distance, in hundredths.
type cost = int32

const (
	fullCost      cost = 100 // of a wholly different consonant
	vowelSwapCost cost = 50  // of two vowels that sound_costs.txt does not pair
)

// A phone's place is what stands on either side of it.
const (
	edge = iota
	vowelSide
	consonantSide
	sides

	places = sides * sides
)

func sideOf(p phone) int {
	if isVowel(p) {
		return vowelSide
	}
	return consonantSide
}

func placeAt(s Sound, i int) int {
	before, after := edge, edge
	if i > 0 {
		before = sideOf(s[i-1])
	}
	if i+1 < len(s) {
		after = sideOf(s[i+1])
	}
	return before*sides + after
}

type costTable struct {
	swap [phoneLimit][phoneLimit]uint8 // symmetric
	drop [phoneLimit][places]uint8
}

//go:embed sound_costs.txt
var costText string

var costs = readCosts(costText)

// readCosts reads lines of two kinds, and skips those that start with #:
//
//	drop PHONE COST×9            leaving the phone out, in each place
//	swap PHONE OTHER:COST ...    one for the other, either way
func readCosts(text string) *costTable {
	table := defaultCosts()
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) < 2 || fields[0][0] == '#' {
			continue
		}
		p := phonesNamed(fields[1])[0]
		for i, field := range fields[2:] {
			if fields[0] == "drop" {
				table.drop[p][i] = readCost(field)
				continue
			}
			name, number, _ := strings.Cut(field, ":")
			other := phonesNamed(name)[0]
			table.swap[p][other], table.swap[other][p] = readCost(number), readCost(number)
		}
	}
	return table
}

func defaultCosts() *costTable {
	table := new(costTable)
	for a := range phone(phoneLimit) {
		for b := range phone(phoneLimit) {
			switch {
			case a == b:
			case isVowel(a) && isVowel(b):
				table.swap[a][b] = uint8(vowelSwapCost)
			default:
				table.swap[a][b] = uint8(fullCost)
			}
		}
		for place := range places {
			table.drop[a][place] = uint8(fullCost)
		}
	}
	return table
}

func readCost(number string) uint8 {
	n, err := strconv.ParseUint(number, 10, 8)
	if err != nil {
		panic("analyzer: sound_costs.txt: " + err.Error())
	}
	return uint8(n)
}
