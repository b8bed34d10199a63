package comarc

// wording is one text in each language.
type wording struct{ sl, en string }

// in falls back on Slovene, the language of the manual.
func (w wording) in(lang Lang) string {
	if lang == English {
		return w.en
	}
	return w.sl
}

// A relation is one row of the manual's table for $5. The label says what the
// tracing is. The reference leads away from the tracing, so it says the inverse.
type relation struct {
	code, inverse Relation
	label         wording
	// under completes "See under" and "See also under".
	under wording
}

// Codes of four letters relate two agents, and generate only see-also phrases.
var relations = [...]relation{
	{"a", "b", wording{"zgodnejše ime", "earlier name"}, wording{"poznejšim imenom", "the later name"}},
	{"b", "a", wording{"poznejše ime", "later name"}, wording{"zgodnejšim imenom", "the earlier name"}},
	{"c", "", wording{"uradno ime", "official name"}, wording{"pravim imenom", "the real name"}},
	{"d", "", wording{"akronim", "acronym"}, wording{"razširjeno obliko", "the expanded form"}},
	{"e", "f", wording{"psevdonim", "pseudonym"}, wording{"pravim imenom", "the real name"}},
	{"f", "e", wording{"pravo ime", "real name"}, wording{"psevdonimom", "the pseudonym"}},
	{"g", "h", wording{"širši izraz", "broader term"}, wording{"ožjim izrazom", "the narrower term"}},
	{"h", "g", wording{"ožji izraz", "narrower term"}, wording{"širšim izrazom", "the broader term"}},
	{"i", "m", wording{"versko ime", "name in religion"}, wording{"posvetnim imenom", "the secular name"}},
	{"j", "k", wording{"ime po poroki", "married name"}, wording{"imenom pred poroko", "the name before marriage"}},
	{"k", "j", wording{"ime pred poroko", "name before marriage"}, wording{"imenom po poroki", "the married name"}},
	{"l", "f", wording{"skupni psevdonim", "shared pseudonym"}, wording{"pravimi imeni avtorjev", "the authors' real names"}},
	{"m", "i", wording{"posvetno ime", "secular name"}, wording{"verskim imenom", "the name in religion"}},
	{"n", "n", wording{"oblika po drugih pravilih", "form under other rules"}, wording{"obliko po veljavnih pravilih", "the form under the current rules"}},
	{"z", "z", wording{"drugo", "other"}, wording{}},
	{"xxxc", "xxxd", wording{"rodbina potomcev", "descendant family"}, wording{"rodbinskim imenom prednikov", "the ancestors' family name"}},
	{"xxxd", "xxxc", wording{"rodbina prednikov", "ancestor family"}, wording{"rodbinskim imenom potomcev", "the descendants' family name"}},
	{"xxxe", "xxxe", wording{"zakonec", "spouse"}, wording{"imenom zakonca", "the spouse's name"}},
	{"xxxj", "xxxj", wording{"brat/sestra", "sibling"}, wording{"imenom sorojenca", "the sibling's name"}},
	{"xxxg", "xxxh", wording{"starš", "parent"}, wording{"imenom otroka", "the child's name"}},
	{"xxxh", "xxxg", wording{"otrok", "child"}, wording{"imenom starša", "the parent's name"}},
	{"xxxk", "xxxl", wording{"član/članica", "member"}, wording{"imenom korporacije ali rodbine", "the name of the corporate body or family"}},
	{"xxxl", "xxxk", wording{"korporacija/rodbina, ki ji oseba pripada", "corporate body or family that the person belongs to"}, wording{"imenom osebe", "the person's name"}},
	{"xxxm", "xxxn", wording{"ustanovitelj/ustanoviteljica", "founder"}, wording{"imenom", "the name"}},
	{"xxxn", "xxxm", wording{"ustanovljena entiteta", "founded entity"}, wording{"imenom ustanovitelja", "the founder's name"}},
	{"xxxp", "xxxq", wording{"podrejena korporacija", "subordinate body"}, wording{"imenom nadrejene korporacije", "the name of the superior body"}},
	{"xxxq", "xxxp", wording{"nadrejena korporacija", "superior body"}, wording{"imenom podrejene korporacije", "the name of the subordinate body"}},
	{"xxxs", "xxxt", wording{"lastnik/lastnica", "owner"}, wording{"imenom", "the name"}},
	{"xxxt", "xxxs", wording{"lastnina", "property"}, wording{"imenom lastnika", "the owner's name"}},
	{"xxxz", "xxxz", wording{"drugo", "other"}, wording{}},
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
func (rel Relation) Label(lang Lang) string {
	if facts := relationFacts(rel); facts != nil {
		return facts.label.in(lang)
	}
	return ""
}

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
	see := wording{"Glej", "See"}
	if p.Role == Related {
		see = wording{"Glej tudi", "See also"}
	}
	facts := relationFacts(p.Relation)
	if facts == nil || facts.under == (wording{}) || len(p.Relation) > 1 && p.Role != Related {
		return see.in(lang) + ":"
	}
	return see.in(lang) + wording{" pod ", " under "}.in(lang) + facts.under.in(lang) + ":"
}
