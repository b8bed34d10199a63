package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// Record returns the breaches in one record. A COMARC/A record is held to the
// manual. In UNIMARC/A and MARC 21, whose national practices differ, only check
// digits and the number of headings are checked. A record that cannot be used
// at all has that as its one finding.
func Record(r *comarc.Record) []Finding {
	id, err := comarc.Identify(r)
	if err != nil {
		return []Finding{{ID: r.ID(), Rule: ruleUnusable, Message: err.Error()}}
	}
	c := checker{record: r, id: id}
	format := r.Format()
	if format == comarc.COMARC && !c.isBareDeletion() {
		for i := range r.Fields {
			c.checkField(i)
		}
		c.checkWhole()
	}
	if format == comarc.MARC21 {
		c.checkSingleHeading()
	}
	for i := range r.Fields {
		c.checkIdentifier(&r.Fields[i], format)
	}
	return c.findings
}

type checker struct {
	record   *comarc.Record
	id       string
	findings []Finding
}

func (c *checker) report(tag, rule, message string) {
	c.findings = append(c.findings, Finding{ID: c.id, Tag: tag, Rule: rule, Message: message})
}

// field returns the first field with the tag, and whether there is one.
func (c *checker) field(tag string) (comarc.Field, bool) {
	for i := range c.record.Fields {
		if c.record.Fields[i].Tag == tag {
			return c.record.Fields[i], true
		}
	}
	return comarc.Field{}, false
}

// isBareDeletion reports whether the record is only a notice that an id is gone.
func (c *checker) isBareDeletion() bool {
	return !slices.ContainsFunc(c.record.Fields, func(f comarc.Field) bool { return f.Tag > "001" })
}

func (c *checker) checkField(i int) {
	f := &c.record.Fields[i]
	d := definitions[f.Tag]
	switch {
	case f.Tag == "000", f.Tag == "001" && f.IsControl():
		return // how these travel outside COBISS is not laid down
	case d == nil:
		c.report(f.Tag, ruleUnknownField, "the field is not defined in COMARC/A")
		return
	case len(f.Subfields) == 0:
		c.report(f.Tag, ruleMissingSubfield, "the field has no subfields")
		return
	}
	if !d.repeatable && slices.ContainsFunc(c.record.Fields[:i], func(g comarc.Field) bool { return g.Tag == f.Tag }) {
		c.report(f.Tag, ruleRepeatedField, "the field is not repeatable")
	}
	c.checkIndicator(f.Tag, "first", f.Ind1, d.ind1)
	c.checkIndicator(f.Tag, "second", f.Ind2, d.ind2)
	c.checkSubfields(f, d)
	c.checkAgreement(f)
}

// fill stands for an indicator or a code that could not be determined.
const fill = '|'

func (c *checker) checkIndicator(tag, which string, value rune, allowed string) {
	if value == 0 {
		value = ' '
	}
	if value == fill || strings.ContainsRune(allowed, value) {
		return
	}
	name := strings.NewReplacer(" ", "blank")
	c.report(tag, ruleIndicator, fmt.Sprintf("the %s indicator is %s, and should be %s",
		which, name.Replace(string(value)), name.Replace(strings.Join(strings.Split(allowed, ""), "/"))))
}

func (c *checker) checkSubfields(f *comarc.Field, d *definition) {
	var seen, reported uint64 // a bit for each code in d.subfields
	for _, s := range f.Subfields {
		place := strings.IndexRune(d.subfields, s.Code)
		if place < 0 {
			c.report(f.Tag, ruleUnknownSubfield, fmt.Sprintf("$%c is not defined in this field", s.Code))
			continue
		}
		bit := uint64(1) << place
		if seen&^reported&bit != 0 && !strings.ContainsRune(d.repeating, s.Code) {
			c.report(f.Tag, ruleRepeatedSubfield, fmt.Sprintf("$%c is not repeatable", s.Code))
			reported |= bit
		}
		seen |= bit
		if strings.TrimSpace(s.Value) == "" {
			c.report(f.Tag, ruleEmptySubfield, fmt.Sprintf("$%c is empty", s.Code))
		} else if strings.Trim(s.Value, string(fill)) != "" {
			c.checkValue(f.Tag, s)
		}
	}
	for _, code := range d.mandatory {
		if seen&(1<<strings.IndexRune(d.subfields, code)) == 0 {
			c.report(f.Tag, ruleMissingSubfield, fmt.Sprintf("$%c is mandatory", code))
		}
	}
}

// checkAgreement applies the rules that tie a field's subfields and indicators together.
func (c *checker) checkAgreement(f *comarc.Field) {
	has := func(code rune) bool { return f.First(code) != "" }
	require := func(holds bool, message string) {
		if !holds {
			c.report(f.Tag, ruleInconsistent, message)
		}
	}
	switch f.Tag {
	case "010":
		require(has('a') || !has('z'), "$z needs the valid ISNI in $a")
	case "017":
		require(has('2') == (f.Ind1 == '7'), "$2 goes with first indicator 7, and only with it")
	case "102":
		for i, s := range f.Subfields {
			require(s.Code != 'b' || i > 0 && f.Subfields[i-1].Code == 'a', "a region in $b must directly follow its country in $a")
		}
	case "190", "191":
		require(has('b') || !has('c'), "a day in $c needs a month in $b")
	case "200", "400", "500", "700":
		require(!has('b') || f.Ind2 != '0', "$b needs second indicator 1")
		require(!has('d') || f.Ind2 != '1', "$d needs second indicator 0")
	case "250":
		require(!has('m') || strings.HasPrefix(f.First('m'), f.First('n')), "the subcategory in $m is not of the category in $n")
	}
}

func (c *checker) checkSingleHeading() {
	seen := false
	for _, f := range c.record.Fields {
		if !strings.HasPrefix(f.Tag, "1") {
			continue
		}
		if seen {
			c.report(f.Tag, ruleRepeatedField, "a MARC 21 record has only one 1XX")
		}
		seen = true
	}
}
