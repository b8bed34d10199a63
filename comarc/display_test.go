package comarc_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
)

func TestDisplayAndReferences(t *testing.T) {
	a := interpret(t, record(t, inCOMARC+"200 #1 $7cb$aМирковић$bМијо | 300 0# $aEkonomist. | 500 #1 $5e$aBalota$bMate | "+
		"400 #1 $5z0$aM. | 400 #1 $aMirkovich$bMijo | 200 #1 $7ba$aMirković$bMijo"))

	expect(t, "display", a.Display(comarc.Slovene),
		"Мирковић, Мијо\n= Mirković, Mijo\nEkonomist.\n< M.\n< Mirkovich, Mijo\n<< Balota, Mate (psevdonim)")
	expect(t, "references", strings.Join(a.References(comarc.English), "\n\n"),
		"Balota, Mate\nSee also under the real name: >> Мирковић, Мијо\n\nMirkovich, Mijo\nSee: > Мирковић, Мијо")

	textual := interpret(t, record(t, inCOMARC+"200 #1 $aKacew$bRomain | 310 0# $aPisal kot$bGary, Romain"))
	expect(t, "textual", strings.Join(textual.References(comarc.Slovene), ""), "Kacew, Romain\nPisal kot Gary, Romain")
}

func TestPhrases(t *testing.T) {
	for _, c := range []struct {
		point comarc.AccessPoint
		want  string
	}{
		{comarc.AccessPoint{Role: comarc.Variant, Relation: "f"}, "Glej pod psevdonimom:"},
		{comarc.AccessPoint{Role: comarc.Variant, Relation: "d"}, "Glej pod razširjeno obliko:"},
		{comarc.AccessPoint{Role: comarc.Related, Relation: "a"}, "Glej tudi pod poznejšim imenom:"},
		{comarc.AccessPoint{Role: comarc.Related, Relation: "xxxg"}, "Glej tudi pod imenom otroka:"},
		{comarc.AccessPoint{Role: comarc.Variant, Relation: "xxxg"}, "Glej:"},
		{comarc.AccessPoint{Role: comarc.Related, Relation: "z"}, "Glej tudi:"},
		{comarc.AccessPoint{Role: comarc.OtherLanguage}, "Glej:"},
		{comarc.AccessPoint{Role: comarc.Related, Relation: "a", Instruction: "Po letu 1990:"}, "Po letu 1990:"},
	} {
		expect(t, string(c.point.Relation), c.point.Phrase(comarc.Slovene), c.want)
	}
}

func TestEveryRelationHasLabelsAndAnInverse(t *testing.T) {
	const codes = "a b c d e f g h i j k l m n z xxxc xxxd xxxe xxxj xxxg xxxh xxxk xxxl xxxm xxxn xxxp xxxq xxxs xxxt xxxz"
	for code := range strings.FieldsSeq(codes) {
		rel := comarc.Relation(code)
		if sl, en := rel.Label(comarc.Slovene), rel.Label(comarc.English); sl == "" || en == "" || sl == en {
			t.Errorf("%s has the labels %q and %q", code, sl, en)
		}
		// No code is the opposite of an official name, an acronym or a shared pseudonym.
		if code != "c" && code != "d" && code != "l" {
			expect(t, "inverse of the inverse", rel.Inverse().Inverse(), rel)
		}
	}
}

func TestCategories(t *testing.T) {
	expect(t, "codes", strings.Join(comarc.Categories(), " "), "a a1 a2 a3 b b1 b2 b3 c c1 c2 c3 c4 c5 c6 d d1 d2")
	expect(t, "label", comarc.CategoryLabel("c5", comarc.Slovene), "snovi")
	expect(t, "unknown", comarc.CategoryLabel("c9", comarc.English), "")
}
