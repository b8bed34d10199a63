package syntax

import "github.com/kazalka/kazalka/comarc"

// searchCodeLength is the length of every prefix and suffix, as in COBISS.
const searchCodeLength = 2

// searchCode returns the clause, still without mode and text, that a prefix or
// suffix in upper case stands for.
func searchCode(code string) (Clause, bool) {
	of := func(entities ...comarc.Entity) (Clause, bool) { return Clause{Entities: entities}, true }
	as := func(role comarc.Role) (Clause, bool) { return Clause{Roles: []comarc.Role{role}}, true }
	in := func(scope Scope) (Clause, bool) { return Clause{Scope: scope}, true }

	switch code {
	// COBISS's codes.
	case "PN":
		return of(comarc.Person)
	case "PH":
		return Clause{Entities: []comarc.Entity{comarc.Person}, Roles: []comarc.Role{comarc.Preferred}}, true
	case "CB":
		return of(comarc.Corporate)
	case "CP":
		return Clause{Scope: Qualifiers, Entities: []comarc.Entity{comarc.Corporate}}, true
	case "NT":
		return in(Notes)
	case "LA":
		return in(Language)
	case "NA":
		return in(Nationality)
	case "LC":
		return in(OtherSystemNumber)
	case "AS":
		return in(ResearcherCode)
	case "FC":
		return in(InstitutionCode)

	// Ours, for the other kinds of heading.
	case "SU":
		return of(comarc.Topic, comarc.Form)
	case "FG":
		return of(comarc.Form)
	case "GN":
		return of(comarc.Place)
	case "FN":
		return of(comarc.Family)
	case "TI":
		return of(comarc.Title, comarc.NameTitle, comarc.ConventionalTitle)
	case "KW":
		return in(AccessPoints)
	case "SD":
		return in(Subdivisions)

	// Ours, for the roles.
	case "AF":
		return as(comarc.Preferred)
	case "VF":
		return as(comarc.Variant)
	case "RF":
		return as(comarc.Related)
	case "OL":
		return as(comarc.OtherLanguage)

	// Ours, for codes and numbers.
	case "ID":
		return in(Identifiers)
	case "RN":
		return in(RecordID)
	case "SC":
		return in(Category)
	}
	return Clause{}, false
}
