package analyzer

import (
	"slices"
	"strings"
)

// declensions lists the endings of Slovene nouns and adjectives, folded, with a
// dash for none. Headings are nearly always in the nominative, so those endings
// come apart from the rest, likeliest first.
var declensions = []struct {
	cost       cost // of supposing that a word declines so
	nominative string
	oblique    string // met in headings, as in "zgodovina Slovenije"
	queryOnly  string // too rare in headings to look for
}{
	{10, "- i", "a u e om em ov ev ih", "oma ema"},           // korak, stric
	{10, "a e", "i o - ah ami", "am ama"},                    // lipa
	{12, "o a", "u om ih -", "i oma"},                        // mesto
	{12, "e a", "u em ih -", "i ema"},                        // polje
	{14, "- i", "jo", "ju ih eh im em mi ma ima imi ijo"},    // stvar, misel
	{16, "i a o e -", "ega em ih im imi", "emu ima"},         // slovenski
	{22, "o e", "", "a u om em"},                             // Marko, George
	{26, "- ovi je", "", "ovi ova ove ovom ovih ovoma ovov"}, // grad, gost
	{26, "-", "", "je ah am ama ami"},                        // gostje, cerkvah
	{30, "a", "", "u om em"},                                 // Luka
	{30, "y", "", "ja ju jem ega emu em im"},                 // O'Leary, Zelensky
	{36, "- o a", "", "ov ova ovo ove ovi ovega ovem ovih ovim ev eva evo eve evi evega evem evih evim"}, // Prešernov, Merklova
	{40, "a", "", "in ina ino ine ini inega inem inih inim"},                                             // Mojčin
	{40, "- i", "", "ejsi ejsa ejse ejso ejsega ejsem ejsih ejsim ejsimi"},                               // novejši
}

const (
	nominativeStep cost = 3  // for each nominative ending after the first
	obliqueCost    cost = 40 // for leading to any other case
	alternateCost  cost = 2  // for a change in the stem
)

// ending is an ending that a word may take instead of its own.
type ending struct {
	text string
	cost cost
}

// otherEndings merges the declensions: for each ending, the cheapest way to
// every other.
var otherEndings = func() map[string][]ending {
	table := map[string][]ending{}
	add := func(from, to string, c cost) {
		from, to = strings.Trim(from, "-"), strings.Trim(to, "-")
		i := slices.IndexFunc(table[from], func(e ending) bool { return e.text == to })
		if i >= 0 {
			table[from][i].cost = min(table[from][i].cost, c)
		} else if from != to {
			table[from] = append(table[from], ending{to, c})
		}
	}
	for _, d := range declensions {
		for from := range strings.FieldsSeq(d.nominative + " " + d.oblique + " " + d.queryOnly) {
			if d.oblique == "" && slices.Contains(strings.Fields(d.nominative), from) {
				continue // these rows only lead back to the nominative
			}
			for i, to := range strings.Fields(d.nominative) {
				add(from, to, d.cost+cost(i)*nominativeStep)
			}
			for to := range strings.FieldsSeq(d.oblique) {
				add(from, to, d.cost+obliqueCost)
			}
		}
	}
	return table
}()

const longestEnding = len("ejsega")

// irregularWords lists, a word to a line, the forms that no declension explains.
// Nominatives come before the semicolon.
const irregularWords = `
	clovek ljudje; cloveka cloveku clovekom ljudi ljudem ljudeh ljudmi
	otrok otroci; otroka otroku otrokom otroke otrocih otrokih otroki
	pes psi; psa psu psom psov pse psih psoma
	dan dnevi; dneva dnevu dnevom dnevov dneve dnevih dne dni dnem dneh dnema
	mati matere; materi mater materjo materam materama materah materami
	hci hcere; hceri hcer hcerjo hceram hcerama hcerah hcerami
	oce ocetje oceti; oceta ocetu ocetom ocetov ocete ocetih
	gospa gospe; gospo gospem gospema gospeh gospemi
	oko oci ocesa; ocesu ocesom oces oceh ocem ocmi
	uho usesa; usesu usesom uses usesih usesi
	ime imena; imenu imenom imen imeni imenih
	seme semena; semenu semenom semen semeni semenih
	vreme; vremena vremenu vremenom
	pleme plemena; plemenu plemenom plemen plemeni plemenih
	telo telesa; telesu telesom teles telesi telesih
	drevo drevesa; drevesu drevesom dreves drevesi drevesih
	kolo kolesa; kolesu kolesom koles kolesi kolesih
	dekle dekleta; dekletu dekletom deklet dekleti dekletih
	dez; dezja dezju dezjem
	kri; krvi krvjo
	tla; tal tlom tleh tlemi tli
	dno dna; dnu dnom
	zlo; zla zlu zlom
	drva; drv drvom drveh drvmi
	sen sni; sna snu snom snov snih
	sev sivi; siva sivu sivom sivov sivih
	ovca ovce; ovac
	deska deske; desk desak
	volk volkovi; volcje
	veter vetrovi; vetra vetrov vetrovih`

// irregularComparatives pairs adjectives with the stems of their comparatives.
const irregularComparatives = "velik:vecj majhen:manjs dober:boljs slab:slabs dolg:daljs kratek:krajs visok:visj " +
	"nizek:nizj sirok:sirs ozek:ozj lahek:lazj tezek:tezj mlad:mlajs lep:leps drag:drazj"

type irregularWord struct{ nominatives, others []string }

var irregularByForm = func() map[string]irregularWord {
	table := map[string]irregularWord{}
	for line := range strings.Lines(irregularWords) {
		nominatives, others, _ := strings.Cut(line, ";")
		word := irregularWord{strings.Fields(nominatives), strings.Fields(others)}
		for _, form := range slices.Concat(word.nominatives, word.others) {
			table[form] = word
		}
	}
	for pair := range strings.FieldsSeq(irregularComparatives) {
		positive, stem, _ := strings.Cut(pair, ":")
		for ending := range strings.FieldsSeq("i a e o ega emu em ih im ima imi") {
			table[stem+ending] = irregularWord{nominatives: []string{positive}}
			table["naj"+stem+ending] = table[stem+ending]
		}
	}
	return table
}()
