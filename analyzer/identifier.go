package analyzer

import (
	"net/url"
	"regexp"
	"strings"
)

var (
	// webAddress captures the path of an address, with or without its scheme.
	webAddress = regexp.MustCompile(`^(?:https?:/+[^/]+|(?:[a-z0-9-]+\.)+[a-z]{2,})/([^?#]*)`)
	pageSuffix = regexp.MustCompile(`(?:\.(?:html?|json|jsonld|rdf|xml)|/id|/about)$`)
	// lccn captures a Library of Congress number's prefix, year and serial.
	lccn = regexp.MustCompile(`^([a-z]{1,3}) *(\d\d|\d{4})-(\d{1,6})$`)
)

// identifierLabels are the names that people put before an identifier.
var identifierLabels = []string{"isni", "orcid id", "orcid", "viaf id", "viaf", "lccn", "gnd", "idref", "ppn", "wikidata"}

// IdentifierKey returns one key for the usual spellings of an identifier: in
// any case, with or without spaces and hyphens, after its label (ISNI 0000 …),
// after its agency's code ((OCoLC)1553114), or as a web address. The key does
// not say which system the identifier belongs to. It is empty if the text has
// no letter or digit.
func IdentifierKey(text string) string {
	text = strings.ToLower(strings.TrimSpace(text))
	for _, label := range identifierLabels {
		if rest, ok := strings.CutPrefix(text, label); ok && rest != "" && strings.IndexByte(" :0123456789", rest[0]) >= 0 {
			text = strings.TrimLeft(rest, " :")
			break
		}
	}
	if agency, number, ok := strings.Cut(text, ")"); ok && strings.HasPrefix(agency, "(") && number != "" {
		text = strings.TrimSpace(number)
	}
	if strings.Contains(text, "/") {
		text = withoutAddress(text)
	}
	if strings.Contains(text, "-") {
		// The hyphen stands for the zeros that fill the serial to six digits.
		if parts := lccn.FindStringSubmatch(text); parts != nil {
			return parts[1] + parts[2] + "000000"[len(parts[3]):] + parts[3]
		}
	}
	return strings.ReplaceAll(Fold(text), " ", "")
}

// withoutAddress returns the last segment of a web address or an ARK.
func withoutAddress(text string) string {
	path := text
	if parts := webAddress.FindStringSubmatch(text); parts != nil {
		path = parts[1]
	} else if !strings.HasPrefix(text, "ark:") {
		return text
	}
	path = pageSuffix.ReplaceAllString(strings.TrimRight(path, "/"), "")
	last := path[strings.LastIndexByte(path, '/')+1:]
	if unescaped, err := url.PathUnescape(last); err == nil {
		last = unescaped
	}
	if last == "" {
		return text
	}
	return last
}
