package query

import (
	"slices"
	"strings"
)

// synonymRoots are the beginnings of Slovene words that mean the same, most of
// them a native word and a borrowed one. A word belongs to the first that it has.
var synonymRoots = func() (groups [][]string) {
	for group := range strings.SplitSeq(`gospodars ekonom, druzben social, denarn monetar, davcn fiskal,
		upravn administrativ, narodn nacional, mednarodn internacional, krajevn lokaln obcinsk, pokrajinsk regional,
		svetovn global, kmetijsk agrarn poljedelsk, kmetijstv poljedelstv kmetovanj, jedrsk nuklear atomsk,
		okoljsk ekolosk, soncn solarn, toplotn termicn termaln, podnebn klimatsk, ozracj atmosfer, sevanj radiacij,
		zdravstven medicinsk, nalezljiv infekcijsk kuzn, dedn gensk genetsk, beljakovin protein, dusevn mentaln psihicn,
		versk religi, zgodovinsk historicn, zemljepis geograf, jezikoslov lingvist, knjizevn literat literar,
		glasb muzik, gledalis teat, knjiznic bibliotek, slovnic gramatik, slovar leksikon, medmrez internet,
		izobrazeval solsk, izobrazevanj solstv, mestn urban, podezelsk ruraln, prebivalstv populacij,
		selit migracij, priseljev imigracij, izseljev emigracij, nalozb investicij, posojil kredit, dajat davek davk taks,
		izdel proizvod produkt, pridelav pridelovanj gojenj, prevoz transport, porab potrosnj, raba rabe uporab izkoriscanj,
		varstv zascit varovanj ohranjanj, nadzor kontrol, vodenj upravljanj menedzment poslovodenj, nacrt planir,
		zakonodaj pravo zakon, predpis uredb, pogodb sporazum konvencij, pomoc podpor, storit sluzb, ustanov institucij,
		sestav struktur, sredisc cent, obmocj podrocj cona cone, stavb zgradb poslopj objekt, naprav aparat instrument oprem,
		snov material, hran zivil prehramb, onesnazeval polutant, kazal indikator, nesrec katastrof, nevarnost tveganj,
		razmnozevanj reprodukcij, povezovanj integracij, usklajevanj uskladit harmonizacij, obvescanj informiranj,
		vrednotenj ocenjevanj evalvacij, razvrscanj klasifikacij, postop proces, otocj arhipelag, celin kontinent,
		drzavljansk civiln, delavec delavc zaposlen usluzben, podjetj druzba firm, placa place mezd, dohod prihod zasluz,
		strosk izdat, oglasevanj reklam, trzenj marketing, potrosnik porabnik, zalog rezerv, lastnin lastnistv posest,
		dovoljenj licenc, potrdil certifikat spriceval, kazen sankcij, spor konflikt, odbor komite komisij, zdruzenj zveza drustv,
		posvetovanj konzultacij, popis cenzus, raziskav raziskovanj preucevanj studij, poskus preskus preizkus eksperiment test,
		metod tehnik nacin, merjenj merit, spremljanj monitoring, napoved prognoz predvidevanj, razclenit analiz, normativ standard,
		odstranjevanj odlaganj, reciklir reciklaz, obnov sanacij rehabilitacij, preprecevanj preventiv, zmanjsevanj znizevanj redukcij,
		skladiscenj shranjevanj hramb, oskrb preskrb dobav, razdeljevanj distribucij, obdelav predelav, gradnj gradbenistv,
		odplak kanalizacij, odpadk smeti, strup toksi, zdravljenj terapij, bolezen bolezn obolenj, cepljenj vakcinacij, mamil drog narkot,
		rastlinstv flor vegetacij, zivalstv favn, zuzelk insekt, prst tla zemljin, rudnin mineral, vodotok reka reke recn,
		obal priobaln obrezn, morsk pomorsk, gorsk gorat planinsk, zracn letalsk, vesoljsk kozmicn, kemicn kemijsk,
		bivalisc stanovanj prebivalisc, naselj naselbin, zemljevid karta karte, racunalni informatik, umetn sinteticn`, ",") {
		groups = append(groups, strings.Fields(group))
	}
	return groups
}()

func synonymsOf(folded string) []string {
	for _, roots := range synonymRoots {
		if hasRoot(folded, roots) {
			return roots
		}
	}
	return nil
}

// hasRoot reports whether a word is one of the roots with an ending or a short suffix.
func hasRoot(folded string, roots []string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return len(folded)-len(root) <= 4 && strings.HasPrefix(folded, root) })
}
