package comarc_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/kazalka/kazalka/comarc"
)

func TestPublic(t *testing.T) {
	for _, c := range []struct{ record, public, sources, links string }{
		{
			inCOMARC + "200 #1 $aA | 675 ## $a37 | 810 ## $aS | 830 ## $aS | 835 ## $aS$32 | 856 4# $uhttp://s | 915 #1 $aS",
			inCOMARC + "200 #1 $aA | 675 ## $a37", "[S]", "[]",
		},
		{
			inMARC21 + "100 1# $aA | 667 ## $aS | 670 ## $aS | 675 ## $aS | 678 ## $aB | 690 ## $aS | " +
				"856 4# $uhttp://a$uftp://b$xS | 880 ## $6667-01$aS | 880 1# $6100-02$aB | 999 ## $aS",
			inMARC21 + "100 1# $aA | 678 ## $aB | 856 4# $uhttp://a$uftp://b | 880 1# $6100-02$aB", "[S]", "[http://a]",
		},
	} {
		r := record(t, c.record)
		expect(t, "public", written(r.Public().Fields...), written(record(t, c.public).Fields...))
		expect(t, "sources", fmt.Sprint(comarc.Sources(r)), c.sources)
		expect(t, "links", fmt.Sprint(comarc.Links(r)), c.links)
	}
}

func TestInstitutions(t *testing.T) {
	const fields = "200 #1 $aButina | 911 ## $a4-054$a4-006$c9"
	expect(t, "COMARC", fmt.Sprint(comarc.Institutions(record(t, inCOMARC+fields))), "[4-054 4-006]")
	expect(t, "UNIMARC", fmt.Sprint(comarc.Institutions(record(t, inUNIMARC+fields))), "[]")
}

func TestEqualIgnoresOnlyTheLeadersLengths(t *testing.T) {
	r := record(t, inMARC21+"100 1# $aA")
	other := r.Clone()
	other.Leader = "00123" + r.Leader[5:]
	expect(t, "another length", r.Equal(other), true)
	other.Fields[2].Subfields[0].Value = "B"
	expect(t, "another heading", r.Equal(other), false)
	expect(t, "another status", r.Equal(comarc.MarkDeleted(r)), false)
}

func TestSubjectField(t *testing.T) {
	const sgc = inCOMARC + "152 ## $bsgc | "
	for fields, want := range map[string]string{
		sgc + "200 #1 $9slv$aCankar$bIvan$f1876-1918$r1":        "600 #1 $31$aCankar$bIvan$f1876-1918$2SGC",
		sgc + "210 12 $aDnevi$f2001":                            "601 12 $31$aDnevi$f2001$2SGC",
		sgc + "220 ## $aBach$crodbina":                          "602 ## $31$aBach$crodbina$2SGC",
		sgc + "243 #1 $aFrancija$tUstava$f1791":                 "604 ## $31$aFrancija$tUstava (1791)$2SGC",
		sgc + "230 ## $aHimna$warr.":                            "605 ## $31$aHimna$jarr.$2SGC",
		sgc + "250 ## $na$ma3$aPsi":                             "606 ## $31$aPsi$2SGC",
		sgc + "215 ## $aLuna":                                   "607 ## $31$aLuna$2SGC",
		sgc + "280 ## $aEseji":                                  "609 ## $31$aEseji$2SGC",
		inUNIMARC + "240 ## $1200 1$aWilde$bO.$1230  $aSalomé":  "604 ## $31$aWilde, O.$tSalomé",
		sgc + "106 ## $a1 | 200 #0 $aSan Antonio":               "",
		"000 ## $x1 | 001 ## $an$by | 250 ## $aAmeriške balade": "",
		inMARC21 + "150 ## $aDogs":                              "",
	} {
		got := ""
		if f, ok := comarc.SubjectField(record(t, fields)); ok {
			got = written(f)
		}
		expect(t, fields, got, want)
	}
}

func TestToUNIMARC(t *testing.T) {
	got, err := comarc.ToUNIMARC(record(t, "000 ## $x7 | 001 ## $ad$bx$ca$g3$x8 | 100 ## $ba$cslv$gba | 102 ## $asvn$axxx | "+
		"120 ## $ab$ba | 200 #1 $7cb$aБор$r01234 | 400 #1 $5f$9ger$aB | 801 #0 $asvn$c20011212"))
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "leader", got.Leader, "00000dx  a22000003  450 ")
	expect(t, "fields", written(got.Fields...), "001 7 | 017 7# $a01234$2researcher | 100 ## $a20011212aslv|50      ba0 | "+
		"102 ## $aSI$aXX | 120 ## $aba | 200 #1 $7ba||cb||$aБор | 400 #1 $5f$8slvger$aB | 801 #0 $asvn$c20011212 | 835 ## $38")

	if _, err := comarc.ToUNIMARC(record(t, inMARC21+"150 ## $aDogs")); err == nil {
		t.Error("MARC 21 was converted")
	}
}

var mergeDay = time.Date(2024, 7, 29, 10, 0, 0, 0, time.UTC)

func TestMerge(t *testing.T) {
	for _, c := range []struct{ survivor, gone, newSurvivor, newGone string }{
		{
			"000 ## $x1 | 001 ## $an$bx$ca | 010 ## $aONE | 101 ## $aslv | 190 11 $a1913 | 200 #1 $aBor$bMatej | " +
				"340 ## $aPesnik | 400 #1 $aBor$bM. | 500 #1 $32$aPavšič",
			"000 ## $x2 | 001 ## $an$bx$ca | 010 ## $aTWO | 101 ## $aslv$aeng | 120 ## $ab | 190 11 $a1913$b04 | 200 #1 $aPavšič$r7 | " +
				"340 ## $aPesnik | 400 #1 $aBor,$bM. | 400 #1 $aBor$bMatej | 500 #1 $31$aBor | 801 #0 $asvn | 830 ## $aOpomba",
			"000 ## $x1 | 001 ## $ac$bx$ca | 010 ## $aONE | 017 7# $aTWO$2isni | 101 ## $aslv$aeng | 120 ## $ab | 190 11 $a1913$b04 | " +
				"200 #1 $aBor$bMatej$r7 | 340 ## $aPesnik | 400 #1 $aBor$bM. | 400 #1 $aPavšič | 830 ## $aOpomba | 836 ## $bPavšič$d20240729",
			"000 ## $x2 | 001 ## $ad$bx$ca$x1 | 010 ## $aTWO | 101 ## $aslv$aeng | 120 ## $ab | 190 11 $a1913$b04 | 200 #1 $aPavšič$r7 | " +
				"340 ## $aPesnik | 400 #1 $aBor,$bM. | 400 #1 $aBor$bMatej | 500 #1 $31$aBor | 801 #0 $asvn | 830 ## $aOpomba | " +
				"835 ## $bBor, Matej$d20240729",
		},
		{
			inUNIMARC + "005 19990101 | 250 ## $aChats", "001 2 | 250 ## $aChat",
			"001 1 | 005 20240729100000.0 | 250 ## $aChats | 450 ## $aChat | 836 ## $bChat$d20240729",
			"001 2 | 250 ## $aChat | 835 ## $31$bChats$d20240729",
		},
		{
			inMARC21 + "010 ## $an1 | 100 1# $aTwain", "001 2 | 003 DLC | 010 ## $an2 | 100 1# $aTvain | 670 ## $aBook",
			"001 1 | 003 DLC | 010 ## $an1$zn2 | 035 ## $z(DLC)2 | 100 1# $aTwain | 400 1# $aTvain | 670 ## $aBook",
			"001 2 | 003 DLC | 010 ## $an2 | 100 1# $aTvain | 670 ## $aBook | 682 ## $iReplaced by$aTwain$0(DLC)1",
		},
	} {
		survivor, gone, err := comarc.Merge(record(t, c.survivor), record(t, c.gone), mergeDay)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, "survivor", written(survivor.Fields...), c.newSurvivor)
		expect(t, "gone", written(gone.Fields...), c.newGone)
		a := interpret(t, gone)
		expect(t, "status", fmt.Sprint(a.Status, " ", a.Successors), "merged [1]")
	}
}

func TestMergeRefusals(t *testing.T) {
	survivor := record(t, inCOMARC+"200 #1 $aA")
	for why, fields := range map[string]string{
		"same id":      inCOMARC + "200 #1 $aB",
		"dead":         "000 ## $x2 | 001 ## $ad$bx | 200 #1 $aB",
		"other type":   "000 ## $x2 | 001 ## $an$by | 200 #1 $aB",
		"other format": "001 2 | 100 1# $aB",
		"no heading":   "000 ## $x2 | 001 ## $an$bx",
	} {
		if _, _, err := comarc.Merge(survivor, record(t, fields), mergeDay); err == nil {
			t.Errorf("%s: merged", why)
		}
	}
}
