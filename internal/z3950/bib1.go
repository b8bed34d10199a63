package z3950

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

const (
	bib1Attributes             = "1.2.840.10003.3.1"
	attributeList      ber.Tag = 44
	attributesPlusTerm ber.Tag = 102
)

// The types of attribute. Sorting is no part of Bib-1, but YAZ's extension of it.
const (
	useType = iota + 1
	relationType
	positionType
	structureType
	truncationType
	completenessType
	sortType
)

// uses gives the CQL index for each Use attribute.
var uses = map[int]string{
	1: "bath.personalName", 1004: "bath.personalName", 1009: "bath.personalName",
	2: "bath.corporateName", 1005: "bath.corporateName",
	3: "bath.conferenceName", 1006: "bath.conferenceName",
	1002: "bath.name", 1003: "bath.name",
	4: "dc.title", 5: "dc.title", 6: "dc.title", 57: "dc.title",
	21: "dc.subject", 1079: "bath.topicalSubject", 1075: "bath.genreForm", 58: "bath.geographicName",
	47: "kazalka.subdivision", 63: "dc.description", 54: "dc.language",
	12: "rec.identifier", 1032: "rec.identifier", 9: "dc.identifier", 1007: "dc.identifier",
	1016: cql.ServerChoice, 1017: cql.ServerChoice, 1035: cql.ServerChoice,
}

// zebraIndexes are the names, in lower case, under which Koha searches its own authorities.
var zebraIndexes = map[string]string{
	"any": cql.ServerChoice, "match": cql.ServerChoice, "local-number": "rec.identifier", "_allrecords": allRecords,
	"heading-main": "kazalka.heading", "match-heading": "kazalka.heading",
	"see-from": "kazalka.variant", "match-heading-see-from": "kazalka.variant",
}

const allRecords = "cql.allRecords"

// The values of the other attributes that are supported.
const (
	equal, phonetic, relevance              = 3, 100, 102
	alwaysMatches                           = 103
	firstInField, firstInSubfield           = 1, 2
	anyPosition                             = 3
	phrase, singleWord, recordKey, wordList = 1, 2, 3, 6
	normalizedName, plainName               = 101, 102
	localNumber, characters                 = 107, 108
	rightTruncation, noTruncation           = 1, 100
	incompleteSubfield, wholeField          = 1, 3
	sortAscending, sortDescending           = 1, 2
)

var supported = map[int]struct {
	values    []int
	otherwise condition
}{
	relationType:     {[]int{equal, phonetic, relevance, alwaysMatches}, badRelation},
	positionType:     {[]int{firstInField, firstInSubfield, anyPosition}, badPosition},
	structureType:    {[]int{phrase, singleWord, recordKey, wordList, normalizedName, plainName, localNumber, characters}, badStructure},
	truncationType:   {[]int{rightTruncation, noTruncation}, badTruncation},
	completenessType: {[]int{incompleteSubfield, wholeField}, badCompleteness},
	sortType:         {[]int{sortAscending, sortDescending}, badSortRelation},
}

// attributes are those of one term. A value is 0 where none was given.
type attributes struct {
	index  string
	values [sortType + 1]int
}

// readAttributes reads a list of { [1] set, [120] type, [121] number or [224] { [1] names } }.
func readAttributes(list, set ber.Value) (attributes, error) {
	var a attributes
	for _, element := range list.Children {
		own := element.Get(1)
		if !own.Exists() {
			own = set
		}
		if own.Exists() && own.OID() != bib1Attributes {
			return a, diagnostic{badAttributeSet, own.OID()}
		}
		if err := a.add(element); err != nil {
			return a, err
		}
	}
	if a.index = cmp.Or(a.index, cql.ServerChoice); a.values[relationType] == alwaysMatches && a.index != allRecords {
		return a, diagnostic{badRelation, strconv.Itoa(alwaysMatches)}
	}
	return a, nil
}

func (a *attributes) add(element ber.Value) error {
	kind, value, named := element.Get(120).Int(), element.Get(121).Int(), element.Get(224, 1, 1)
	switch {
	case kind < useType || kind > sortType:
		return diagnostic{badAttributeType, strconv.Itoa(kind)}
	case kind == useType && a.index != "", a.values[kind] != 0:
		return diagnostic{badCombination, "two attributes of type " + strconv.Itoa(kind)}
	case kind == useType && named.Exists():
		a.index = cmp.Or(zebraIndexes[strings.ToLower(named.Text())], named.Text())
	case element.Get(224).Exists():
		return diagnostic{noComplexAttribute, strconv.Itoa(kind)}
	case kind == useType:
		if a.index = uses[value]; a.index == "" {
			return diagnostic{badUse, strconv.Itoa(value)}
		}
	case slices.Contains(supported[kind].values, value):
		a.values[kind] = value
	default:
		return diagnostic{supported[kind].otherwise, strconv.Itoa(value)}
	}
	return nil
}

// readTerm reads [45] bytes, [216] a string or [215] a number.
func readTerm(operand ber.Value) (string, error) {
	for _, term := range operand.Children {
		switch term.Tag {
		case attributeList:
		case 215:
			return strconv.Itoa(term.Int()), nil
		case 45, 216:
			if !utf8.ValidString(term.Text()) {
				return "", diagnostic{malformedTerm, "the term is not in UTF-8"}
			}
			return term.Text(), nil
		default:
			return "", diagnostic{badTermType, strconv.Itoa(int(term.Tag))}
		}
	}
	return "", diagnostic{malformedQuery, "an operand has no term"}
}

// literal hides from CQL what would be a mask or an anchor there.
var literal = strings.NewReplacer(`\`, `\\`, `*`, `\*`, `?`, `\?`, `^`, `\^`)

// clause says in CQL what the attributes say of a term.
func (a attributes) clause(term string) cql.Clause {
	v := a.values
	words := []string{term}
	if v[truncationType] == rightTruncation && v[structureType] == wordList {
		words = strings.Fields(term)
	}
	for i, w := range words {
		stem := strings.TrimRightFunc(w, func(r rune) bool { return unicode.In(r, unicode.Punct, unicode.Space, unicode.Symbol) })
		if words[i] = literal.Replace(w); v[truncationType] == rightTruncation && stem != "" {
			words[i] = literal.Replace(stem) + "*"
		}
	}
	text, cqlRelation := strings.Join(words, " "), "all"
	switch {
	case v[completenessType] == wholeField && v[truncationType] != rightTruncation:
		cqlRelation = "=="
	case v[completenessType] == wholeField, v[positionType] == firstInField, v[positionType] == firstInSubfield:
		// Koha's "starts with" asks for the start of a subfield, and means the first.
		text, cqlRelation = "^"+text, "adj"
	case v[structureType] == phrase, v[structureType] == characters:
		cqlRelation = "adj"
	case v[structureType] != singleWord && v[structureType] != wordList, v[relationType] == phonetic:
		cqlRelation = "="
	}
	c := cql.Clause{Index: cql.Name{Text: a.index}, Relation: cql.Name{Text: cqlRelation}, Terms: []string{text}}
	if v[relationType] == phonetic {
		c.Modifiers = []cql.Modifier{{Name: "fuzzy"}}
	}
	return c
}
