package comarc

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// marc21Codes pairs the subfield codes of each layout with MARC 21's. A subfield
// that has no pair runs on in the one before it, as a qualifier in brackets does.
var marc21Codes = map[*layout]string{
	personalName:   "cc db fd gq",
	corporateName:  "bb dn ec fd",
	uniformTitle:   "hn ip kf lk ml qs rm sn ur wo",
	nameAndTitle:   "tt",
	legalTitle:     "bb et ip lk tt",
	placeHierarchy: "bz cz dz",
}

const (
	meetingCodes = "be dn ec fd"
	familyCodes  = "dc fd"
	// The two formats have place and period the other way round.
	subdivisionCodes = "jv xx yz zy"
)

func (c *marc21Converter) addAccessPoints() {
	if len(c.a.AccessPoints) == 0 {
		return
	}
	block := "1"
	for _, f := range c.source.Fields {
		role := roleOf(f.Tag, c.a.Format)
		if role == "" {
			continue
		}
		heading := marc21Heading(f)
		if len(heading.Subfields) == 0 {
			continue
		}
		p := AccessPoint{Role: role}
		c.a.readControlSubfields(&p, f)
		switch {
		case role == Preferred && block == "1":
			heading.Tag, block = block+heading.Tag, ""
			c.out.Fields = append(c.out.Fields, heading)
		case role == Preferred, role == OtherLanguage: // a 1XX does not repeat for each script
			c.addLinkingEntry(heading, p)
		default:
			c.addTracing(heading, p)
			if role == Variant && p.SystemID != "" { // a 4XX has no place for another vocabulary's number
				c.addLinkingEntry(heading, p)
			}
		}
	}
}

func (c *marc21Converter) addTracing(f Field, p AccessPoint) {
	block, number := "4", c.recordNumber(p.Link)
	if p.Role == Related {
		block, number = "5", cmp.Or(number, Identifier{Scheme: p.System, Value: p.SystemID}.URL())
	}
	control, designator := marc21Relation(p)
	c.add(block+f.Tag, string(f.Ind1)+string(f.Ind2),
		slices.Concat([]Subfield{{'w', control}, {'i', designator}}, f.Subfields, []Subfield{{'0', number}})...)
}

// addLinkingEntry adds a 7XX, whose second indicator names the vocabulary.
func (c *marc21Converter) addLinkingEntry(f Field, p AccessPoint) {
	vocabulary, source := "7", marc21SourceCode(p.System)
	switch p.System {
	case "":
		vocabulary = "4"
	case "lc":
		vocabulary, source = "0", ""
	case "mesh":
		vocabulary, source = "2", ""
	}
	c.add("7"+f.Tag, string(f.Ind1)+vocabulary,
		slices.Concat(f.Subfields, []Subfield{{'0', cmp.Or(p.SystemID, c.recordNumber(p.Link))}, {'2', source}})...)
}

func marc21SourceCode(system string) string {
	if system == "lc" {
		return "lcsh"
	}
	return system
}

// rdaDesignators name the relations that have no letter in $w.
var rdaDesignators = map[Relation]string{
	"e": "Alternate identity", "f": "Real identity",
	"xxxc": "Descendant family", "xxxe": "Spouse", "xxxg": "Parent", "xxxh": "Child", "xxxj": "Sibling",
	"xxxk": "Member", "xxxm": "Founder", "xxxn": "Founded corporate body",
	"xxxp": "Hierarchical subordinate", "xxxq": "Hierarchical superior",
}

// marc21Relation returns a tracing's $w and $i.
func marc21Relation(p AccessPoint) (control, designator string) {
	switch label := cmp.Or(rdaDesignators[p.Relation], p.Relation.Label(English)); {
	case p.Instruction != "":
		control, designator = "i", p.Instruction
	case len(p.Relation) == 1 && strings.ContainsAny(string(p.Relation), "abdgh"):
		control = string(p.Relation)
	case label != "" && p.Relation != OtherRules && !strings.HasSuffix(string(p.Relation), "z"):
		control, designator = "r", strings.ToUpper(label[:1])+label[1:]+":"
	}
	if p.Suppressed {
		control = cmp.Or(control, "n") + "nna"
	}
	return control, designator
}

// marc21Heading converts an access point, without its control subfields. The
// tag lacks its first digit. MARC 21 stores the punctuation that COMARC
// generates, so the display form is composed and then cut into subfields.
func marc21Heading(f Field) Field {
	k := unimarcKind(f.Tag)
	text, parts, cuts := composeWithCuts(f, k)
	if text == "" {
		return Field{}
	}
	out := marc21NameType(f, k, text[:titleStart(cuts, len(text))])
	if out.Tag == "00" && out.Ind1 != '3' {
		cuts = cutTypedDates(cuts, text, parts)
	}
	if first := parts[0]; out.Tag == "30" && first.Kind == NonSorting && len(parts) > 1 {
		if n := utf8.RuneCountInString(text[:parts[1].Start]); n <= 9 {
			out.Ind2 += rune(n)
		}
	}
	for i, cut := range cuts {
		end := len(text)
		if i+1 < len(cuts) {
			end = cuts[i+1].at
		}
		if value := strings.TrimSuffix(strings.TrimSpace(text[cut.at:end]), " --"); value != "" {
			out.Subfields = append(out.Subfields, Subfield{cut.code, value})
		}
	}
	return out
}

// A cut is the place in a display form where a MARC 21 subfield starts.
type cut struct {
	at   int
	code rune
}

func composeWithCuts(f Field, k *kind) (text string, parts []Part, cuts []cut) {
	var c composer
	source, embedsTitle := f, false
	for _, s := range f.Subfields {
		if embedded, ok := embeddedField(s, k); ok {
			source, embedsTitle = embedded, unimarcKind(embedded.Tag).layout == uniformTitle
			continue
		}
		r := unimarcKind(source.Tag).layout.rule(s.Code)
		value := plain(s.Value)
		if r.before == hidden || isBlank(value) {
			continue
		}
		r.whole = r.whole && f.First('b') == ""
		c.add(r, s.Value)
		code := newCode(marc21CodesOf(source), s.Code)
		switch {
		case cuts == nil:
			code = 'a'
		case embedsTitle && s.Code == 'a':
			code = 't'
		}
		if code != 0 {
			cuts = append(cuts, cut{withBracket(c.text, len(c.text)-len(value)), code})
		}
	}
	c.closeBrackets()
	c.trimEnd()
	// Trimming may have shortened the text that an earlier cut was measured in.
	for i, end := len(cuts)-1, len(c.text); i >= 0; i-- {
		end = min(end, cuts[i].at)
		cuts[i].at = end
	}
	return string(c.text), c.parts, cuts
}

// withBracket moves a subfield's start back over the bracket that opens it.
func withBracket[T string | []byte](text T, start int) int {
	if start > 0 && text[start-1] == '(' {
		return start - 1
	}
	return start
}

// embeddedField reads the tag and indicators of a field that UNIMARC embeds in a name/title.
func embeddedField(s Subfield, k *kind) (Field, bool) {
	if s.Code != '1' || k.layout != nameAndTitle || len(s.Value) < 3 || unimarcKind(s.Value[:3]) == nil {
		return Field{}, false
	}
	return Field{Tag: s.Value[:3], Ind1: rune(at(s.Value, 3)), Ind2: rune(at(s.Value, 4))}, true
}

func marc21CodesOf(f Field) string {
	k := unimarcKind(f.Tag)
	codes := marc21Codes[k.layout]
	switch {
	case k.layout == corporateName && f.Ind1 == '1':
		codes = meetingCodes
	case k.entity == Family:
		codes = familyCodes
	}
	return codes + " " + subdivisionCodes
}

func titleStart(cuts []cut, otherwise int) int {
	if i := slices.IndexFunc(cuts, func(c cut) bool { return c.code == 't' }); i >= 0 {
		return cuts[i].at
	}
	return otherwise
}

// cutTypedDates gives a $d to dates that were typed into a person's $a.
func cutTypedDates(cuts []cut, text string, parts []Part) []cut {
	i := slices.IndexFunc(parts, func(p Part) bool { return p.Kind == Dates })
	if i < 1 || len(cuts) > 1 && cuts[1].at <= parts[i].Start {
		return cuts
	}
	return slices.Insert(cuts, 1, cut{withBracket(text, parts[i].Start), 'd'})
}

// marc21NameType chooses the end of the tag, and the indicators.
func marc21NameType(f Field, k *kind, name string) Field {
	for _, s := range f.Subfields {
		if embedded, ok := embeddedField(s, k); ok {
			embedded.Subfields = f.Subfields
			return marc21NameType(embedded, unimarcKind(embedded.Tag), name)
		}
	}
	out := Field{Ind1: ' ', Ind2: ' '}
	switch k.entity {
	case Person:
		if out.Tag, out.Ind1 = "00", '1'; f.Ind2 == '0' && f.First('b') == "" {
			out.Ind1 = '0'
		}
	case Family:
		out.Tag, out.Ind1 = "00", '3'
	case Corporate:
		if out.Tag, out.Ind1 = "10", '2'; f.Ind2 == '0' || f.Ind2 == '1' {
			out.Ind1 = f.Ind2
		}
		if k.layout == corporateName && f.Ind1 == '1' {
			out.Tag = "11"
		}
	case ConventionalTitle:
		if out.Tag, out.Ind1 = "10", '1'; f.Ind2 == '2' {
			out.Ind1 = '2'
		}
	case NameTitle:
		out.Tag, out.Ind1 = guessNameType(name)
	case Title:
		out.Tag, out.Ind2 = "30", '0'
	case Place:
		out.Tag = "51"
	case Form:
		out.Tag = "55"
	default:
		out.Tag = "50"
	}
	return out
}

// guessNameType goes by the shape of the name, since a 240 does not say whose it is.
func guessNameType(name string) (tag string, form rune) {
	name, _, _ = strings.Cut(name, " (")
	first, rest, hasComma := strings.Cut(name, ", ")
	switch {
	case hasComma && !isDigits(rest, 1):
		return "00", '1'
	case hasComma, !strings.Contains(strings.TrimSpace(first), " "):
		return "00", '0'
	}
	return "10", '2'
}
