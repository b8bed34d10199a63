package comarc

import "slices"

// A kind is one kind of heading in one format: what it names, and how its
// subfields are shown. It holds for every block of access points.
type kind struct {
	entity Entity
	layout *layout
	// title, if any, takes over from $t on, where MARC 21 gives codes new meanings.
	title *layout
}

// A layout has a rule for each subfield that is part of the heading.
type layout ['z' + 1]rule

func (l *layout) rule(code rune) rule {
	if code < 0 || int(code) >= len(l) {
		return rule{}
	}
	return l[code]
}

// A rule gives a subfield its function and the punctuation that precedes it.
type rule struct {
	before punctuation
	part   PartKind
	// whole marks a subfield that may hold "Surname, Forenames, dates" in one.
	whole bool
}

type punctuation uint8

const (
	hidden punctuation = iota
	space
	comma
	stop
	semicolon
	dash
	// brackets enclose a run of such subfields, parted by colons.
	brackets
)

var (
	entry       = rule{before: stop, part: EntryElement}
	wholeName   = rule{before: stop, part: EntryElement, whole: true}
	unit        = rule{before: stop, part: Subordinate}
	listed      = rule{before: comma, part: Subordinate}
	numeral     = rule{before: space, part: Subordinate}
	subdivision = rule{before: dash, part: Subdivision}
	addition    = rule{before: comma, part: Qualifier}
	qualifier   = rule{before: brackets, part: Qualifier}
	arranged    = rule{before: semicolon, part: Qualifier}
	lifeDates   = rule{before: comma, part: Dates}
	year        = rule{before: brackets, part: Dates}
	edition     = rule{before: stop, part: Dates}
)

// subdivided adds the four subdivisions, whose first code differs by format.
func subdivided(form rune, l layout) *layout {
	for _, code := range []rune{form, 'x', 'y', 'z'} {
		l[code] = subdivision
	}
	return &l
}

// The layouts of COMARC/A and UNIMARC/A.
var (
	personalName = subdivided('j', layout{
		'a': wholeName, 'b': {before: comma, part: Forenames}, 'c': addition, 'd': numeral,
		'f': lifeDates, 'g': qualifier, 'k': qualifier,
	})
	corporateName = subdivided('j', layout{
		'a': entry, 'b': unit, 'c': qualifier, 'd': qualifier, 'e': qualifier, 'f': year,
		'g': listed, 'h': numeral,
	})
	// qualifiedName serves places, families and trademarks.
	qualifiedName = subdivided('j', layout{'a': entry, 'b': qualifier, 'c': qualifier, 'd': qualifier, 'f': year})
	uniformTitle  = subdivided('j', layout{
		'a': entry, 'b': qualifier, 'c': qualifier, 'd': year, 'e': qualifier, 'f': qualifier,
		'h': unit, 'i': unit, 'k': edition, 'l': unit, 'm': unit, 'n': qualifier, 'o': year, 'q': unit,
		'r': listed, 's': listed, 'u': listed, 'w': arranged,
	})
	nameAndTitle = subdivided('j', layout{'a': wholeName, 't': unit})
	// legalTitle includes the subfields of the earlier edition of 243.
	legalTitle = subdivided('j', layout{
		'a': entry, 'b': unit, 'c': qualifier, 'e': unit, 'f': year, 'i': unit, 'l': unit, 'n': qualifier, 't': unit,
	})
	placeHierarchy = &layout{'a': entry, 'b': subdivision, 'c': subdivision, 'd': subdivision}
	term           = subdivided('j', layout{'a': entry})
)

// The layouts of MARC 21.
var (
	marc21Person = subdivided('v', layout{
		'a': wholeName, 'b': numeral, 'c': addition, 'd': lifeDates, 'g': qualifier, 'j': addition,
		'k': unit, 'q': qualifier, 't': unit,
	})
	marc21Body = subdivided('v', layout{
		'a': entry, 'b': unit, 'c': qualifier, 'd': year, 'g': qualifier, 'k': unit, 'l': unit,
		'n': qualifier, 'p': unit, 't': unit,
	})
	marc21Meeting = subdivided('v', layout{
		'a': entry, 'c': qualifier, 'd': year, 'e': unit, 'g': qualifier, 'k': unit,
		'n': qualifier, 'p': unit, 'q': unit, 't': unit,
	})
	marc21Title = subdivided('v', layout{
		'a': entry, 'd': year, 'f': edition, 'g': qualifier, 'h': qualifier, 'k': unit, 'l': unit, 'm': listed,
		'n': listed, 'o': arranged, 'p': unit, 'r': listed, 's': unit, 't': unit,
	})
	marc21Term = subdivided('v', layout{'a': entry, 'b': unit, 'c': qualifier, 'd': year, 'g': qualifier})
	// bilingualTerm is the non-standard X03: a term in $a, its translation in $b.
	bilingualTerm = &layout{'a': entry, 'b': entry}
)

// The kinds of heading, by the last two digits of the tag.
var (
	unimarcKinds = [100]*kind{
		0:  {entity: Person, layout: personalName},
		10: {entity: Corporate, layout: corporateName},
		15: {entity: Place, layout: qualifiedName},
		20: {entity: Family, layout: qualifiedName},
		30: {entity: Title, layout: uniformTitle},
		40: {entity: NameTitle, layout: nameAndTitle},
		43: {entity: ConventionalTitle, layout: legalTitle},
		50: {entity: Topic, layout: term},
		80: {entity: Form, layout: term},

		// UNIMARC only; each goes with the nearest of the nine above.
		16: {entity: Corporate, layout: qualifiedName}, // trademark
		17: {entity: Corporate, layout: qualifiedName}, // printer's device
		19: {entity: Place, layout: qualifiedName},     // structured place name
		23: {entity: Person, layout: personalName},     // character
		31: {entity: Title, layout: uniformTitle},      // work
		32: {entity: Title, layout: uniformTitle},      // expression
		35: {entity: Title, layout: uniformTitle},      // collective title
		41: {entity: NameTitle, layout: nameAndTitle},  // name and work
		42: {entity: NameTitle, layout: nameAndTitle},  // name and expression
		45: {entity: NameTitle, layout: nameAndTitle},  // name and collective title
		60: {entity: Place, layout: placeHierarchy},    // place of publication
	}
	marc21Kinds = [100]*kind{
		0:  {entity: Person, layout: marc21Person, title: marc21Title},
		3:  {entity: Topic, layout: bilingualTerm},
		10: {entity: Corporate, layout: marc21Body, title: marc21Title},
		11: {entity: Corporate, layout: marc21Meeting, title: marc21Title},
		30: {entity: Title, layout: marc21Title},
		47: {entity: Topic, layout: marc21Term}, // named event
		48: {entity: Topic, layout: marc21Term}, // period
		50: {entity: Topic, layout: marc21Term},
		51: {entity: Place, layout: marc21Term},
		55: {entity: Form, layout: marc21Term},
		62: {entity: Topic, layout: marc21Term}, // medium of performance
		80: {entity: Topic, layout: marc21Term}, // the four subdivisions
		81: {entity: Place, layout: marc21Term},
		82: {entity: Topic, layout: marc21Term},
		85: {entity: Form, layout: marc21Term},
	}
)

func unimarcKind(tag string) *kind { return lookUpKind(&unimarcKinds, tag) }
func marc21Kind(tag string) *kind  { return lookUpKind(&marc21Kinds, tag) }

func kindOf(tag string, format Format) *kind {
	if format == MARC21 {
		return marc21Kind(tag)
	}
	return unimarcKind(tag)
}

func lookUpKind(kinds *[100]*kind, tag string) *kind {
	if len(tag) != 3 || !isDigits(tag, 3) {
		return nil
	}
	return kinds[int(tag[1]-'0')*10+int(tag[2]-'0')]
}

// roleOf is the role of an access point with the tag, or "" for other fields.
func roleOf(tag string, format Format) Role {
	if kindOf(tag, format) == nil {
		return ""
	}
	switch tag[0] {
	case headingBlock(format):
		return Preferred
	case '4':
		return Variant
	case '5':
		return Related
	case '7':
		// MARC 21's 78X only says how to spell the heading as a subdivision.
		if format != MARC21 || tag[1] != '8' {
			return OtherLanguage
		}
	}
	return ""
}

// Code is the entity's letter in COMARC's 001 $c and in UNIMARC's leader.
func (e Entity) Code() string {
	const codes = "abcefhijl"
	if i := slices.Index(Entities(), e); i >= 0 {
		return codes[i : i+1]
	}
	return ""
}
