package subjects_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/internal/testenv"
)

func termOf(t *testing.T, lineText string) (subjects.Term, error) {
	t.Helper()
	r := testenv.Records(t, lineText)[0]
	return subjects.NewTerm(index.Stored{Key: index.Key{DB: "test", ID: r.ID()}, Record: r})
}

func line(f comarc.Field) string {
	text := fmt.Sprintf("%s %c%c ", f.Tag, f.Ind1, f.Ind2)
	for _, s := range f.Subfields {
		text += "$" + string(s.Code) + s.Value
	}
	return text
}

func TestSubjectFields(t *testing.T) {
	term := func(lineText string) *subjects.Term {
		term, err := termOf(t, lineText)
		must(t, err)
		return &term
	}
	sgc := func(id, heading string) *subjects.Term {
		return term("000 ## $x" + id + "\n001 ## $an$bx\n152 ## $bsgc\n" + heading)
	}
	var (
		libraries = sgc("1", "250 ## $na$ma2$aKnjižnice")
		slovenia  = sgc("2", "215 ## $aSlovenija")
		history   = sgc("3", "250 ## $aZgodovina")
		essays    = sgc("4", "280 ## $aEseji")
		medieval  = sgc("5", "250 ## $nd$md1$aSrednji vek")
		cankar    = sgc("6", "200 #1 $aCankar$bIvan$f1876-1918")
		concept   = term("LDR 00000nx  j2200000   450 \n001 http://example.org/7\n106 ## $a2$b1$c0\n250 ## $aMaps")
		lcsh      = term("LDR 00000nz  a2200000n  4500\n001 sh1\n008 860211i| anannbabn          |a ana      \n150 ## $aBees")
	)
	by := func(terms ...*subjects.Term) (all []subjects.Subdivision) {
		for _, term := range terms {
			all = append(all, subjects.Subdivision{Term: term})
		}
		return all
	}
	for _, c := range []struct {
		heading        subjects.Heading
		comarc, marc21 string
	}{
		{subjects.Heading{Term: *libraries}, "606    $31$aKnjižnice$2SGC", "650  7 $aKnjižnice$2sgc$0(SGC)1"},
		{subjects.Heading{Term: *libraries, Subdivisions: by(slovenia, history, medieval, essays)},
			"606    $31$aKnjižnice$32$ySlovenija$33$xZgodovina$35$zSrednji vek$34$wEseji$2SGC",
			"650  7 $aKnjižnice$zSlovenija$xZgodovina$ySrednji vek$vEseji$2sgc"},
		{subjects.Heading{Term: *slovenia, Subdivisions: []subjects.Subdivision{{Period: "1900-1999"}}},
			"607    $32$aSlovenija$z1900-1999$2SGC", "651  7 $aSlovenija$y1900-1999$2sgc"},
		{subjects.Heading{Term: *cankar}, "600  1 $36$aCankar$bIvan$f1876-1918$2SGC", "600 17 $aCankar, Ivan,$d1876-1918$2sgc$0(SGC)6"},
		{subjects.Heading{Term: *concept}, "606    $3http://example.org/7$aMaps$2TEST", "650  7 $aMaps$2test$0http://example.org/7"},
		{subjects.Heading{Term: *lcsh}, "", "650  0 $aBees$0(TEST)sh1"},
	} {
		if f, ok := c.heading.Field(); ok != (c.comarc != "") || ok && line(f) != c.comarc {
			t.Errorf("got %s, want %s", line(f), c.comarc)
		}
		if f, err := c.heading.MARC21Field(); err != nil || line(f) != c.marc21 {
			t.Errorf("got %s, %v; want %s", line(f), err, c.marc21)
		}
	}
	for _, c := range []struct {
		term, by *subjects.Term
		allowed  bool
	}{
		{libraries, slovenia, true}, {cankar, essays, true}, {lcsh, slovenia, true},
		{libraries, libraries, false}, {libraries, cankar, false}, {libraries, concept, false}, {concept, slovenia, false},
		{slovenia, sgc("8", "215 ## $aKras"), false}, {essays, sgc("9", "280 ## $aRomani"), false},
	} {
		if got := (subjects.Heading{Term: *c.term}).Allows(by(c.by)[0]); got != c.allowed {
			t.Errorf("%s by %s: allowed is %t", c.term.Heading(), c.by.Heading(), got)
		}
	}
	if _, err := termOf(t, "000 ## $x1\n001 ## $an$bx\n106 ## $a1\n200 #1 $aBor"); !errors.Is(err, subjects.ErrNotSubject) {
		t.Errorf("a name that is barred: %v", err)
	}
}
