package check

import (
	"strings"
)

// A definition is what the manual allows in one field.
type definition struct {
	repeatable bool
	// ind1 and ind2 list the allowed values.
	ind1, ind2 string
	// subfields, repeating and mandatory list subfield codes.
	subfields, repeating, mandatory string
}

const (
	once     = false
	repeated = true
	blank    = " "
)

// define reads a list of subfields in which "*" marks a repeatable one and "!"
// a mandatory one.
func define(repeatable bool, ind1, ind2, subfields string) *definition {
	d := &definition{repeatable: repeatable, ind1: ind1, ind2: ind2}
	for s := range strings.FieldsSeq(subfields) {
		d.subfields += s[:1]
		if strings.Contains(s, "*") {
			d.repeating += s[:1]
		}
		if strings.Contains(s, "!") {
			d.mandatory += s[:1]
		}
	}
	return d
}

// What the blocks of access points have in common. The manual's introduction
// adds $0, and its examples repeat $5 and put $2 in a 5XX.
const (
	person    = "a! b c* d f "
	corporate = "a! b* c* d e* f g h "
	family    = "a! c f "
	title     = "a! h* i* k l m n* q r* s* u w "
	nameTitle = "a! t "
	// legal includes the subfields of the earlier edition of 243.
	legal = "a! b* c* f i* l n* t "

	variant       = " 0 2 3 5* 8 9"
	related       = " 0 2 3 5* 9"
	otherLanguage = " 2 8 9"
)

// definitions has every field of COMARC/A but the system's own 000.
var definitions = map[string]*definition{
	"001": define(once, blank, blank, "a! b! c! g x"),
	"010": define(once, blank, blank, "a y* z*"),
	"017": define(repeated, "78", blank, "a b z* 2"),
	"035": define(repeated, blank, blank, "a z*"),

	"100": define(once, blank, blank, "b! c! d g!"),
	"101": define(once, blank, blank, "a*"),
	"102": define(once, blank, blank, "a* b*"),
	"106": define(once, blank, blank, "a"),
	"120": define(once, blank, blank, "a b"),
	"123": define(repeated, blank, blank, "d e f g"),
	"128": define(repeated, blank, blank, "a d"),
	"150": define(once, blank, blank, "a b"),
	"152": define(once, blank, blank, "a b"),
	"154": define(once, blank, blank, "a"),
	"160": define(once, blank, blank, "a* b*"),
	"180": define(once, blank, blank, "a"),
	"190": define(once, "01", "01", "a b c"),
	"191": define(once, "01", "01", "a b c"),
	"192": define(once, blank, blank, "a"),

	// A 2XX may repeat once for each script, which checkHeadings sees to.
	"200": define(repeated, blank, "01", person+"r 7 9"),
	"210": define(repeated, "01", "012", corporate+"x* z* 7 9"),
	"215": define(repeated, blank, blank, "a! x* z* 7 9"),
	"220": define(repeated, blank, blank, family+"7 9"),
	"230": define(repeated, blank, blank, title+"7 9"),
	"240": define(repeated, blank, blank, nameTitle+"7 9"),
	"243": define(repeated, blank, "12", legal+"7 9"),
	"250": define(repeated, blank, blank, "a! n m x* y* z* 7 9"),
	"280": define(repeated, blank, blank, "a! x* y* z* 7 9"),

	"300": define(repeated, "01", blank, "a"),
	"305": define(repeated, "01", blank, "a* b*"),
	"310": define(repeated, "01", blank, "a* b*"),
	"320": define(repeated, blank, blank, "a"),
	"330": define(repeated, "01", blank, "a"),
	"340": define(repeated, blank, blank, "a"),
	"356": define(repeated, blank, blank, "a"),

	"400": define(repeated, blank, "01", person+"g j* x* y* z* 7"+variant),
	"410": define(repeated, "01", "012", corporate+"j* x* z* 7"+variant),
	"415": define(repeated, blank, blank, "a! j* x* y* z*"+variant),
	"420": define(repeated, blank, blank, family+"j* x* y* z*"+variant),
	"430": define(repeated, blank, blank, title+"j* x* y* z*"+variant),
	"440": define(repeated, blank, blank, nameTitle+"j* x* y* z*"+variant),
	"443": define(repeated, blank, "12", legal+"j* x* y* z*"+variant),
	"450": define(repeated, blank, blank, "a! j* x* y* z*"+variant),
	"480": define(repeated, blank, blank, "a! x* y* z*"+variant),

	"500": define(repeated, blank, "01", person+"7"+related),
	"510": define(repeated, "01", "012", corporate+"7"+related),
	"515": define(repeated, blank, blank, "a! x* z*"+related),
	"520": define(repeated, blank, blank, family+related),
	"530": define(repeated, blank, blank, title+related),
	"540": define(repeated, blank, blank, nameTitle+related),
	"543": define(repeated, blank, "12", legal+related),
	"550": define(repeated, blank, blank, "a! x* y* z*"+related),
	"580": define(repeated, blank, blank, "a! x* y* z*"+related),

	"675": define(repeated, blank, blank, "a v"),
	"686": define(repeated, blank, blank, "a 2"),

	"700": define(repeated, blank, "01", person+"3 7"+otherLanguage),
	"710": define(repeated, "01", "012", corporate+"x* z* 3 7"+otherLanguage),
	"715": define(repeated, blank, blank, "a! x* z*"+otherLanguage),
	"720": define(repeated, blank, blank, family+otherLanguage),
	"730": define(repeated, blank, blank, title+otherLanguage),
	"740": define(repeated, blank, blank, nameTitle+otherLanguage),
	"743": define(repeated, blank, "12", legal+otherLanguage),
	"750": define(repeated, blank, blank, "a! x* y* z*"+otherLanguage),
	"780": define(repeated, blank, blank, "a! x* y* z*"+otherLanguage),

	"801": define(repeated, blank, "0123", "a b c"),
	"810": define(repeated, blank, blank, "a b"),
	"815": define(once, blank, blank, "a*"),
	"820": define(repeated, blank, blank, "a*"),
	"822": define(repeated, blank, "2", "a d 2 3"),
	"830": define(repeated, blank, blank, "a*"),
	"835": define(repeated, blank, blank, "a* b* d!"),
	"836": define(repeated, blank, blank, "b d!"),
	"856": define(repeated, " 012347", blank, "a* b* c* d* e f* g* h i* j k l m* n o p q r s* t* u v* w* x* y z*"),

	"911": define(once, blank, blank, "a* b c"),
	"915": define(repeated, blank, "01", person+"5"),
	"916": define(repeated, blank, blank, "x"),
	"950": define(repeated, blank, blank, "a 2 3 5"),
	"990": define(repeated, blank, blank, "a b* n"),
	"991": define(repeated, blank, blank, "a b c"),
	"992": define(once, blank, blank, "b"),
}

// headingTags are in the order of [comarc.Entities].
var headingTags = [...]string{"200", "210", "215", "220", "230", "240", "243", "250", "280"}

const (
	scripts = "ba ca cb cc da db dc ea fa ga ha ia ja ka la ma mb zz"
	systems = "bnf gnd lc lcgft mesh naf nsogi ram sears sgc sgce"
)

type subfieldOf struct {
	tag  string
	code rune
}

// codeLists has the values of each subfield that takes one from a short list.
var codeLists = map[subfieldOf]string{
	{"001", 'a'}: "c d n r",
	{"001", 'b'}: "x y z",
	{"001", 'c'}: "a b c e f h i j l",
	{"001", 'g'}: "3",
	{"100", 'b'}: "a c x",
	{"100", 'd'}: "a b c d e f y",
	{"100", 'g'}: scripts,
	{"102", 'b'}: "br cr cs fb ko rs sr vj",
	{"106", 'a'}: "0 1 2",
	{"120", 'a'}: "a b c u",
	{"120", 'b'}: "a b",
	{"150", 'a'}: "a b c d e f g h y z",
	{"150", 'b'}: "0 1",
	{"154", 'a'}: "a b c z",
	{"180", 'a'}: "a b c",
	{"192", 'a'}: "aa ab ac ad ae af ag ba bb bc bd be bf bg bh bi bj ca cb cc cd ce cf cg ch ci cj " +
		"ea eb ec fa fb fc fd ja jb jc jd je jf jg jh ji jj jk",
}
