package book

import (
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// A kind is one kind of heading in one format.
type kind struct {
	// tag is that of the heading in an authority record.
	tag string
	// codes are those of the subfields that make up the name. The others hold
	// subdivisions, or say how the heading bears on the book.
	codes    string
	entities []comarc.Entity
}

func kindOf(tag, codes string, entities ...comarc.Entity) *kind { return &kind{tag, codes, entities} }

var (
	person = kindOf("200", "abcdfgk", comarc.Person)
	// A state or a town is also entered as a body.
	body   = kindOf("210", "abcdefgh", comarc.Corporate, comarc.Place)
	family = kindOf("220", "acdf", comarc.Family)
	form   = kindOf("280", "a", comarc.Form)
	topic  = kindOf("250", "a", comarc.Topic)

	// unimarcFields serve COMARC/B too.
	unimarcFields = map[string]*kind{
		"600": person, "700": person, "701": person, "702": person,
		"601": body, "710": body, "711": body, "712": body,
		"602": family, "720": family, "721": family, "722": family,
		"604": kindOf("240", "at", comarc.NameTitle, comarc.ConventionalTitle),
		"605": kindOf("230", "ahiklmnqrsu", comarc.Title),
		"606": kindOf("250", "a", comarc.Topic, comarc.Form),
		"607": kindOf("215", "a", comarc.Place),
		"608": form, "609": form,
	}
)

const marc21Title = "fklmnoprst"

var (
	marc21Person  = kindOf("100", "abcdgjq"+marc21Title, comarc.Person)
	marc21Body    = kindOf("110", "abcdg"+marc21Title, comarc.Corporate, comarc.Place)
	marc21Meeting = kindOf("111", "acdegq"+marc21Title, comarc.Corporate)
	marc21Work    = kindOf("130", "adg"+marc21Title, comarc.Title)

	marc21Fields = map[string]*kind{
		"100": marc21Person, "600": marc21Person, "700": marc21Person,
		"110": marc21Body, "610": marc21Body, "710": marc21Body,
		"111": marc21Meeting, "611": marc21Meeting, "711": marc21Meeting,
		"130": marc21Work, "630": marc21Work, "730": marc21Work,
		"647": kindOf("147", "acdg", comarc.Topic),
		"648": kindOf("148", "a", comarc.Topic),
		"650": kindOf("150", "abcdg", comarc.Topic),
		"651": kindOf("151", "ag", comarc.Place),
		"655": kindOf("155", "a", comarc.Form),
		"751": kindOf("151", "ag", comarc.Place),
	}
)

// fieldKind is nil for a field that is no heading.
func fieldKind(format comarc.Format, tag string) *kind {
	switch {
	case format == comarc.MARC21:
		return marc21Fields[tag]
	case format == comarc.COMARC && tag == "608": // a period, where UNIMARC has the form
		return topic
	}
	return unimarcFields[tag]
}

// formCode is the code of a form subdivision. The other three are x, y and z everywhere.
func formCode(format comarc.Format) rune {
	switch format {
	case comarc.MARC21:
		return 'v'
	case comarc.COMARC:
		return 'w'
	}
	return 'j'
}

func (h *Heading) isName(s comarc.Subfield) bool { return strings.ContainsRune(h.kind.codes, s.Code) }

func (h *Heading) isSubdivision(s comarc.Subfield) bool {
	if h.format == comarc.MARC21 {
		return h.Subject && strings.ContainsRune("vxyz", s.Code)
	}
	return h.Subject && strings.ContainsRune("jwxyz", s.Code)
}

// linkCode is the subfield that holds an authority record's id.
func (h *Heading) linkCode() rune {
	if h.format == comarc.MARC21 {
		return '0'
	}
	return '3'
}

// marc21Systems are the subject systems that a second indicator names.
var marc21Systems = map[rune]string{'0': "lcsh", '1': "lcshac", '2': "mesh", '3': "nal", '5': "cash", '6': "rvm"}

// Entities are all that a heading may name, in any format, whose likeliest entity is this.
func Entities(likeliest comarc.Entity) []comarc.Entity {
	for _, k := range [...]*kind{body, unimarcFields["604"], unimarcFields["606"]} {
		if k.entities[0] == likeliest {
			return k.entities
		}
	}
	return []comarc.Entity{likeliest}
}
