package match

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
)

// wordClass holds the special functions that a word can have.
type wordClass uint16

const (
	particle wordClass = 1 << iota
	stopword
	honorific
	legalForm
	younger
	elder
	arabic
	roman
)

var (
	romanNumeral = regexp.MustCompile(`^(x{0,3}|xl|lx{0,3})(ix|iv|v?i{0,3})$`)
	ordinal      = regexp.MustCompile(`^0*([0-9]+)(st|nd|rd|th|e|er|eme)?$`)
)

func classOf(w analyzer.Word) wordClass {
	var class wordClass
	if analyzer.IsParticle(w.Folded) {
		class |= particle
	}
	if analyzer.IsStopword(w.Folded) {
		class |= stopword
	}
	if strings.ContainsAny(w.Folded, "0123456789") {
		class |= arabic
	} else if romanNumeral.MatchString(w.Folded) {
		class |= roman
	}
	switch w.Folded {
	case "ml", "mlajsi", "mlajsa", "mladi", "mladsi", "mladsij", "jr", "jun", "junior", "younger", "jungere", "fils", "jeune", "ifj":
		class |= younger
	case "st", "starejsi", "starejsa", "stariji", "starsi", "starsij", "sr", "sen", "senior", "elder", "altere", "pere", "aine", "id":
		class |= elder
	case "dr", "prof", "mag", "ing", "sir", "lord", "lady", "dame", "pl", "plemeniti", "vitez", "grof", "grofica", "knez",
		"baron", "baronin", "baronica", "graf", "grafin", "edler", "edle", "ritter", "freiherr", "freiin", "freifrau", "frh",
		"furst", "furstin", "prinz", "count", "comte", "conte", "und", "zu":
		class |= honorific
	case "doo", "dd", "sp", "zoo", "dno", "ltd", "inc", "llc", "plc", "gmbh", "ag", "sa", "srl", "spa", "ood", "ad", "shpk":
		class |= legalForm
	}
	return class
}

// arabicOf spells 21, 021, 21st and XXI alike.
func arabicOf(w *word) string {
	if w.class&roman == 0 {
		return ordinal.ReplaceAllString(w.Folded, "$1")
	}
	values := [...]int{1, 5, 10, 50}
	sum, last := 0, 0
	for _, digit := range w.Folded {
		value := values[strings.IndexRune("ivxl", digit)]
		if sum += value; last < value {
			sum -= 2 * last
		}
		last = value
	}
	return strconv.Itoa(sum)
}
