package comarc

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"
)

// ToMARC21 returns a COMARC/A or UNIMARC/A record in the MARC 21 format for
// authority data, and a MARC 21 record as a copy. It carries over headings,
// tracings, notes, dates and identifiers, but no local field. Cataloguers' notes
// become MARC 21's nonpublic ones.
func ToMARC21(r *Record) (*Record, error) {
	a, err := Interpret(r)
	if err != nil {
		return nil, err
	}
	if a.Format == MARC21 {
		return r.Clone(), nil
	}
	c := marc21Converter{source: r, a: a, out: &Record{}, agency: plain(r.field("801").First('b'))}
	c.addLeader()
	c.addControlFields()
	c.addIdentifiers()
	c.addCodes()
	c.addDates()
	c.addAccessPoints()
	c.addNotes()
	slices.SortStableFunc(c.out.Fields, func(f, g Field) int { return strings.Compare(f.Tag, g.Tag) })
	return c.out, nil
}

// A marc21Converter builds one record, with its fields in any order.
type marc21Converter struct {
	source, out *Record
	a           *Authority
	// agency made the record, and its numbers are that agency's. It may be unknown.
	agency string
}

// add leaves out empty subfields, and a field that has no others.
func (c *marc21Converter) add(tag, indicators string, subfields ...Subfield) {
	subfields = slices.DeleteFunc(subfields, func(s Subfield) bool { return s.Value == "" })
	if len(subfields) > 0 {
		c.out.Fields = append(c.out.Fields, Field{Tag: tag, Ind1: rune(indicators[0]), Ind2: rune(indicators[1]), Subfields: subfields})
	}
}

// recordNumber is how a $0 names another record of the same file.
func (c *marc21Converter) recordNumber(id string) string {
	if id == "" || c.agency == "" {
		return id
	}
	return "(" + c.agency + ")" + id
}

func (c *marc21Converter) addLeader() {
	leader := []byte(marc21Leader)
	switch {
	case c.a.Status == Deleted:
		leader[leaderStatus] = 'd'
	case c.a.Status == Merged:
		leader[leaderStatus] = 'x'
	case c.a.Status == Split:
		leader[leaderStatus] = 's'
	case codesOf(c.source, c.a.Format).status == 'c':
		leader[leaderStatus] = 'c'
	}
	if c.a.Incomplete {
		leader[leaderLevel] = 'o'
	}
	c.out.Leader = string(leader)
}

func (c *marc21Converter) addControlFields() {
	for _, f := range []Field{
		{Tag: "001", Value: c.a.ID},
		{Tag: "003", Value: c.agency},
		{Tag: "005", Value: c.source.field("005").Value},
		{Tag: "008", Value: c.fixedField()},
	} {
		if f.Value != "" {
			c.out.Fields = append(c.out.Fields, f)
		}
	}
}

// fixedField makes 008, with the fill character for what the source does not say.
func (c *marc21Converter) fixedField() string {
	const establishment = 33
	a, general := c.a, c.source.field("100")
	fixed := []byte("|||||||||a|||||||n          || a|a     |")
	if entered := cmp.Or(general.First('a'), c.source.field("801").First('c')); isDigits(entered, 8) {
		copy(fixed, entered[2:8])
	}
	switch {
	case a.Type != AuthorityRecord:
		fixed[fixedKindOfRecord], fixed[establishment] = 'b', 'n'
	case general.First('b') == "c", at(general.First('a'), 8) == 'c':
		fixed[establishment] = 'c' // provisional
	}
	fixed[fixedMainEntryUse] = 'a'
	if a.Type != AuthorityRecord || a.SubjectUse == OnlySubject || a.Entity == Topic || a.Entity == Form {
		fixed[fixedMainEntryUse] = 'b'
	}
	switch {
	case a.Type != AuthorityRecord, a.SubjectUse == NeverSubject:
		fixed[fixedSubjectUse] = 'b'
	case a.SubjectUse != "", a.Entity == Topic, a.Entity == Form:
		fixed[fixedSubjectUse] = 'a'
	}
	switch {
	case a.Undifferentiated:
		fixed[fixedUndifferentiated] = 'b'
	case a.Entity == Person:
		fixed[fixedUndifferentiated] = 'a'
	case a.Entity != NameTitle:
		fixed[fixedUndifferentiated] = 'n'
	}
	return string(fixed)
}

func (c *marc21Converter) addIdentifiers() {
	for _, id := range c.a.Identifiers {
		switch role := roleOf(id.Tag, c.a.Format); {
		case role != "" && role != Preferred: // it goes with its access point
		case id.Tag == "035" && id.Scheme != "isni" && id.Scheme != "orcid" && !isWebAddress(id.Value):
			c.add("035", "  ", Subfield{'a', c.systemNumber(id)})
		case id.Scheme == otherScheme:
			c.add("024", "8 ", Subfield{'a', id.Value})
		default:
			c.add("024", "7 ", Subfield{'a', id.Value}, Subfield{'2', id.Scheme})
		}
	}
	for _, f := range c.source.Fields {
		switch f.Tag {
		case "010":
			if cancelled := renamed(f, "yz zz"); cancelled != nil {
				c.add("024", "7 ", append(cancelled, Subfield{'2', "isni"})...)
			}
		case "035":
			c.add("035", "  ", renamed(f, "zz")...)
		}
	}
}

// systemNumber spells a number as (agency)number, as the source did if it did.
func (c *marc21Converter) systemNumber(id Identifier) string {
	for _, written := range c.source.values("035", 'a') {
		if agency, number := splitAgency(written); number == id.Value && schemeOf(agency) == id.Scheme {
			return written
		}
	}
	if id.Scheme == otherScheme {
		return id.Value
	}
	return "(" + id.Scheme + ")" + id.Value
}

func (c *marc21Converter) addCodes() {
	a := c.a
	c.add("040", "  ", Subfield{'a', c.agency}, Subfield{'b', a.Language},
		Subfield{'e', code(c.source.field("152").First('a'))}, Subfield{'f', marc21SourceCode(a.System)})

	areas := renamed(c.source.field("160"), "aa")
	for _, country := range a.Nationalities {
		if region, err := language.ParseRegion(country); err == nil && region.IsCountry() {
			areas = append(areas, Subfield{'c', strings.ToLower(region.String())})
		}
	}
	c.add("043", "  ", areas...)
	for _, category := range a.Categories {
		c.add("072", " 7", Subfield{'a', category}, Subfield{'2', categoryScheme})
	}
	c.add("375", "  ", Subfield{'a', string(a.Sex)})
	var languages []Subfield
	for _, l := range a.Languages {
		languages = append(languages, Subfield{'a', l})
	}
	c.add("377", "  ", languages...)

	for _, f := range c.source.Fields {
		switch {
		case f.Tag == "123":
			coordinates := renamed(f, "dd ee ff gg")
			for i := range coordinates {
				coordinates[i].Value = strings.ToUpper(coordinates[i].Value)
			}
			c.add("034", "  ", coordinates...)
		case f.Tag == "675":
			c.add("080", "  ", renamed(f, "aa v2")...)
		case f.Tag == "676":
			c.add("083", "04", renamed(f, "aa bb v2")...)
		case f.Tag == "686" && f.First('2') != categoryScheme:
			c.add("065", "  ", renamed(f, "aa bb 22")...)
		}
	}
}

func (c *marc21Converter) addDates() {
	if c.a.Birth.Year == "" && c.a.Death.Year == "" {
		return
	}
	start, end := 's', 't'
	switch c.a.Entity {
	case Person:
		start, end = 'f', 'g'
	case Title, NameTitle, ConventionalTitle:
		start, end = 'k', 'l'
	}
	c.add("046", "  ", Subfield{start, c.a.Birth.edtf()}, Subfield{end, c.a.Death.edtf()}, Subfield{'2', "edtf"})
}

// edtf is the inverse of [parseEDTF].
func (d Date) edtf() string {
	text := strings.ReplaceAll(d.Year, "?", "X")
	if n, err := strconv.Atoi(d.Year); d.BCE && err == nil {
		text = fmt.Sprintf("%04d", n-1) // ISO 8601 counts a year zero
	}
	if d.BCE {
		text = "-" + text
	}
	for _, n := range [...]int{d.Month, d.Day} {
		if n > 0 {
			text += fmt.Sprintf("-%02d", n)
		}
	}
	if d.Uncertain {
		text += "?"
	}
	return text
}

// marc21Notes gives each note's tag in MARC 21, and the pairs of subfield codes.
// Public notes that are not here become 680.
var marc21Notes = map[string]struct{ tag, codes string }{
	"305": {"663", "aa bb za"},
	"310": {"664", "aa bb za"},
	"320": {"666", "aa"},
	"340": {"678", "aa ba ca da fa"},
	"810": {"670", "aa bb uu"},
	"815": {"675", "aa"},
	"820": {"667", "aa"},
	"825": {"681", "ai"},
	"830": {"667", "aa"},
	"835": {"667", "aa ba da"},
	"836": {"688", "ba da"},
}

func (c *marc21Converter) addNotes() {
	isSubject := c.a.Entity == Topic || c.a.Entity == Form
	for _, f := range c.source.Fields {
		note, listed := marc21Notes[f.Tag]
		switch {
		case f.Tag == "305" && (f.Ind1 == '1' || isSubject):
			c.add("360", "  ", renamed(f, "ai ba zi")...)
		case f.Tag == "310" && (f.Ind1 == '1' || isSubject):
			c.add("260", "  ", renamed(f, "ai ba zi")...)
		case note.tag == "667", note.tag == "688": // whose $a does not repeat
			c.add(note.tag, "  ", Subfield{'a', joined(renamed(f, note.codes))})
		case listed:
			c.add(note.tag, "  ", renamed(f, note.codes)...)
		case at(f.Tag, 0) == '3':
			c.add("680", "  ", renamed(f, "ai bi")...)
		case f.Tag == "856":
			c.add("856", "4 ", renamed(f, "uu xx zz")...)
		}
	}
	var successors []Subfield
	for _, id := range c.a.Successors {
		successors = append(successors, Subfield{'0', c.recordNumber(id)})
	}
	c.add("682", "  ", successors...)
}

// renamed picks subfields by pairs of an old and a new code, such as "ai ba".
func renamed(f Field, pairs string) (subfields []Subfield) {
	for _, s := range f.Subfields {
		if to := newCode(pairs, s.Code); to != 0 && !isBlank(plain(s.Value)) {
			subfields = append(subfields, Subfield{to, plain(s.Value)})
		}
	}
	return subfields
}

// newCode looks a code up in pairs such as "ai ba", and is 0 if it is not there.
func newCode(pairs string, old rune) rune {
	for pair := range strings.FieldsSeq(pairs) {
		if rune(pair[0]) == old {
			return rune(pair[1])
		}
	}
	return 0
}

func joined(subfields []Subfield) string {
	values := make([]string, len(subfields))
	for i, s := range subfields {
		values[i] = s.Value
	}
	return strings.Join(values, "; ")
}
