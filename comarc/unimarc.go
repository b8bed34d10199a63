package comarc

import "strings"

// readUNIMARC reads the coded fields of COMARC/A and of UNIMARC/A, on which it
// is based. Where COMARC has subfields, UNIMARC has positions in one value.
func (a *Authority) readUNIMARC(r *Record) {
	header := codesOf(r, a.Format)
	a.Incomplete = header.level == '3'
	switch header.kind {
	case 'y':
		a.Type = ReferenceRecord
	case 'z':
		a.Type = ExplanatoryRecord
	}
	for i := range r.Fields {
		switch f := &r.Fields[i]; f.Tag {
		case "003":
			a.addURI(f.Tag, f.Value)
		case "010":
			a.addIdentifier(f.Tag, "isni", f.First('a'))
		case "017", "033", "035":
			a.addIdentifier(f.Tag, f.First('2'), f.First('a'))
		case "100":
			a.Language = code(f.First('c'))
			if general := f.First('a'); a.Language == "" && len(general) >= 12 {
				a.Language = languageCode(general[9:12])
			}
		case "101":
			a.Languages = appendCodes(a.Languages, f, 'a')
		case "102":
			a.Nationalities = appendCodes(a.Nationalities, f, 'a')
		case "103":
			a.Birth, a.Death = parse103(*f)
		case "106":
			a.SubjectUse = subjectUse(at(f.First('a'), 0))
		case "120":
			a.readPersonCodes(f)
		case "152":
			a.System = schemeOf(f.First('b'))
		case "190":
			a.Birth = parse19X(*f)
		case "191":
			a.Death = parse19X(*f)
		case "200":
			a.addIdentifier(f.Tag, "researcher", f.First('r'))
		case "250":
			a.Categories = appendCodes(appendCodes(a.Categories, f, 'n'), f, 'm')
		case "686":
			if f.First('2') == categoryScheme {
				a.Categories = appendCodes(a.Categories, f, 'a')
			}
		}
	}
}

func subjectUse(code byte) SubjectUse {
	switch code {
	case '0':
		return AlsoSubject
	case '1':
		return NeverSubject
	case '2':
		return OnlySubject
	}
	return ""
}

func (a *Authority) readPersonCodes(f *Field) {
	coded := f.First('a')
	switch at(coded, 0) {
	case 'a':
		a.Sex = Female
	case 'b':
		a.Sex = Male
	}
	a.Undifferentiated = f.First('b') == "b" || at(coded, 1) == 'b'
}

func (a *Authority) readControlSubfields(p *AccessPoint, f Field) {
	var number, baseLanguage string
	for _, s := range f.Subfields {
		switch s.Code {
		case '0':
			p.Instruction = plain(s.Value)
		case '1':
			if id, ok := strings.CutPrefix(s.Value, "001"); ok {
				number = strings.TrimSpace(id)
			}
		case '2':
			p.System = schemeOf(s.Value)
		case '3':
			if number == "" {
				number = strings.TrimSpace(s.Value)
			}
		case '5':
			p.readRelation(s.Value)
		case '7':
			p.Script = scriptCode(s.Value)
		case '8':
			// UNIMARC appends the language of the name to that of the catalogue.
			if p.Language = languageCode(s.Value[min(3, len(s.Value)):]); p.Language == "" {
				p.Language = languageCode(s.Value[:min(3, len(s.Value))])
			}
		case '9':
			baseLanguage = languageCode(s.Value)
		}
	}
	if p.Language == "" {
		p.Language = baseLanguage
	}
	switch {
	case p.Role == Preferred:
		// IdRef codes the kind of name in the heading's own $5.
		p.Relation, p.Suppressed, p.Instruction = "", false, ""
	case p.System != "" && p.System != a.System:
		p.SystemID = number
	case strings.HasPrefix(a.ID, bnfPrefix):
		p.Link = bnfRecordID(number)
	default:
		p.Link = number
	}
}

// readRelation reads $5: a relation between names in the first place, a 0 that
// suppresses the reference in the second, a relation between agents in the fourth.
func (p *AccessPoint) readRelation(value string) {
	p.Suppressed = p.Suppressed || at(value, 1) == '0'
	found := relationFacts(Relation(value[:min(1, len(value))]))
	if len(value) >= 4 && (found == nil || found.code == RelatedTerm) {
		if agents := relationFacts(Relation("xxx" + value[3:4])); agents != nil {
			found = agents
		}
	}
	// Where $5 repeats, "by other rules" says less than any code beside it.
	if found != nil && (p.Relation == "" || p.Relation == OtherRules) {
		p.Relation = found.code
	}
}

// scriptCode reads $7. UNIMARC's has eight positions, with the name's script at 4.
func scriptCode(value string) string {
	if len(value) >= 6 {
		value = value[4:6]
	}
	return code(value)
}

// languageCode returns the value if it is three letters, and "" otherwise.
func languageCode(value string) string {
	value = code(value)
	if len(value) != 3 || strings.ContainsFunc(value, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return ""
	}
	return value
}
