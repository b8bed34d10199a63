package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// checkWhole applies the manual's rules that span the fields of a record.
func (c *checker) checkWhole() {
	c.requireField("000", "the system field, with the id in $x, is mandatory")
	c.requireField("001", "the record header is mandatory")
	c.requireField("100", "general processing data is mandatory")

	header, _ := c.field("001")
	c.checkHeadings(header.First('c'))
	if !header.IsControl() {
		c.checkStatus(header)
		c.checkType(header.First('b'))
	}
	c.checkDateOrder()

	rules, _ := c.field("152")
	if _, person := c.field("200"); person && rules.First('b') == "sgc" && header.First('b') == "x" {
		c.requireField("120", "coded data is mandatory for a personal name in SGC")
	}
}

func (c *checker) requireField(tag, message string) {
	if _, ok := c.field(tag); !ok {
		c.report(tag, ruleMissingField, message)
	}
}

func (c *checker) forbidField(tag, message string) {
	if _, ok := c.field(tag); ok {
		c.report(tag, ruleMisplacedField, message)
	}
}

// checkHeadings wants one 2XX of the kind that 001 $c names, or one for each script.
func (c *checker) checkHeadings(entityCode string) {
	var first *comarc.Field
	var scripts []string
	for i := range c.record.Fields {
		f := &c.record.Fields[i]
		kind := slices.Index(headingTags[:], f.Tag)
		switch script := f.First('7'); {
		case kind < 0:
		case first == nil:
			first = f
			if want := comarc.Entities()[kind].Code(); entityCode != "" && entityCode != want && entityCode != string(fill) {
				c.report("001", ruleInconsistent, fmt.Sprintf("$c is %q, but a heading in %s needs %q", entityCode, f.Tag, want))
			}
		case f.Tag != first.Tag:
			c.report(f.Tag, ruleRepeatedField, "the record already has a heading in "+first.Tag)
		case script == "" || first.First('7') == "" || script == first.First('7') || slices.Contains(scripts, script):
			c.report(f.Tag, ruleRepeatedField, "a heading repeats only for another script, and each needs its $7")
		default:
			scripts = append(scripts, script)
		}
	}
}

func (c *checker) checkStatus(header comarc.Field) {
	status, successors := header.First('a'), header.First('x')
	switch {
	case status == "d" && successors == "":
		c.report("001", ruleMissingSubfield, "a deleted record needs the id of its replacement in $x")
	case status == "r" && !strings.Contains(successors, ","):
		c.report("001", ruleMissingSubfield, "a split record needs two or more ids in $x")
	case status != "d" && status != "r" && successors != "":
		c.report("001", ruleInconsistent, "only a deleted or split record has a replacement in $x")
	}
	if status == "d" || status == "r" {
		return // it may keep the 836 of an earlier merge
	}
	c.forbidField("835", "only a deleted or split record has this field")
}

func (c *checker) checkType(recordType string) {
	switch recordType {
	case "x":
	case "y":
		c.requireField("310", "a reference record needs its textual reference")
	case "z":
		c.requireField("320", "a general explanatory record needs its note")
	default:
		return
	}
	if recordType != "x" {
		c.forbidField("305", "only an authority record has this field")
	}
	if recordType != "y" {
		c.forbidField("310", "only a reference record has this field")
	}
	if recordType != "z" {
		c.forbidField("320", "only a general explanatory record has this field")
	}
	general, _ := c.field("100")
	if status := general.First('b'); status != "" && status != string(fill) && (status == "x") == (recordType == "x") {
		c.report("100", ruleInconsistent, "$b is x in reference and explanatory records, and only there")
	}
}

func (c *checker) checkDateOrder() {
	start, _ := c.field("190")
	end, _ := c.field("191")
	from, to := start.First('a'), end.First('a')
	if !matches(from, "9999") || !matches(to, "9999") {
		return
	}
	startBCE, endBCE := start.Ind2 == '0', end.Ind2 == '0'
	if endBCE && (!startBCE || to > from) || !endBCE && !startBCE && to < from {
		c.report("191", ruleDate, "the end is before the start in 190")
	}
}
