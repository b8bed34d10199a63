package analyzer

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
)

// paradigms start with the form that a heading would have.
var paradigms = []string{
	"knjižnice knjižnica knjižnici knjižnico knjižnic knjižnicama knjižnicah knjižnicami",
	"ornitologi ornitolog ornitologa ornitologu ornitologom ornitologov ornitologoma ornitologih ornitologe",
	"delavci delavec delavca delavcem delavcev delavcema",
	"delavec delavci delavca delavcih",
	"ogenj ognja ognji", "čevlji čevelj", "igre igra iger", "ladje ladja ladij", "okna okno oken oknih",
	"morja morje morij morju", "notarji notar notarja notarjem", "taksiji taksi",
	"gradovi grad gradu gradov gradovih", "bolezni bolezen boleznijo boleznih",
	"možnost možnosti možnostjo možnostmi", "molitev molitve molitvijo molitvah", "realizem realizma",
	"šolske šolska šolskih šolskega šolskimi šolsko", "sodobna sodoben sodobnem",
	"psi pes psa psov", "ljudje človek ljudi", "otroci otrok otroka", "mati matere materjo", "oči oko očeh",
	"imena ime imenu", "drevesa drevo dreves", "dnevi dan dni", "dolg daljših najdaljše",
	"Prešeren Prešerna Prešernu Prešernom Prešernova",
	"Comey Comeyja Comeyjem", "Zelenski Zelenskega Zelenskim", "Hugo Huga Hugom", "Biden Bidna Bidena",
	"George Georgea Georga Georgeem", "Luka Luke Luku Lukom", "Merkel Merklova Merkelová",
}

func costOf(form, wanted string) (float32, bool) {
	forms := Inflections(word(form))
	i := slices.IndexFunc(forms, func(f Inflection) bool { return f.Folded == Fold(wanted) })
	if i < 0 {
		return 0, false
	}
	return forms[i].Cost, true
}

func TestEveryFormLeadsToTheNominative(t *testing.T) {
	for _, paradigm := range append(paradigms, "France Franceta Francetom", "O'Leary O'Learja", "nov novejših") {
		forms := strings.Fields(paradigm)
		for _, form := range forms[1:] {
			if cost, ok := costOf(form, forms[0]); !ok || cost >= 0.5 {
				t.Errorf("%s leads to %s: %v, at cost %v", form, forms[0], ok, cost)
			}
		}
	}
}

func TestNominativeLeadsToOtherCasesAtHigherCost(t *testing.T) {
	for form, wanted := range map[string]string{"otrok": "otrocih", "delavec": "delavcev", "šola": "šolah", "slovenski": "slovenskega"} {
		if cost, ok := costOf(form, wanted); !ok || cost < 0.5 {
			t.Errorf("%s leads to %s: %v, at cost %v", form, wanted, ok, cost)
		}
	}
}

func TestOtherWordsAreNotInflections(t *testing.T) {
	for form, other := range map[string]string{"Kos": "Kosec", "knjiga": "knjižnica", "Novak": "Novakovič", "1990": "1990a", "v": "va"} {
		if _, ok := costOf(form, other); ok {
			t.Errorf("%s leads to %s", form, other)
		}
	}
}

func TestFormsShareAStemAndWordsDoNot(t *testing.T) {
	for _, paradigm := range append(paradigms, "sistem sistema sistemom", "histoire l'histoire") {
		forms := strings.Fields(paradigm)
		for _, form := range forms[1:] {
			if got, want := Stem(word(form)), Stem(word(forms[0])); got != want {
				t.Errorf("%s has stem %s, but %s has %s", form, got, forms[0], want)
			}
		}
	}
	for a, b := range map[string]string{"knjiga": "knjižnica", "pes": "pesek", "film": "filc", "1990": "1991", "šola": "šolar"} {
		if Stem(word(a)) == Stem(word(b)) {
			t.Errorf("%s and %s share a stem", a, b)
		}
	}
}

func TestTreebankFormsLeadToTheirLemmas(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "language", "ud_ssj_forms.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	var inflected, generated, stemmed float64
	for line := range strings.Lines(string(text)) {
		columns := strings.Split(line, "\t")
		form, lemma := Words(columns[0]), Words(columns[1])
		if len(form) != 1 || len(lemma) != 1 || form[0].Folded == lemma[0].Folded {
			continue
		}
		inflected++
		if _, ok := costOf(columns[0], columns[1]); ok {
			generated++
		}
		if Stem(form[0]) == Stem(lemma[0]) {
			stemmed++
		}
	}
	if inflected == 0 || generated/inflected < 0.99 || stemmed/inflected < 0.98 {
		t.Errorf("of %v inflected forms, %v lead to their lemma and %v share its stem", inflected, generated, stemmed)
	}
}

func BenchmarkInflections(b *testing.B) {
	w := word("knjižnicah")
	b.ReportAllocs()
	for b.Loop() {
		Inflections(w)
	}
}

func BenchmarkStem(b *testing.B) {
	w := word("knjižnicah")
	for b.Loop() {
		Stem(w)
	}
}
