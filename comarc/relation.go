package comarc

import "cmp"

// A relation is one row of the manual's table for $5. Its words are in phrasebook.go.
type relation struct{ code, inverse Relation }

// Codes of four letters relate two agents, and generate only see-also phrases.
var relations = [...]relation{
	{"a", "b"}, {"b", "a"}, {"c", ""}, {"d", ""}, {"e", "f"}, {"f", "e"}, {"g", "h"}, {"h", "g"},
	{"i", "m"}, {"j", "k"}, {"k", "j"}, {"l", "f"}, {"m", "i"}, {"n", "n"}, {"z", "z"},
	{"xxxc", "xxxd"}, {"xxxd", "xxxc"}, {"xxxe", "xxxe"}, {"xxxj", "xxxj"}, {"xxxg", "xxxh"},
	{"xxxh", "xxxg"}, {"xxxk", "xxxl"}, {"xxxl", "xxxk"}, {"xxxm", "xxxn"}, {"xxxn", "xxxm"},
	{"xxxp", "xxxq"}, {"xxxq", "xxxp"}, {"xxxs", "xxxt"}, {"xxxt", "xxxs"}, {"xxxz", "xxxz"},
}

// relationFacts returns the row for a code, or nil.
func relationFacts(code Relation) *relation {
	for i := range relations {
		if relations[i].code == code {
			return &relations[i]
		}
	}
	return nil
}

// Label says what a tracing with this code is, such as "pravo ime". It is ""
// for a code that the manual does not define.
func (rel Relation) Label(lang Lang) string { return phrasesIn(lang).relations[rel].label }

// Inverse is the same relation seen from the other record, or "" if no code says it.
func (rel Relation) Inverse() Relation {
	if facts := relationFacts(rel); facts != nil {
		return facts.inverse
	}
	return ""
}

// Phrase is the instruction in the reference from this form to the heading, such
// as "Glej pod psevdonimom:". It depends on Role, Relation and Instruction alone.
func (p AccessPoint) Phrase(lang Lang) string {
	if p.Instruction != "" {
		return p.Instruction
	}
	book := phrasesIn(lang)
	if p.Role == Related {
		return cmp.Or(book.relations[p.Relation].seeAlso, book.seeAlso)
	}
	return cmp.Or(book.relations[p.Relation].see, book.see)
}
