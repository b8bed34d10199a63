package comarc_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
)

func TestFormatAndID(t *testing.T) {
	for fields, want := range map[string]string{
		inCOMARC + "200 #1 $aBor":                                     "comarc 1",
		"000 17 | 001 nxa | 200 #1 $aBor":                             "comarc 17",
		"001 17 | 100 ## $ba$cslv$gba | 200 #1 $aBor":                 "comarc 17",
		"001 17 | 200 #1 $aBor":                                       "unimarc 17",
		"LDR 00000nz  a2200000   450  | 001 17 | 200 #0 $aDe la":      "unimarc 17",
		"001 17 | 100 ## $a20121025    frey50 | 250 ## $aChat":        "unimarc 17",
		"001 n  79 | 100 1# $aTwain, Mark":                            "marc21 n  79",
		"010 ## $ash 85 | 150 ## $aCats | 260 ## $isee$aFelidae":      "marc21 sh 85",
		`000 ## $xRU\NLR\AUTH\6 | 001 ## $an$bx$ca | 200 #0 $aКирилл`: `comarc RU\NLR\AUTH\6`,
	} {
		a := interpret(t, record(t, fields))
		expect(t, fields, fmt.Sprint(a.Format, " ", a.ID), want)
	}
}

func TestRefusals(t *testing.T) {
	for fields, want := range map[string]error{
		"001 ## $ac$ba$cm | 200 0# $aProkleta avlija":           comarc.ErrBibliographic,
		"LDR 00000nam a2200000 a 4500 | 001 1 | 100 1# $aTwain": comarc.ErrBibliographic,
		"001 1 | 100 1# $aTwain | 245 10 $aTom Sawyer":          comarc.ErrBibliographic,
		"001 1 | 200 1# $aPoezije | 210 ## $aLjubljana":         comarc.ErrBibliographic,
		"001 ## $an$bx$ca | 200 #1 $aBor":                       comarc.ErrNoID,
		inCOMARC + "400 #1 $aPavšič":                            comarc.ErrNoHeading,
		inCOMARC + "200 #1 $7ba$a|$r12":                         comarc.ErrNoHeading,
		inMARC21 + "400 1# $aClemens":                           comarc.ErrNoHeading,
	} {
		r := record(t, fields)
		_, err := comarc.Interpret(r)
		_, quick := comarc.Identify(r)
		if !errors.Is(err, want) || !errors.Is(quick, want) {
			t.Errorf("%s: got %v and %v, want %v", fields, err, quick, want)
		}
	}
}

func TestStatus(t *testing.T) {
	for fields, want := range map[string]string{
		"000 ## $x1 | 001 ## $ac$bx$x2 | 200 #1 $aA":                            "live []",
		"000 ## $x1 | 001 ## $ad$bx$x2 | 200 #1 $aA":                            "merged [2]",
		"000 ## $x1 | 001 ## $ad$bx$x1":                                         "deleted []",
		"000 ## $x1 | 001 ## $ar$bx$x2, 3 | 200 #1 $aA":                         "split [2 3]",
		"LDR 00000dx  a2200000   450  | 001 1 | 835 ## $32$bB":                  "merged [2]",
		"LDR 00000sz  a2200000n  4500 | 001 1 | 003 X | 682 ## $0(X)2$0(Y)9$03": "split [2 3]",
	} {
		r := record(t, fields)
		for _, a := range []*comarc.Authority{interpret(t, r), interpret(t, r.Public())} {
			expect(t, fields, fmt.Sprint(a.Status, " ", a.Successors), want)
		}
		deleted := interpret(t, comarc.MarkDeleted(r))
		expect(t, "marked "+fields, fmt.Sprint(deleted.ID, " ", deleted.Status, " ", deleted.Successors), "1 deleted []")
	}
	for _, format := range []comarc.Format{comarc.COMARC, comarc.UNIMARC, comarc.MARC21} {
		a := interpret(t, comarc.Deletion("a/b", format))
		expect(t, "deletion", fmt.Sprint(a.Format, " ", a.ID, " ", a.Status), string(format)+" a/b deleted")
	}
}

func TestTracings(t *testing.T) {
	const (
		sgc = inCOMARC + "152 ## $bsgc | 250 ## $aPust | "
		bnf = "001 FRBNF138761797 | 216 ## $aLivraphone | "
		lc  = inMARC21 + "100 1# $aTwain, Mark | "
	)
	type point = comarc.AccessPoint
	for fields, want := range map[string]point{
		sgc + "450 ## $2lc$3sh 85020377$5n$8eng$aA": {Role: "variant", Relation: "n", System: "lc", SystemID: "sh 85020377", Language: "eng"},
		sgc + "550 ## $37$5g$aA":                    {Role: "related", Relation: "g", Link: "7"},
		sgc + "550 ## $2sgc$37$aA":                  {Role: "related", System: "sgc", Link: "7"},
		sgc + "400 #1 $5z0$7cb$9srp$aA":             {Role: "variant", Relation: "z", Suppressed: true, Script: "cb", Language: "srp"},
		sgc + "500 #1 $5n$5f$aA":                    {Role: "related", Relation: "f"},
		sgc + "500 #1 $5xxxj$0Glej brata:$aA":       {Role: "related", Relation: "xxxj", Instruction: "Glej brata:"},
		sgc + "750 ## $2sgce$8eng$aA":               {Role: "other-language", System: "sgce", Language: "eng"},

		bnf + "510 02 $5x|xqx$311447253$aA":  {Role: "related", Relation: "xxxq", Link: "FRBNF114472535"},
		bnf + "400 #1 $7ba0yca0e$8frerus$aA": {Role: "variant", Script: "ca", Language: "rus"},
		bnf + "540 ## $10019$1200 1$aA":      {Role: "related", Link: "9"},

		lc + "400 1# $wnnaa$aA":                           {Role: "variant", Suppressed: true},
		lc + "500 1# $wr$iReal identity:$aA$0(DLC)n 9":    {Role: "related", Relation: "f", Link: "n 9"},
		lc + "510 2# $wa$aA$0(DE-588)9":                   {Role: "related", Relation: "a"},
		lc + "500 1# $wi$iFor later works see$aA":         {Role: "related", Instruction: "For later works see"},
		lc + "551 ## $aA$4ortg$wr$iGeburtsort":            {Role: "related", Suppressed: true},
		lc + "700 17 $0(DLC)1$0(GESIS)10045$aA$2thesoz":   {Role: "other-language", System: "thesoz", SystemID: "10045"},
		lc + "880 1# $6100-01/(N$aA":                      {Role: "other-language"},
		inMARC21 + "103 ## $aHongaren$bA | 781 #0 $zNone": {Role: "other-language"},
	} {
		points := interpret(t, record(t, fields)).AccessPoints
		got := points[len(points)-1]
		expect(t, fields, got.Text, "A")
		got.Tag, got.Entity, got.Text, got.Parts = "", "", "", nil
		expect(t, fields, fmt.Sprintf("%+v", got), fmt.Sprintf("%+v", want))
	}
}

func TestCodedData(t *testing.T) {
	for fields, want := range map[string]string{
		inCOMARC + "100 ## $ba$cslv$gba | 101 ## $aslv$aita | 102 ## $axxx$asvn | 106 ## $a1 | 120 ## $aa$bb | 200 #1 $aA":      "authority female true never slv [slv ita] [svn] [] ",
		"000 ## $x1 | 001 ## $an$by$cj | 152 ## $bsgc | 250 ## $nb$mb2$aA":                                                      "reference  false   [] [] [b b2] sgc",
		inUNIMARC + "100 ## $a19831219afrey50      ba0 | 102 ## $aFR | 106 ## $a0 | 120 ## $aba | 200 #1 $aA":                   "authority male false also fre [] [fr] [] ",
		inMARC21 + "008 000619n| azannaabn          |n aba       | 040 ## $beng | 100 1# $aA | 375 ## $aFemales | 377 ## $aeng": "authority female true also eng [eng] [] [] ",
	} {
		a := interpret(t, record(t, fields))
		got := fmt.Sprintln(a.Type, a.Sex, a.Undifferentiated, a.SubjectUse, a.Language, a.Languages, a.Nationalities, a.Categories, a.System)
		expect(t, fields, got, want+"\n")
	}
}

func TestDates(t *testing.T) {
	show := func(d comarc.Date) string {
		text := d.Year
		if d.Month > 0 {
			text += fmt.Sprintf("-%d-%d", d.Month, d.Day)
		}
		if d.BCE {
			text += " BCE"
		}
		if d.Uncertain {
			text += "~"
		}
		return text
	}
	const born = inCOMARC + "200 #1 $aA$f"
	for fields, want := range map[string]string{
		born + "1913-1993": "1913/1993", born + "1962-": "1962/", born + "1904-....": "1904/",
		born + "11.9.1955-": "1955-9-11/", born + "19..-....": "19??/", born + "195?-": "195?/",
		born + "1162?-1227": "1162~/1227", born + "?-453": "/0453", born + "oko 540-604": "0540~/0604",
		born + "143-87 b.C.": "0143 BCE/0087 BCE", born + "63 B.C.-14 A.D.": "0063 BCE/0014",
		born + "6..-627? pr. n. št.": "06?? BCE/0627 BCE~", born + "15-- to 160-?": "15??/160?~",
		born + "1785.-1863.": "1785/1863", born + "d. 1920": "/1920", born + "b. 1920": "1920/",
		born + "1950 January 5-": "1950/", born + "fl. 1226-1240": "/", born + "19. st.": "/",
		born + "active 20th century": "/", born + "IIè-IIIè siècle": "/",

		inCOMARC + "190 11 $a1867$b12$c03 | 200 #1 $aA$f1867-1932":       "1867-12-3/1932",
		inCOMARC + "190 00 $a13?? | 191 10 $a0043 | 200 #0 $aA":          "13?? BCE~/0043 BCE",
		inCOMARC + "210 12 $aDnevi$f2001":                                "/",
		inUNIMARC + "103 ## $a 16470416 $b 199.    ? | 200 #1 $aA":       "1647-4-16/199?~",
		inUNIMARC + "103 ## $a-0384     -0322 | 200 #1 $aA":              "0384 BCE/0322 BCE",
		inMARC21 + "046 ## $f1847?$g19220603$s1870 | 100 1# $aA":         "1847~/1922-6-3",
		inMARC21 + "046 ## $f-0383 | 100 0# $aA":                         "0384 BCE/",
		inMARC21 + "046 ## $s1927$t1971 | 110 2# $aA":                    "1927/1971",
		inMARC21 + "100 1# $aA | 548 ## $a28.08.1749-22.03.1832$4datx":   "1749-8-28/1832-3-22",
		inMARC21 + "100 1# $aA,$d1770-1827.$tSymphonies | 548 ## $a1808": "/",
	} {
		a := interpret(t, record(t, fields))
		expect(t, fields, show(a.Birth)+"/"+show(a.Death), want)
	}
}

func TestIdentifiers(t *testing.T) {
	const person = inCOMARC + "200 #1 $aA | "
	for fields, want := range map[string]string{
		person + "010 ## $a000000036862981X":                                                                         "ISNI 0000 0003 6862 981X https://isni.org/isni/000000036862981X",
		person + "017 7# $ahttps://orcid.org/0000-0002-8038-722X$2orcid":                                             "ORCID 0000-0002-8038-722X https://orcid.org/0000-0002-8038-722X",
		person + "035 ## $a(OCoLC)1553114$z(OCoLC)153114":                                                            "OCLC 1553114 ",
		person + "450 ## $2lc$3sh 85020377$aB":                                                                       "LC sh 85020377 http://id.loc.gov/authorities/subjects/sh85020377",
		person + "450 ## $2ram$3FRBNF13876179$aB | 550 ## $2lc$3sh 1$aC":                                             "RAMEAU FRBNF13876179 https://catalogue.bnf.fr/ark:/12148/cb13876179d",
		person + "017 8# $ajavascript:alert(1)":                                                                      "javascript:alert(1) ",
		person + "822 #2 $2CONOR$3831587 | 911 ## $a4-054":                                                           "",
		inCOMARC + "200 #1 $aA$r04278":                                                                               "04278 ",
		inUNIMARC + "003 http://www.idref.fr/026361000 | 200 #1 $aA":                                                 "IdRef 026361000 https://www.idref.fr/026361000",
		inUNIMARC + "033 ## $ahttp://catalogue.bnf.fr/ark:/12148/cb11862410t | 035 ## $aFRBNF118624104 | 200 #1 $aA": "BnF FRBNF118624104 https://catalogue.bnf.fr/ark:/12148/cb11862410t",
		inMARC21 + "010 ## $an  79021164 | 100 1# $aA":                                                               "LC n 79021164 http://id.loc.gov/authorities/names/n79021164",
		inMARC21 + "024 7# $a118540238$2gnd | 035 ## $a(DE-588)118540238 | 100 1# $aA":                               "GND 118540238 https://d-nb.info/gnd/118540238",
	} {
		var got []string
		for _, id := range interpret(t, record(t, fields)).Identifiers {
			got = append(got, id.Display()+" "+id.URL())
		}
		expect(t, fields, strings.Join(got, "; "), want)
	}
}

func TestNotes(t *testing.T) {
	for fields, want := range map[string]string{
		inCOMARC + "250 ## $aA | 310 1# $aRabi kombinacijo$bKmetijstvo$a+$bSubvencije":  "see: Rabi kombinacijo Kmetijstvo + Subvencije [Kmetijstvo Subvencije]",
		inCOMARC + "200 #1 $aA | 305 0# $aGlej tudi$bAjar, Émile$bGary, Romain":         "see-also: Glej tudi Ajar, Émile; Gary, Romain [Ajar, Émile Gary, Romain]",
		inCOMARC + "200 #1 $aA | 340 ## $aPesnik | 830 ## $aSkrivnost":                  "biographical: Pesnik []",
		inMARC21 + "150 ## $aA | 372 ## $aArt | 667 ## $aSecret | 680 ## $iWorks on$aB": "scope: Works on B []",
	} {
		var got []string
		for _, note := range interpret(t, record(t, fields)).Notes {
			var targets []string
			for _, s := range note.Targets {
				targets = append(targets, note.Text[s.Start:s.End])
			}
			got = append(got, fmt.Sprint(note.Kind, ": ", note.Text, " ", targets))
		}
		expect(t, fields, strings.Join(got, "; "), want)
	}
}

func BenchmarkInterpret(b *testing.B) {
	r := record(b, inCOMARC+"100 ## $ba$cslv$gba | 200 #1 $aBor$bMatej$f1913-1993 | 340 ## $aPesnik in prevajalec. | "+
		"400 #1 $5f$aPavšič$bVladimir | 810 ## $aPreviharimo viharje")
	b.ReportAllocs()
	for b.Loop() {
		if _, err := comarc.Interpret(r); err != nil {
			b.Fatal(err)
		}
	}
}
