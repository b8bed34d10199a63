package comarc

import (
	"net/url"
	"strings"
)

// otherScheme is the scheme of a number whose system the record does not name.
const otherScheme = "other"

// schemeOf gives one code to a system that the formats know by several.
func schemeOf(name string) string {
	switch name = code(name); name {
	case "dlc", "lccn", "lcsh":
		return "lc"
	case "lcnaf":
		return "naf"
	case "rameau":
		return "ram"
	case "de-588":
		return "gnd"
	case "frpbn":
		return "bnf"
	case "sudoc":
		return "idref"
	}
	return name
}

// resolvers are the addresses, after the protocol and any www, of known identifiers.
var resolvers = [...]struct{ prefix, scheme string }{
	{"isni.org/", "isni"},
	{"orcid.org/", "orcid"},
	{"viaf.org/", "viaf"},
	{"wikidata.org/", "wikidata"},
	{"idref.fr/", "idref"},
	{"d-nb.info/gnd/", "gnd"},
	{"id.loc.gov/", "lc"},
	{"catalogue.bnf.fr/ark:/12148/cb", "bnf"},
	{"data.bnf.fr/ark:/12148/cb", "bnf"},
}

func isWebAddress(text string) bool {
	return strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://")
}

// parseAddress finds the identifier in a known resolver's address.
func parseAddress(address string) (scheme, value string, known bool) {
	_, path, _ := strings.Cut(address, "://")
	path = strings.TrimSuffix(strings.TrimPrefix(path, "www."), "/")
	for _, r := range resolvers {
		rest, ok := strings.CutPrefix(path, r.prefix)
		switch {
		case ok && r.scheme == "bnf" && isDigits(rest, bnfDigits):
			return r.scheme, bnfRecordID(rest[:bnfDigits]), true
		case ok && rest != "":
			return r.scheme, rest[strings.LastIndexByte(rest, '/')+1:], true
		}
	}
	return "", "", false
}

// splitAgency divides a number of the form (agency)number.
func splitAgency(number string) (agency, rest string) {
	if inner, ok := strings.CutPrefix(number, "("); ok {
		if agency, rest, ok = strings.Cut(inner, ")"); ok {
			return agency, strings.TrimSpace(rest)
		}
	}
	return "", number
}

// addURI adds a value that is an identifier only if it is a web address.
func (a *Authority) addURI(tag, value string) {
	if isWebAddress(value) {
		a.addIdentifier(tag, "uri", value)
	}
}

// addIdentifier adds an identifier once, in one spelling. What the value says of
// its system comes before the given name.
func (a *Authority) addIdentifier(tag, system, value string) {
	if value == "" {
		return
	}
	agency, value := splitAgency(plain(value))
	scheme := schemeOf(system)
	switch {
	case isWebAddress(value):
		if s, v, known := parseAddress(value); known {
			scheme, value = s, v
		} else if scheme == "" {
			scheme = "uri"
		}
	case agency != "":
		scheme = schemeOf(agency)
	case scheme == "" && strings.HasPrefix(value, bnfPrefix):
		scheme = "bnf"
	}
	switch scheme {
	case "":
		scheme = otherScheme
	case "isni":
		value = strings.ToUpper(strings.ReplaceAll(strings.TrimPrefix(value, "ISNI"), " ", ""))
	}
	if isBlank(value) {
		return
	}
	for _, known := range a.Identifiers {
		if known.Scheme == scheme && known.Value == value {
			return
		}
	}
	a.Identifiers = append(a.Identifiers, Identifier{Scheme: scheme, Value: value, Tag: tag})
}

// URL is the address at which the identifier resolves, or "" if none is known.
// It is always http or https.
func (id Identifier) URL() string {
	if isWebAddress(id.Value) {
		return id.Value
	}
	compact := url.PathEscape(strings.ReplaceAll(id.Value, " ", ""))
	if compact == "" {
		return ""
	}
	switch id.Scheme {
	case "isni":
		return "https://isni.org/isni/" + compact
	case "orcid":
		return "https://orcid.org/" + compact
	case "viaf":
		return "https://viaf.org/viaf/" + compact
	case "wikidata":
		return "https://www.wikidata.org/entity/" + compact
	case "idref":
		return "https://www.idref.fr/" + compact
	case "gnd":
		return "https://d-nb.info/gnd/" + compact
	case "mesh":
		return "http://id.nlm.nih.gov/mesh/" + compact
	case "lc", "naf", "lcgft":
		return lcAddress(compact)
	case "bnf", "ram":
		return bnfAddress(compact)
	}
	return ""
}

// lcAddress picks the Library of Congress file by the number's prefix. Its
// identifiers are http addresses, and linked data must spell them so.
func lcAddress(number string) string {
	const base = "http://id.loc.gov/authorities/"
	switch {
	case strings.HasPrefix(number, "sh"):
		return base + "subjects/" + number
	case strings.HasPrefix(number, "gf"):
		return base + "genreForms/" + number
	case strings.HasPrefix(number, "n"):
		return base + "names/" + number
	}
	return ""
}

// A BnF record has a number of eight digits. Links give it bare, while the
// record's id and its ARK each wrap it and add a check character.
const (
	bnfPrefix = "FRBNF"
	bnfDigits = 8
)

// bnfRecordID turns a bare number into the id, and returns anything else as it is.
func bnfRecordID(number string) string {
	if len(number) != bnfDigits || !isDigits(number, bnfDigits) {
		return number
	}
	return bnfPrefix + number + checkCharacter(number, "0123456789X")
}

func bnfAddress(id string) string {
	number := strings.TrimPrefix(id, bnfPrefix)
	if !isDigits(number, bnfDigits) {
		return ""
	}
	name := "cb" + number[:bnfDigits]
	return "https://catalogue.bnf.fr/ark:/12148/" + name + checkCharacter(name, "0123456789bcdfghjkmnpqrstvwxz")
}

// checkCharacter weighs each character's place in the alphabet by its place in the text.
func checkCharacter(text, alphabet string) string {
	sum := 0
	for i := range len(text) {
		sum += (i + 1) * strings.IndexByte(alphabet, text[i])
	}
	return alphabet[sum%len(alphabet):][:1]
}

// Display is the identifier as it is printed, after the name of its system:
// "ISNI 0000 0001 2103 2683". A researcher code, and a number of no known
// system, stand alone.
func (id Identifier) Display() string {
	value := id.Value
	switch id.Scheme {
	case "researcher", "uri", otherScheme, "":
		return value
	case "isni":
		if len(value) == 16 {
			value = value[:4] + " " + value[4:8] + " " + value[8:12] + " " + value[12:]
		}
	}
	return systemName(id.Scheme) + " " + value
}

func systemName(scheme string) string {
	switch scheme {
	case "bnf":
		return "BnF"
	case "idref":
		return "IdRef"
	case "mesh":
		return "MeSH"
	case "naf":
		return "LC/NAF"
	case "ocolc":
		return "OCLC"
	case "ram":
		return "RAMEAU"
	case "sears":
		return "Sears"
	case "wikidata":
		return "Wikidata"
	}
	return strings.ToUpper(scheme)
}
