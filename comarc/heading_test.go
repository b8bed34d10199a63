package comarc_test

import (
	"testing"

	"github.com/kazalka/kazalka/comarc"
)

func TestHeadings(t *testing.T) {
	for _, c := range []struct{ record, want string }{
		// Generated punctuation.
		{inCOMARC + "200 #1 $aBor$bMatej$f1913-1993$r01234", "E[Bor], F[Matej], D[1913-1993]"},
		{inCOMARC + "200 #1 $aArnež$bZoran M.$f1950-", "E[Arnež], F[Zoran M.], D[1950-]"},
		{inCOMARC + "200 #0 $9lat$aJoannes Paulus$dII$cpapež", "E[Joannes Paulus] S[II], Q[papež]"},
		{inCOMARC + "210 02 $aGospodarska zbornica$bObmočna zbornica$cTrbovlje", "E[Gospodarska zbornica]. S[Območna zbornica] (Q[Trbovlje])"},
		{inCOMARC + "210 02 $aOpera$cDunaj$bBalet", "E[Opera] (Q[Dunaj]). S[Balet]"},
		{inCOMARC + "210 12 $aOrtopedski dnevi$d19$f2001$eLjubljana", "E[Ortopedski dnevi] (Q[19] : D[2001] : Q[Ljubljana])"},
		{inCOMARC + "210 00 $aLister$gD.B.$h& Associates", "E[Lister], S[D.B.] S[& Associates]"},
		{inCOMARC + "215 ## $aOntario$xHistory$z1801-1900", "E[Ontario] -- V[History] -- V[1801-1900]"},
		{inCOMARC + "220 ## $aPahlavi$cDynasty$f1925-1979", "E[Pahlavi] (Q[Dynasty] : D[1925-1979])"},
		{inCOMARC + "230 ## $aBible$iO.T.$iPsalms$mEnglish", "E[Bible]. S[O.T.] S[Psalms]. S[English]"},
		{inCOMARC + "230 ## $aConcertos$roboes(2)$sop.9$uF major$warr.", "E[Concertos], S[oboes(2)], S[op.9], S[F major]; Q[arr.]"},
		{inCOMARC + "243 #1 $aFrancija$tUstava (1791)", "E[Francija]. S[Ustava] (D[1791])"},
		{inCOMARC + "243 #1 $aFrancija$tUstava$f1791", "E[Francija]. S[Ustava] (D[1791])"},
		{inCOMARC + "243 #1 $aPortugal$tLeis, decretos, etc.$iCódigo$f1987", "E[Portugal]. S[Leis, decretos, etc.] S[Código] (D[1987])"},
		{inCOMARC + "250 ## $nb$mb2$aAntropologija", "E[Antropologija]"},
		{inCOMARC + "280 ## $aGlasba$z20. stoletje", "E[Glasba] -- V[20. stoletje]"},

		// Punctuation that the record brings.
		{inCOMARC + "200 #1 $aHorne,$bDonald,$f1921-", "E[Horne], F[Donald], D[1921-]"},
		{inCOMARC + "200 #1 $aHorne$b, Donald,$r1", "E[Horne], F[Donald]"},
		{inCOMARC + "210 02 $aPomorski muzej$c(Kotor)", "E[Pomorski muzej] (Q[Kotor])"},
		{inCOMARC + "210 02 $aLabour Party$c(Great Britain).$bConference$d(72nd ;$f1972 ;$eBlackpool)",
			"E[Labour Party] (Q[Great Britain]). S[Conference] (Q[72nd] ; D[1972] ; Q[Blackpool])"},
		{inCOMARC + "210 12 $aDnevi$d(3$f1999$eBled)", "E[Dnevi] (Q[3] : D[1999] : Q[Bled])"},
		{inCOMARC + "210 02 $aDouble Six$g(The)$c(interp.)", "E[Double Six] (Q[The]) (Q[interp.])"},

		// Additions typed into the name.
		{inCOMARC + "215 ## $aKrka (Slovenija : vodotok)", "E[Krka] (Q[Slovenija : vodotok])"},
		{inCOMARC + "280 ## $aKvarteti (klavir, violine (3))", "E[Kvarteti] (Q[klavir, violine (3)])"},
		{inCOMARC + "250 ## $a(Ne)moč (pravo) in red", "E[(Ne)moč (pravo) in red]"},
		{inCOMARC + "240 ## $aCankar, Ivan, 1876-1918$tNa klancu", "E[Cankar], F[Ivan], D[1876-1918]. S[Na klancu]"},
		{inCOMARC + "240 ## $aMozart, Wolfgang (1756-1791)$tDon Giovanni", "E[Mozart], F[Wolfgang] (D[1756-1791]). S[Don Giovanni]"},

		// Non-sorting text.
		{inCOMARC + "230 ## $a\u0098Le \u009cmalade", "N[Le] E[malade]"},
		{inCOMARC + "230 ## $a\u0088L'\u0089avare", "N[L']E[avare]"},
		{inCOMARC + "230 ## $aLe \u009cmalade", "N[Le] E[malade]"},
		{inCOMARC + "230 ## $a≠Le ≠malade", "N[Le] E[malade]"},
		{inCOMARC + "230 ## $a#Le #malade", "N[Le] E[malade]"},
		{inCOMARC + "230 ## $a<<Die>> Räuber", "N[Die] E[Räuber]"},
		{inCOMARC + "230 ## $a¬Die¬ Räuber", "N[Die] E[Räuber]"},
		{inCOMARC + "230 ## $a#MeToo in C#", "E[#MeToo in C#]"},
		{inCOMARC + "230 ## $a\u0098The\u009c", "E[The]"},
		{inMARC21 + "130 #4 $aThe Hobbit", "N[The] E[Hobbit]"},
		{inMARC21 + "130 #4 $aHobbit", "E[Hobbit]"},
		{inMARC21 + "100 1# $aGoethe, Johann \u0098von\u009c$d1749-1832", "E[Goethe], F[Johann] N[von], D[1749-1832]"},

		// Untidy text.
		{inMARC21 + "100 0# $aTenzin,\u200e$d1935-", "E[Tenzin], D[1935-]"},
		{inCOMARC + "200 #1 $aPavs\u030cic\u030c$b|$cpesnik \u00a0 in  kritik", "E[Pavšič], Q[pesnik in kritik]"},

		{inUNIMARC + "240 ## $1200 1$aWilde$bOscar$f1854-1900$1230  $aSalomé$mEnglish", "E[Wilde], F[Oscar], D[1854-1900]. S[Salomé]. S[English]"},
		{inUNIMARC + "245 ## $121002$aUnesco$cParis$12350 $aWorks", "E[Unesco] (Q[Paris]). S[Works]"},
		{inUNIMARC + "216 ## $7ba0yba0y$8fre$aLivraphone", "E[Livraphone]"},

		{inMARC21 + "100 1# $aBeach, George C.$q(George Corwin),$cJr.,$d1888-1948", "E[Beach], F[George C.] (Q[George Corwin]), Q[Jr.], D[1888-1948]"},
		{inMARC21 + "100 0# $aPeter$bI,$cEmperor of Russia,$d1672-1725", "E[Peter] S[I], Q[Emperor of Russia], D[1672-1725]"},
		{inMARC21 + "100 1# $aLegrand, Michel,$d1932-$tYentl.$pPapa;$oarranged", "E[Legrand], F[Michel], D[1932-] S[Yentl.] S[Papa]; Q[arranged]"},
		{inMARC21 + "100 3# $aBach (Family :$d1671-1950 :$cGermany)", "E[Bach] (Q[Family] : D[1671-1950] : Q[Germany])"},
		{inMARC21 + "111 2# $aCongresso$n(9th :$d2015 :$cLisbon, Portugal)", "E[Congresso] (Q[9th] : D[2015] : Q[Lisbon, Portugal])"},
		{inMARC21 + "130 #0 $aFaust$gFilm$f1926", "E[Faust] (Q[Film]). D[1926]"},
		{inMARC21 + "150 ## $aRomances, Latin (Medieval)$vPeriodicals", "E[Romances, Latin] (Q[Medieval]) -- V[Periodicals]"},
		{inMARC21 + "180 ## $xHistory$y20th century", "E[History] -- V[20th century]"},
		{inMARC21 + "103 ## $bPress", "E[Press]"},
	} {
		expect(t, c.record, marked(interpret(t, record(t, c.record)).AccessPoints[0]), c.want)
	}
}

func TestEntities(t *testing.T) {
	for fields, want := range map[string]comarc.Entity{
		inCOMARC + "200 #0 $aA": comarc.Person, inCOMARC + "210 02 $aA": comarc.Corporate,
		inCOMARC + "215 ## $aA": comarc.Place, inCOMARC + "220 ## $aA": comarc.Family,
		inCOMARC + "230 ## $aA": comarc.Title, inCOMARC + "240 ## $aA$tB": comarc.NameTitle,
		inCOMARC + "243 #1 $aA$tB": comarc.ConventionalTitle, inCOMARC + "250 ## $aA": comarc.Topic,
		inCOMARC + "280 ## $aA": comarc.Form,

		inMARC21 + "100 1# $aA": comarc.Person, inMARC21 + "100 3# $aA": comarc.Family,
		inMARC21 + "100 1# $aA$tB": comarc.NameTitle, inMARC21 + "110 1# $aA$tB": comarc.ConventionalTitle,
		inMARC21 + "111 2# $aA": comarc.Corporate, inMARC21 + "151 ## $aA": comarc.Place,
		inMARC21 + "155 ## $aA": comarc.Form,
	} {
		expect(t, fields, interpret(t, record(t, fields)).Entity, want)
	}
}
