package comarc

import (
	"bytes"
	"iter"
	"slices"
	"strings"
)

// shown yields the subfields that make up a field's heading, each with its rule.
func shown(f Field, k *kind) iter.Seq2[rule, string] {
	return func(yield func(rule, string) bool) {
		current := k.layout
		for _, s := range f.Subfields {
			switch {
			case s.Code == '1' && k.layout == nameAndTitle:
				// UNIMARC may embed whole fields: $1 has their tag and indicators.
				if embedded := unimarcKind(s.Value[:min(3, len(s.Value))]); embedded != nil {
					current = embedded.layout
				}
			case s.Code == 't' && k.title != nil:
				current = k.title
			}
			if r := current.rule(s.Code); r.before != hidden && !yield(r, s.Value) {
				return
			}
		}
	}
}

func hasText(f Field, k *kind) bool {
	for _, value := range shown(f, k) {
		if !isBlank(plain(value)) {
			return true
		}
	}
	return false
}

// A composer joins subfields into headings. It generates the punctuation that
// COMARC leaves out, and never doubles what a record brings with it.
type composer struct {
	text []byte
	// parts holds those of all the record's headings, in one allocation.
	parts []Part
	// first is the index of the current heading's first part.
	first int
	// inBrackets is set while a generated bracket is open.
	inBrackets bool
}

// compose returns the field's heading and its parts; "" if it has no text.
func (c *composer) compose(f Field, k *kind) (string, []Part) {
	c.text, c.first, c.inBrackets = c.text[:0], len(c.parts), false
	hasForenames := k.layout == personalName && f.First('b') != ""
	for r, value := range shown(f, k) {
		r.whole = r.whole && !hasForenames
		c.add(r, value)
	}
	c.closeBrackets()
	c.trimEnd()
	return string(c.text), slices.Clip(c.parts[c.first:])
}

func (c *composer) add(r rule, value string) {
	text, skipped := tidy(value)
	if isBlank(text) {
		return
	}
	if len(c.text) == 0 {
		r.part = EntryElement
	} else {
		c.punctuate(r.before, text)
		if r.part == EntryElement {
			r.part = Subordinate
		}
	}
	start, first := len(c.text), len(c.parts)
	c.text = append(c.text, text...)
	c.divide(r, Span{start, len(c.text)})
	if len(skipped) == 1 && skipped[0] == (Span{0, len(text)}) && start == 0 {
		return // something has to be filed on
	}
	for _, s := range skipped {
		c.markNonSorting(first, Span{start + s.Start, start + s.End})
	}
}

// punctuate writes what belongs between the text so far and the next subfield.
func (c *composer) punctuate(p punctuation, next string) {
	if p != brackets || next[0] == '(' {
		c.closeBrackets()
	}
	last := c.text[len(c.text)-1]
	parted := isSeparator(last)
	switch {
	case next[0] == ',' || next[0] == '.' && at(next, 1) == ' ':
		c.trimEnd()
	case p == dash:
		c.trimEnd()
		if bytes.HasSuffix(c.text, []byte("--")) || strings.HasPrefix(next, "--") {
			c.write(" ")
		} else {
			c.write(" -- ")
		}
	case next[0] == '(', isSeparator(next[0]), p == space:
		c.write(" ")
	case p == brackets && !c.inBrackets && depth(c.text) <= 0:
		c.trimEnd()
		c.write(" (")
		c.inBrackets = true
	case parted, p == stop && strings.IndexByte(".?!-", last) >= 0:
		c.write(" ")
	case p == brackets:
		c.write(" : ")
	case p == comma:
		c.write(", ")
	case p == semicolon:
		c.write("; ")
	default:
		c.write(". ")
	}
}

func (c *composer) write(s string) { c.text = append(c.text, s...) }

func (c *composer) closeBrackets() {
	if c.inBrackets && depth(c.text) > 0 {
		c.trimEnd()
		c.write(")")
	}
	c.inBrackets = false
}

// trimEnd drops separators that the record put before something we do not show.
func (c *composer) trimEnd() {
	for len(c.text) > 0 && isSeparator(c.text[len(c.text)-1]) {
		c.text = c.text[:len(c.text)-1]
	}
}

// depth counts the brackets that text leaves open.
func depth(text []byte) int {
	return bytes.Count(text, []byte("(")) - bytes.Count(text, []byte(")"))
}

// divide records the parts of one subfield: its name, and any additions that
// were typed into it.
func (c *composer) divide(r rule, s Span) {
	s = c.trim(s)
	if r.part == Qualifier || r.part == Dates {
		c.addPart(r.part, c.unbracket(s))
		return
	}
	var ending, dates Span
	if open := bracketedEnding(c.text[s.Start:s.End]); open > 0 || open == 0 && r.part != EntryElement {
		ending = c.unbracket(Span{s.Start + open, s.End})
		s.End = s.Start + open
	}
	if r.whole {
		name := c.text[s.Start:s.End]
		if i := bytes.LastIndex(name, []byte(", ")); i > 0 && looksLikeDates(name[i+2:]) {
			dates, s.End, name = Span{s.Start + i + 2, s.End}, s.Start+i, name[:i]
		}
		if i := bytes.IndexByte(name, ','); i > 0 {
			c.addPart(r.part, Span{s.Start, s.Start + i})
			r.part, s.Start = Forenames, s.Start+i+1
		}
	}
	c.addPart(r.part, s)
	c.addPart(Dates, dates)
	if looksLikeDates(c.text[ending.Start:ending.End]) {
		c.addPart(Dates, ending)
	} else {
		c.addPart(Qualifier, ending)
	}
}

func (c *composer) addPart(kind PartKind, s Span) {
	if s = c.trim(s); s.Start < s.End {
		c.parts = append(c.parts, Part{kind, s})
	}
}

func (c *composer) trim(s Span) Span {
	for s.Start < s.End && isSeparator(c.text[s.Start]) {
		s.Start++
	}
	for s.Start < s.End && isSeparator(c.text[s.End-1]) {
		s.End--
	}
	return s
}

// unbracket leaves out brackets that enclose the span, or open or close a run of parts.
func (c *composer) unbracket(s Span) Span {
	text := c.text[s.Start:s.End]
	if bytes.HasSuffix(text, []byte(").")) {
		text = text[:len(text)-1]
	}
	if bracketedEnding(text) == 0 {
		text, s.Start = text[1:], s.Start+1
	}
	if depth(text) < 0 && text[len(text)-1] == ')' {
		s.End = s.Start + len(text) - 1
	}
	return s
}

// bracketedEnding finds the bracket that opens the end of text, or is -1. That
// bracket may stay open, for a later subfield to close.
func bracketedEnding(text []byte) int {
	if bytes.IndexByte(text, '(') < 0 {
		return -1
	}
	text = bytes.TrimSuffix(text, []byte("."))
	level, open := 0, -1
	for i, b := range text {
		switch {
		case b == '(' && level == 0:
			level, open = 1, i
		case b == '(':
			level++
		case b == ')' && level > 0:
			level--
		}
	}
	if level == 0 && text[len(text)-1] != ')' || open > 0 && text[open-1] != ' ' {
		return -1
	}
	return open
}

// looksLikeDates reports whether text is a year or a span of years, and nothing else.
func looksLikeDates(text []byte) bool {
	digits := 0
	for _, r := range string(text) {
		switch {
		case '0' <= r && r <= '9':
			digits++
		case !strings.ContainsRune("-–.? ", r):
			return false
		}
	}
	return digits >= 3 || digits == 2 && bytes.Contains(text, []byte(".."))
}

// markNonSorting cuts a span out of the parts from index first on.
func (c *composer) markNonSorting(first int, skip Span) {
	whole := slices.Clone(c.parts[first:])
	c.parts = c.parts[:first]
	for _, p := range whole {
		c.addPart(p.Kind, Span{p.Start, min(p.End, skip.Start)})
		c.addPart(NonSorting, Span{max(p.Start, skip.Start), min(p.End, skip.End)})
		c.addPart(p.Kind, Span{max(p.Start, skip.End), p.End})
	}
}
