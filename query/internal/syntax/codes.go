package syntax

import "github.com/kazalka/kazalka/comarc"

// searchCodeLength is the length of every prefix and suffix, as in COBISS.
const searchCodeLength = 2

// searchCodes has the clause, still without mode and text, that each prefix or suffix stands for.
var searchCodes = map[string]Clause{
	// COBISS's codes.
	"PN": {Entities: []comarc.Entity{comarc.Person}},
	"PH": {Entities: []comarc.Entity{comarc.Person}, Roles: []comarc.Role{comarc.Preferred}},
	"CB": {Entities: []comarc.Entity{comarc.Corporate}},
	"CP": {Entities: []comarc.Entity{comarc.Corporate}, Scope: Qualifiers},
	"NT": {Scope: Notes},
	"LA": {Scope: Language},
	"NA": {Scope: Nationality},
	"LC": {Scope: OtherSystemNumber},
	"AS": {Scope: ResearcherCode},
	"FC": {Scope: InstitutionCode},

	// Ours, for the other kinds of heading.
	"SU": {Entities: []comarc.Entity{comarc.Topic, comarc.Form}},
	"FG": {Entities: []comarc.Entity{comarc.Form}},
	"GN": {Entities: []comarc.Entity{comarc.Place}},
	"FN": {Entities: []comarc.Entity{comarc.Family}},
	"TI": {Entities: []comarc.Entity{comarc.Title, comarc.NameTitle, comarc.ConventionalTitle}},
	"KW": {Scope: AccessPoints},
	"SD": {Scope: Subdivisions},

	// Ours, for the roles.
	"AF": {Roles: []comarc.Role{comarc.Preferred}},
	"VF": {Roles: []comarc.Role{comarc.Variant}},
	"RF": {Roles: []comarc.Role{comarc.Related}},
	"OL": {Roles: []comarc.Role{comarc.OtherLanguage}},

	// Ours, for codes and numbers.
	"ID": {Scope: Identifiers},
	"RN": {Scope: RecordID},
	"SC": {Scope: Category},
}
