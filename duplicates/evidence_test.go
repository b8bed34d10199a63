package duplicates_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/index"
)

const unlisted = "unlisted"

// Each case is two records, their verdict, and a kind of evidence that must be given.
var pairCases = []struct{ a, b, verdict, kind string }{
	// Personal names
	{"200 #1 $aMerkù$bPavle$f1927-2014", "200 #1 $aMerku$bPavle$f1927-", "same", "diacritics"},
	{"200 #1 $aCrnjanski$bMiloš$f1893-1977", "200 #1 $aЦрњански$bМилош$f1893-1977", "same", "script"},
	{"200 #1 $aTchaikovsky$bPyotr$f1840-1893", "200 #1 $aЧайковский$bПётр Ильич$f1840-1893", "same", "script"},
	{"200 #1 $aMüller$bJakob", "200 #1 $aMueller$bJakob", "review", "diacritics"},
	{"200 #1 $aBleiweis$bJanez", "200 #1 $aBleiweiss$bJohann", "review", "forename-form"},
	{"200 #1 $aTrdinšek$bMaruša", "200 #1 $aTrdinšek$bM.", "review", "initial"},
	{"200 #1 $aTrdinšek$bMaruša$f1950-", "200 #1 $aTrdinšek$bM.$f1950-", "review", "initial"},
	{"200 #1 $aTrdinšek$bMaruša", "200 #1 $aTrdnišek$bMaruša", "review", "spelling"},
	{"200 #1 $aPrimic$bJanez Nep.", "200 #1 $aPrimic$bJanez Nepomuk", "review", "initial"},
	{"200 #1 $aKersnik$bJanko", "200 #1 $aJanko$bKersnik", "review", "swapped"},
	{"200 #1 $aKersnik$bJanko", "200 #0 $aJanko Kersnik", "review", "surname"},
	{"200 #1 $aMac Kenzie$bIain", "200 #1 $aMackenzie$bIain", "review", "spacing"},
	{"200 #1 $aGoethe$bJohann Wolfgang von", "200 #1 $aVon Goethe$bJohann Wolfgang", "review", "forename"},
	{"200 #1 $aZajc Lipar$bBreda", "200 #1 $aZajc$bBreda", "review", "extra-word"},
	{"200 #1 $aEliot$bT. S.$gThomas Stearns", "200 #1 $aEliot$bThomas Stearns", "review", "forename"},
	{"200 #1 $aAuersperg$bKarl Graf$f1859-1927", "200 #1 $aAuersperg$bKarl$f1859-1927", "same", "extra-word"},
	{"200 #1 $aCorbin$bA.$gAlbert", "200 #1 $aCorbin$bAnita", unlisted, ""},
	{"200 #1 $aKobal$bVida", "200 #1 $aRebec$bVida | 400 #1 $aKobal$bVida", "review", "variant"},
	{"200 #0 $aKajuh | 400 #1 $aDestovnik$bKarel", "200 #0 $aDrago Jeran | 400 #1 $aDestovnik$bKarel", "review", "shared-variant"},
	{"200 #1 $aTrdinšek$bIvan", "200 #1 $aTrdinšek$bIvana", unlisted, ""},
	{"200 #1 $aPetrov$bSaša", "200 #1 $aPetrova$bSaša", unlisted, ""},
	{"200 #1 $aTrdinšek$bJure", "200 #1 $aTrdinšek$bMaruša", unlisted, ""},

	// Dates
	{"200 #1 $aSivec$bAlojz$f1912-1980", "200 #1 $aSivec$bAlojz$f191?-", "review", "near-birth"},
	{"200 #1 $aSivec$bAlojz$f1922-1980", "200 #1 $aSivec$bAlojz$f191?-", unlisted, ""},
	{"200 #1 $aSivec$bAlojz$f1540-", "190 01 $a1542 | 200 #1 $aSivec$bAlojz", "review", "near-birth"},
	{"200 #1 $aSivec$bAlojz$f1912-", "200 #1 $aSivec$bAlojz$f1913-", unlisted, ""},
	{"200 #1 $aSivec$bAlojz$f1912-1980", "200 #1 $aSivec$bAlojz$f1913-1980", "review", "near-birth"},
	{"200 #1 $aSivec$bAlojz$f1912-1944", "200 #1 $aSivec$bAlojz$f1912-1980", unlisted, ""},
	{"190 11 $a1912$b03$c09 | 200 #1 $aSivec$bAlojz", "200 #1 $aSivec$bAlojz$f1912-", "same", "birth"},
	{"190 11 $a1912$b03$c09 | 200 #1 $aSivec$bAlojz", "190 11 $a1912$b03$c27 | 200 #1 $aSivec$bAlojz", unlisted, ""},
	{"191 11 $a1850 | 200 #1 $aSivec$bAlojz", "200 #1 $aSivec$bAlojz$f1912-", unlisted, ""},

	// What tells namesakes apart
	{"120 ## $aa | 200 #1 $aMlinar$bSaša", "120 ## $ab | 200 #1 $aMlinar$bSaša", unlisted, ""},
	{"200 #1 $aŠubic$bJurij$cmlajši", "200 #1 $aŠubic$bJurij$cst.", unlisted, ""},
	{"200 #1 $aŠubic$bJurij$cmlajši", "200 #1 $aŠubic$bJurij$cml.", "review", "surname"},
	{"200 #0 $aHerman$dI$cgrof celjski", "200 #0 $aHerman$dII$cgrof celjski", unlisted, ""},
	{"200 #1 $aLampič$bRok$cgeolog", "200 #1 $aLampič$bRok$cslikar", "review", "other-qualifier"},
	{"120 ## $bb | 200 #1 $aLampič$bRok$f1950-", "200 #1 $aLampič$bRok$f1950-", "review", "undifferentiated"},
	{"200 #1 $aLampič$bRok | 500 #1 $3b$5j$aLampič$bRok", "200 #1 $aLampič$bRok", unlisted, ""},
	{"200 #1 $aNušić$bBranislav | 700 #1 $3b$aНушић$bБранислав", "200 #1 $aНушић$bБранислав", unlisted, ""},
	{"001 ## $an$by$ca | 200 #1 $aLampič$bRok", "200 #1 $aLampič$bRok", unlisted, ""},
	{"001 ## $ad$bx$ca | 200 #1 $aLampič$bRok", "200 #1 $aLampič$bRok", unlisted, ""},
	{"220 ## $aAuersperg", "200 #0 $aAuersperg", unlisted, ""},

	// Identifiers and sources
	{"010 ## $a0000 0001 2103 2683 | 200 #1 $aLampič$bR.", "010 ## $a0000000121032683 | 200 #1 $aLampič$bRok", "same", "identifier"},
	{"200 #1 $aLampič$bMojca$r12345", "200 #1 $aVidrih$bM.$r12345", "review", "identifier"},
	{"035 ## $a(DLC)n 79021164 | 200 #1 $aLampič$bRok$f1950-", "035 ## $a(DLC)n79021164 | 200 #1 $aLampič$bRok$f1960-", "review", "other-birth"},
	{"200 #1 $aLampič$bRok$r12345", "200 #1 $aLampič$bRok$r54321", unlisted, ""},
	{"035 ## $a(X)1001 | 200 #1 $aLampič$bRok", "035 ## $a(X)1002 | 200 #1 $aLampič$bRok", "review", "surname"},
	{"200 #1 $aLampič$bRok | 810 ## $aKraški pojavi, 1999", "200 #1 $aLampič$bRok | 810 ## $aKraški pojavi (1999)", "review", "source"},

	// Bodies and meetings
	{"210 02 $aMestna knjižnica$cKranj", "210 02 $aMestna knjižnica (Kranj)", "same", "qualifier"},
	{"210 02 $aMestna knjižnica$cKranj", "210 02 $aMestna knjižnica v Kranju", "review", "inflection"},
	{"210 02 $aMestna knjižnica$cKranj", "210 02 $aMestna knjižnica", "review", "extra-qualifier"},
	{"210 02 $aMestna knjižnica Kranj", "210 02 $aMestna knjižnica$cPiran", unlisted, ""},
	{"210 02 $aMestna knjižnica$cKranj | 410 02 $aMestna knjižnica", "210 02 $aMestna knjižnica$cPiran", unlisted, ""},
	{"210 02 $aInštitut za novejšo zgodovino", "210 02 $aInšt. za novejšo zgod.", "review", "abbreviation"},
	{"210 02 $aOsnovna šola Prežihovega Voranca$cBistrica", "210 02 $aOŠ Prežihovega Voranca Bistrica", "same", "abbreviation"},
	{"210 02 $aZdravstveni dom$cKranj", "210 02 $aZD$cKranj", "review", "abbreviation"},
	{"210 02 $aZnanstveno raziskovalno središče$cKoper", "210 02 $aZnanstveno raziskovalno središče ZRS$cKoper", "same", "own-acronym"},
	{"210 02 $aTiskarna Pleško d. o. o.", "210 02 $aTiskarna Pleško", "review", "heading"},
	{"210 02 $aMatica srpska$cNovi Sad", "210 02 $aМатица српска$cНови Сад", "same", "script"},
	{"210 02 $aSlovenska akademija | 410 02 $aSAZU", "210 02 $aSAZU", "review", "variant"},
	{"210 02 $aSlovenska akademija | 410 02 $aSA", "210 02 $aSplošna agencija | 410 02 $aSA", unlisted, ""},
	{"210 02 $aUniverza v Ljubljani", "210 02 $aUniverza v Ljubljani$bRektorat", unlisted, ""},
	{"210 02 $aUniverza v Ljubljani", "210 02 $aUniverza v Ljubljani$bUniverzitetni arhiv", unlisted, ""},
	{"210 02 $aGlasbena šola Frana Koruna$cVelenje", "210 02 $aGlasbena šola Rista Savina$cVelenje", unlisted, ""},
	{"210 02 $aFakulteta za strojništvo$cMaribor", "210 02 $aUniverza v Mariboru$bFakulteta za strojništvo", "review", "inflection"},
	{"210 02 $aCinkarna$cCelje | 510 02 $3b$5a$aCinkarna Celje", "210 02 $aCinkarna Celje", unlisted, ""},
	{"210 02 $aI. gimnazija$cMaribor", "210 02 $aII. gimnazija$cMaribor", unlisted, ""},
	{"210 12 $aDnevi fizike$d12$f2001$eBled", "210 12 $aDnevi fizike$dXII$f2001$eBled", "same", "heading"},
	{"210 12 $aDnevi fizike$d12$f2001$eBled", "210 12 $aDnevi fizike$d13$f2001$eBled", unlisted, ""},
	{"210 12 $aDnevi fizike$f2001$eBled", "210 12 $aDnevi fizike$f2001$eKoper", unlisted, ""},

	// Places, families, titles and terms
	{"215 ## $aŠmarje - Sap", "215 ## $aŠmarje-Sap", "review", "heading"},
	{"215 ## $aBrezje (Radovljica)", "215 ## $aBrezje (Mozirje)", unlisted, ""},
	{"220 ## $aAuersperg (rodbina)", "220 ## $aAuerspergi (rodbina)", "review", "inflection"},
	{"230 ## $aBrižinski spomeniki", "230 ## $aBrizinski spomeniki", "review", "diacritics"},
	{"240 ## $aCankar, Ivan$tHlapci", "240 ## $aCankar, Ivan$tKralj na Betajnovi", unlisted, ""},
	{"250 ## $aČebelarstvo", "250 ## $ačebelarstvo", "same", "heading"},
	{"250 ## $aŠolska knjižnica", "250 ## $aŠolske knjižnice", "review", "inflection"},
	{"250 ## $aČebelarstvo", "250 ## $aČebelrastvo", "review", "spelling"},
	{"250 ## $aZgodovina filozofije", "250 ## $aFilozofija zgodovine", unlisted, ""},
	{"250 ## $aKnjižnice", "250 ## $aŠolske knjižnice", unlisted, ""},
	{"250 ## $aMerkur", "250 ## $aMerkur (planet)", unlisted, ""},
	{"250 ## $aSlikarstvo$z1918-1945", "250 ## $aSlikarstvo$z1945-", unlisted, ""},
}

func TestEvidence(t *testing.T) {
	// Each case has a database of its own, and so is scanned by itself.
	ix := openDir(t, t.TempDir(), index.Options{Create: true})
	must(t, ix.Update(t.Context(), func(tx *index.Tx) error {
		for n, c := range pairCases {
			for _, r := range parse(t, "a = "+c.a, "b = "+c.b) {
				must(t, tx.Put(fmt.Sprint(n), r))
			}
			for _, r := range parse(t, "b = "+c.b, "a = "+c.a) {
				must(t, tx.Put(fmt.Sprint(n, "-reversed"), r))
			}
		}
		return nil
	}))
	found := map[string]duplicates.Pair{}
	for _, p := range scan(t, ix, duplicates.ScanOptions{}).Pairs {
		found[p.A.DB] = p
	}
	for n, c := range pairCases {
		p, listed := found[fmt.Sprint(n)]
		if !listed {
			p.Verdict = unlisted
		}
		given := slices.ContainsFunc(p.Evidence, func(e duplicates.Evidence) bool { return string(e.Kind) == c.kind })
		if string(p.Verdict) != c.verdict || listed && !given {
			t.Errorf("%s\n%s\nwant %s with %s, got %s %v %+v", c.a, c.b, c.verdict, c.kind, p.Verdict, p.Score, p.Evidence)
		}
		if reversed := found[fmt.Sprint(n, "-reversed")]; reversed.Score != p.Score {
			t.Errorf("%s\n%s\nscore %v, but %v the other way round", c.a, c.b, p.Score, reversed.Score)
		}
		english := p.In(comarc.English).Evidence
		for i, e := range p.In(comarc.Slovene).Evidence {
			if e.Text == "" || e.Text == english[i].Text || strings.Contains(e.Text+english[i].Text, "{") {
				t.Errorf("%s is worded %q and %q", e.Kind, e.Text, english[i].Text)
			}
		}
	}
}

func TestEvidenceInPlainWords(t *testing.T) {
	ix := open(t, "1 = 200 #1 $aCrnjanski$bMiloš$f1893-1977", "2 = 200 #1 $aCrnjanski$bM.$f1893-1941")
	pair, err := duplicates.Compare(ix, key("1"), key("2"))
	must(t, err)
	var texts []string
	for _, e := range pair.In(comarc.English).Evidence {
		texts = append(texts, e.Text)
	}
	want := []string{
		"Same surname: Crnjanski", "The initial fits: Miloš / M",
		"Same birth date: 1893", "The death dates differ: 1977 / 1941",
	}
	if !slices.Equal(texts, want) || pair.Verdict != duplicates.Namesake {
		t.Errorf("got %s: %q", pair.Verdict, texts)
	}
	for lang, want := range map[comarc.Lang]string{"": "Isti priimek: Crnjanski", "sr": "Исто презиме: Crnjanski", "sr-Latn": "Isto prezime: Crnjanski"} {
		if got := pair.In(lang).Evidence[0].Text; got != want {
			t.Errorf("in %q: got %q, want %q", lang, got, want)
		}
	}
}
