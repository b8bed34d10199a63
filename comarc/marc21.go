package comarc

import (
	"slices"
	"strings"
)

// Positions in MARC 21's field 008.
const (
	fixedKindOfRecord     = 9
	fixedMainEntryUse     = 14
	fixedSubjectUse       = 15
	fixedUndifferentiated = 32
)

// readMARC21 reads the coded fields of a MARC 21 authority record.
func (a *Authority) readMARC21(r *Record) {
	a.Incomplete = codesOf(r, MARC21).level == 'o'
	for i := range r.Fields {
		switch f := &r.Fields[i]; f.Tag {
		case "008":
			a.readFixedField(f.Value)
		case "010":
			a.addIdentifier(f.Tag, "lc", f.First('a'))
			if strings.HasPrefix(f.First('a'), "sh") {
				a.System = "lc"
			}
		case "024":
			a.addIdentifier(f.Tag, f.First('2'), f.First('a'))
			a.addURI(f.Tag, f.First('1'))
		case "035":
			a.addIdentifier(f.Tag, "", f.First('a'))
		case "040":
			a.Language = languageCode(f.First('b'))
			if system := schemeOf(f.First('f')); system != "" {
				a.System = system
			}
		case "046":
			a.read046(f, r.index("100") >= 0 && r.field("100").First('t') == "")
		case "375":
			a.Sex = marc21Sex(f.First('a'))
		case "377":
			a.Languages = appendCodes(a.Languages, f, 'a')
		case "548":
			a.read548(f)
		case "666":
			a.Type = ExplanatoryRecord
		}
	}
}

func (a *Authority) readFixedField(fixed string) {
	if strings.IndexByte("bcg", at(fixed, fixedKindOfRecord)) >= 0 {
		a.Type = ReferenceRecord
	}
	a.Undifferentiated = at(fixed, fixedUndifferentiated) == 'b'
	switch subject := at(fixed, fixedSubjectUse); {
	case subject == 'b':
		a.SubjectUse = NeverSubject
	case subject == 'a' && at(fixed, fixedMainEntryUse) == 'b':
		a.SubjectUse = OnlySubject
	case subject == 'a':
		a.SubjectUse = AlsoSubject
	}
}

// read046 takes birth and death, or the start and end of anything but a person,
// whose other dates are those of activity.
func (a *Authority) read046(f *Field, person bool) {
	for _, s := range f.Subfields {
		switch {
		case s.Code == 'f', !person && strings.ContainsRune("kqs", s.Code):
			a.Birth = a.Birth.completedBy(parseEDTF(s.Value))
		case s.Code == 'g', !person && strings.ContainsRune("lrt", s.Code):
			a.Death = a.Death.completedBy(parseEDTF(s.Value))
		}
	}
}

// read548 takes the GND's dates of life (datl, datx), existence (datb) and creation (dats).
func (a *Authority) read548(f *Field) {
	switch f.First('4') {
	case "datl", "datx", "datb", "dats":
		birth, death := parseLifeDates(f.First('a'))
		a.Birth, a.Death = a.Birth.completedBy(birth), a.Death.completedBy(death)
	}
}

func marc21Sex(term string) Sex {
	switch code(term) {
	case "1", "male", "males", "men":
		return Male
	case "2", "female", "females", "women":
		return Female
	}
	return ""
}

func (a *Authority) addMARC21AccessPoint(c *composer, r *Record, f Field, role Role) {
	if f.Tag == "880" {
		// The same field in another script; $6 opens with its tag.
		f.Tag, _, _ = strings.Cut(f.First('6'), "-")
		if role = roleOf(f.Tag, MARC21); role == Preferred {
			role = OtherLanguage
		}
	}
	switch {
	case role == "", f.Tag == "548" && strings.HasPrefix(f.First('4'), "dat"):
		return
	case marc21Kind(f.Tag).layout == bilingualTerm:
		a.addBilingualTerm(c, f, role)
		return
	case f.Tag[1:] == "30" && f.Tag != "730" && '1' <= f.Ind2 && f.Ind2 <= '9':
		f.Subfields = slices.Clone(f.Subfields)
		f.set('a', withNonFiling(f.First('a'), int(f.Ind2-'0')))
	}
	p := a.addAccessPoint(c, f, role)
	if p == nil {
		return
	}
	p.Entity = marc21Entity(f, p.Entity)
	if role == Preferred {
		return
	}
	p.readMARC21Relation(f)
	p.readMARC21Link(f, r.field("003").Value)
	// The GND records a person's profession and birthplace as 5XX. They are
	// facts about the person, and nobody is referred from them.
	if heading := a.AccessPoints[0]; role == Related && f.First('4') != "" && heading.Entity == Person {
		p.Suppressed = p.Suppressed || p.Entity == Place || p.Entity == Topic
	}
}

// addBilingualTerm makes an access point of each language's term in an X03.
func (a *Authority) addBilingualTerm(c *composer, f Field, role Role) {
	previous := ""
	for _, s := range f.Subfields {
		if plain(s.Value) == previous {
			continue
		}
		p := a.addAccessPoint(c, Field{Tag: f.Tag, Subfields: []Subfield{s}}, role)
		if p == nil {
			continue
		}
		previous = p.Text
		switch role {
		case Preferred:
			role = OtherLanguage
		case Related:
			return // one link is enough
		}
	}
}

// marc21Entity tells apart the kinds of heading that share a tag.
func marc21Entity(f Field, byTag Entity) Entity {
	titled := marc21Kind(f.Tag).title != nil && f.First('t') != ""
	switch {
	case titled && f.Tag[1:] == "10" && f.Ind1 == '1':
		return ConventionalTitle
	case titled:
		return NameTitle
	case byTag == Person && f.Ind1 == '3':
		return Family
	}
	return byTag
}

// readMARC21Relation reads $w, which has the relation first and the reference
// display fourth, and the designators in $i and $4.
func (p *AccessPoint) readMARC21Relation(f Field) {
	if p.Role == OtherLanguage {
		return // its $w means something else
	}
	control := f.First('w')
	p.Suppressed = len(control) <= 4 && strings.IndexByte("abcd", at(control, 3)) >= 0
	switch at(control, 0) {
	case 'a', 'b', 'd', 'g', 'h':
		p.Relation = Relation(control[:1])
	case 't':
		p.Relation = "xxxq"
	case 'i':
		p.Instruction = plain(f.First('i'))
	default:
		if p.Relation = designatedRelation(f.First('4')); p.Relation == "" {
			p.Relation = designatedRelation(f.First('i'))
		}
	}
}

// designatedRelation maps RDA's relationship designators and the GND's codes.
func designatedRelation(designator string) Relation {
	switch strings.ToLower(strings.Trim(designator, " :")) {
	case "predecessor", "predecessor of split", "component of merger", "nafr", "vorg":
		return "a"
	case "successor", "product of split", "product of merger", "nasp", "nach":
		return "b"
	case "abku":
		return "d"
	case "alternate identity", "pseu":
		return "e"
	case "real identity", "nawi":
		return "f"
	case "obal", "obge", "obin", "obpa":
		return Broader
	case "vbal":
		return RelatedTerm
	case "descendant family":
		return "xxxc"
	case "spouse":
		return "xxxe"
	case "parent":
		return "xxxg"
	case "child":
		return "xxxh"
	case "sibling":
		return "xxxj"
	case "member", "family member":
		return "xxxk"
	case "corporate body", "family", "affi":
		return "xxxl"
	case "founder", "grue":
		return "xxxm"
	case "founded corporate body", "founded corporate body of person":
		return "xxxn"
	case "hierarchical subordinate":
		return "xxxp"
	case "hierarchical superior", "adue":
		return "xxxq"
	}
	return ""
}

// readMARC21Link reads $0, as a link within the file of the agency or, in a
// 7XX, as a number in the vocabulary that $2 or the indicator names.
func (p *AccessPoint) readMARC21Link(f Field, agency string) {
	if p.Role == OtherLanguage {
		p.System = marc21Vocabulary(f)
	}
	for _, s := range f.Subfields {
		if s.Code != '0' {
			continue
		}
		local := localID(s.Value, agency)
		switch {
		case p.System == "" && p.Link == "":
			p.Link = local
		case p.System != "" && p.SystemID == "" && (local == "" || s.Value[0] != '('):
			_, p.SystemID = splitAgency(strings.TrimSpace(s.Value))
		}
	}
}

func marc21Vocabulary(f Field) string {
	switch f.Ind2 {
	case '0':
		return "lc"
	case '2':
		return "mesh"
	case '6':
		return "rvm"
	}
	return schemeOf(f.First('2'))
}

// localID returns the id in a $0 if it belongs to the agency's own file.
func localID(number, agency string) string {
	owner, id := splitAgency(strings.TrimSpace(number))
	agency = strings.TrimSpace(agency)
	if isWebAddress(id) || owner != "" && agency != "" && !strings.EqualFold(owner, agency) {
		return ""
	}
	return id
}
