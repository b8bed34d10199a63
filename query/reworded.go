package query

import (
	"math"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index"
)

// A subject is seldom misspelled, but often put in other words: gozdarska
// zakonodaja for zakonodaja o gozdovih, ekonomski for gospodarski.

const (
	// shortestRoot is how many letters two words must share to be related.
	shortestRoot = 4
	// maxRelatives is how many words may share a root before it means nothing.
	maxRelatives = 200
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
		vrednotenj ocenjevanj evalvacij, razvrscanj klasifikacij, postop proces, otocj arhipelag, celin kontinent`, ",") {
		groups = append(groups, strings.Fields(group))
	}
	return groups
}()

// rewording is what it takes to find a word of the query in another wording.
type rewording struct {
	synonyms []string
	// loss is the cost of a heading's lacking the word: the rarer, the dearer.
	loss float32
}

func synonymsOf(folded string) []string {
	for _, roots := range synonymRoots {
		if slices.ContainsFunc(roots, func(root string) bool { return strings.HasPrefix(folded, root) }) {
			return roots
		}
	}
	return nil
}

// cost is what it takes for an offered word to stand for the asked one.
func (r *rewording) cost(asked, offered string) (cost float32, ok bool) {
	shared := 0
	for shared < min(len(asked), len(offered)) && asked[shared] == offered[shared] {
		shared++
	}
	// The less of the two words their root is, the likelier that it is chance.
	share := float32(2*shared) / float32(len(asked)+len(offered))
	cost, ok = derivationCost+derivationSpread*(1-share), shared >= shortestRoot && share >= 0.45
	if slices.ContainsFunc(r.synonyms, func(root string) bool { return strings.HasPrefix(offered, root) }) && (!ok || cost > synonymCost) {
		return synonymCost, true
	}
	return cost, ok
}

// reword prepares a word for other wordings, and adds the file's words that
// have its root or its meaning.
func (x *search) reword(w *queryWord, add func(string, float32)) {
	r := &rewording{synonyms: synonymsOf(w.Folded)}
	uses := 0
	for _, root := range append(slices.Clip(r.synonyms), w.Folded[:min(len(w.Folded), shortestRoot)]) {
		terms, _ := x.reader.Terms(index.PreferredField, root, maxRelatives)
		for _, term := range terms {
			if cost, ok := r.cost(w.Folded, term); ok {
				add(term, cost)
				if analyzer.Stem(analyzer.Word{Folded: term}) == analyzer.Stem(w.Word) {
					uses += x.reader.Count(index.PreferredField, term)
				}
			}
		}
	}
	r.loss = max(1.9-0.17*float32(math.Log1p(float64(uses))), 0.9)
	w.like().rewording = r
}
