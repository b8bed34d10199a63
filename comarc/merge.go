package comarc

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Merge returns both records as they are after gone has been merged into survivor.
//
// The survivor gains, without repeats, the other's heading as a variant, its
// tracings, identifiers and notes, and the coded data that it lacked; links
// between the two are dropped. It notes the replaced heading in 836 (MARC 21: the
// old id in 035 $z). The other is marked as replaced and names the survivor in
// 001 $x and 835 (UNIMARC: 835; MARC 21: 682).
func Merge(survivor, gone *Record, when time.Time) (newSurvivor, newGone *Record, err error) {
	stays, err := Interpret(survivor)
	if err != nil {
		return nil, nil, fmt.Errorf("the record that stays: %w", err)
	}
	goes, err := Interpret(gone)
	if err != nil {
		return nil, nil, fmt.Errorf("the record that goes: %w", err)
	}
	switch {
	case stays.ID == goes.ID:
		return nil, nil, errors.New("a record cannot be merged into itself")
	case stays.Status != Live || goes.Status != Live:
		return nil, nil, errors.New("a deleted, merged or split record cannot be merged")
	case stays.Format != goes.Format:
		return nil, nil, fmt.Errorf("the records are in different formats, %s and %s", stays.Format, goes.Format)
	case stays.Type != goes.Type:
		return nil, nil, fmt.Errorf("the records are of different types, %s and %s", stays.Type, goes.Type)
	}

	m := merger{record: survivor.Clone(), format: stays.Format, agency: survivor.field("003").Value}
	m.record.Fields = slices.DeleteFunc(m.record.Fields, func(f Field) bool { return m.linksTo(f, goes.ID) })
	for _, f := range gone.Clone().Fields {
		if !m.linksTo(f, stays.ID) {
			m.adopt(f)
		}
	}
	newGone = gone.Clone()
	m.noteReplacement(newGone, stays, goes, when)
	return m.record, newGone, nil
}

// A merger builds the surviving record.
type merger struct {
	record *Record
	format Format
	// agency is the 003 that MARC 21's links are relative to.
	agency string
}

func (m *merger) linksTo(f Field, id string) bool {
	if role := roleOf(f.Tag, m.format); role != Related && role != OtherLanguage || f.First('2') != "" {
		return false
	}
	return slices.ContainsFunc(f.Subfields, func(s Subfield) bool {
		if m.format == MARC21 {
			return s.Code == '0' && localID(s.Value, m.agency) == id
		}
		number := strings.TrimSpace(s.Value)
		return s.Code == '3' && (number == id || bnfRecordID(number) == id)
	})
}

// A mergeRule says what becomes of a field of the record that goes.
type mergeRule uint8

const (
	// addField adds the field unless the survivor has its equal.
	addField mergeRule = iota
	// leaveBehind is for fields that describe the record and not the entity.
	leaveBehind
	// fillGap is for fields that do not repeat: the survivor's stands.
	fillGap
	// joinLists is for fields that do not repeat, but whose $a does.
	joinLists
)

func (m *merger) ruleFor(f Field) mergeRule {
	if m.format == MARC21 {
		switch f.Tag {
		case "040", "682", "999":
			return leaveBehind
		case "010", "042", "043", "663", "664", "665", "666", "675":
			return fillGap
		}
	} else {
		switch f.Tag {
		case "100", "801", "835", "999":
			return leaveBehind
		case "101", "102", "160", "815", "911":
			return joinLists
		case "010", "103", "106", "120", "150", "152", "154", "180", "190", "191", "192", "992":
			return fillGap
		}
	}
	if strings.HasPrefix(f.Tag, "00") {
		return leaveBehind
	}
	return addField
}

func (m *merger) adopt(f Field) {
	if role := roleOf(f.Tag, m.format); role != "" {
		m.adoptAccessPoint(f, role)
		return
	}
	rule, i := m.ruleFor(f), m.record.index(f.Tag)
	switch {
	case rule == leaveBehind:
	case rule == addField, i < 0:
		m.add(f)
	case rule == joinLists:
		joinList(&m.record.Fields[i], f)
	case f.Tag == "010":
		m.keepSecondNumber(&m.record.Fields[i], f.First('a'))
	case f.Tag == "190", f.Tag == "191":
		// A full date improves on its bare year.
		if own := &m.record.Fields[i]; own.First('a') == f.First('a') && own.First('b') == "" && f.First('b') != "" {
			*own = f
		}
	}
}

func (m *merger) add(f Field) {
	if !slices.ContainsFunc(m.record.Fields, f.equal) {
		m.record.insert(f)
	}
}

// joinList adds each $a that own lacks. In 102 it brings its region along.
func joinList(own *Field, other Field) {
	added := false
	for _, s := range other.Subfields {
		if s.Code == 'a' {
			added = !slices.Contains(own.Subfields, s)
		}
		if added && (s.Code == 'a' || other.Tag == "102") {
			own.Subfields = append(own.Subfields, s)
		}
	}
}

// keepSecondNumber finds a place for the other record's 010, which does not repeat.
func (m *merger) keepSecondNumber(own *Field, number string) {
	switch {
	case number == "" || number == own.First('a'):
	case own.First('a') == "":
		own.set('a', number)
	case m.format == MARC21:
		own.Subfields = append(own.Subfields, Subfield{'z', number})
	default:
		m.add(otherIdentifier("isni", number))
	}
}

func (m *merger) adoptAccessPoint(f Field, role Role) {
	if role == Preferred {
		if f.Tag == "200" {
			m.keepResearcherCode(f.First('r'))
			f.remove('r')
		}
		if f.Tag == "250" {
			m.keepCategories(f)
			f.remove('n', 'm')
		}
		f.Tag, role = "4"+f.Tag[1:], Variant
	}
	text := headingText(f, kindOf(f.Tag, m.format))
	repeats := func(own Field) bool {
		ownRole := roleOf(own.Tag, m.format)
		return (ownRole == role || ownRole == Preferred && role == Variant) &&
			own.First('2') == f.First('2') && (own.First('3') == f.First('3') || f.First('3') == "") &&
			headingText(own, kindOf(own.Tag, m.format)) == text
	}
	if text != "" && !slices.ContainsFunc(m.record.Fields, repeats) {
		m.record.insert(f)
	}
}

func (m *merger) keepResearcherCode(code string) {
	heading := &m.record.Fields[headingIndex(m.record, m.format)]
	switch own := heading.First('r'); {
	case code == "" || code == own:
	case own == "" && heading.Tag == "200":
		heading.set('r', code)
	default:
		m.add(otherIdentifier("researcher", code))
	}
}

func (m *merger) keepCategories(from Field) {
	heading := &m.record.Fields[headingIndex(m.record, m.format)]
	if heading.Tag != "250" || heading.First('n')+heading.First('m') != "" {
		return
	}
	categories := slices.DeleteFunc(slices.Clone(from.Subfields), func(s Subfield) bool { return s.Code != 'n' && s.Code != 'm' })
	heading.Subfields = append(categories, heading.Subfields...)
}

// noteReplacement records the merge in both records.
func (m *merger) noteReplacement(gone *Record, stays, goes *Authority, when time.Time) {
	date := Subfield{'d', when.Format("20060102")}
	replacement := Subfield{'b', stays.Heading()}
	switch m.format {
	case COMARC:
		gone.setStatus(COMARC, 'd')
		gone.header().set('x', stays.ID)
		gone.insert(dataField("835", replacement, date))
	case UNIMARC:
		gone.setStatus(UNIMARC, 'd')
		gone.insert(dataField("835", Subfield{'3', stays.ID}, replacement, date))
	case MARC21:
		gone.setStatus(MARC21, 'x')
		gone.Fields = slices.DeleteFunc(gone.Fields, func(f Field) bool { return f.Tag == "682" })
		gone.insert(dataField("682", Subfield{'i', "Replaced by"}, Subfield{'a', stays.Heading()},
			Subfield{'0', withAgency(gone, stays.ID)}))
	}
	if m.format == MARC21 {
		m.add(dataField("035", Subfield{'z', withAgency(gone, goes.ID)}))
	} else {
		m.add(dataField("836", Subfield{'b', goes.Heading()}, date))
	}
	m.record.setStatus(m.format, 'c')
	for _, r := range []*Record{m.record, gone} {
		if i := r.index("005"); i >= 0 && r.Fields[i].IsControl() {
			r.Fields[i].Value = when.Format("20060102150405.0")
		}
	}
}

// withAgency spells an id in r's file as MARC 21 does: (agency)id.
func withAgency(r *Record, id string) string {
	if agency := strings.TrimSpace(r.field("003").Value); agency != "" {
		return "(" + agency + ")" + id
	}
	return id
}
