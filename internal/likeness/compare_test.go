package likeness_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/internal/testenv"
)

// counts is a file of 100,000 access points, in which a word that is not listed stands twice.
type counts map[string]int

func (counts) Size() int { return 100_000 }

func (c counts) Frequency(term string) int {
	if likeness.IsDerivedTerm(term) {
		return c[term]
	}
	return max(c[term], 2)
}

var file = counts{"drustvo": 9000, "institut": 6000, "slovenije": 5000, "novak": 3000, "janez": 4000}

func held(t *testing.T, field string) *likeness.Heading {
	t.Helper()
	a, err := comarc.Interpret(testenv.Records(t, "000 ## $x1\n001 ## $an$bx\n"+field+"\n")[0])
	if err != nil {
		t.Fatal(err)
	}
	h := new(likeness.Heading)
	h.Read(&a.AccessPoints[0])
	return h
}

func search(t *testing.T, text, field string) *likeness.Verdict {
	t.Helper()
	var typed likeness.Heading
	typed.Type(text)
	comparer := likeness.Comparer{File: file, Explain: true}
	return comparer.Compare(&typed, held(t, field))
}

func TestWaysInWhichWordsPair(t *testing.T) {
	for _, c := range []struct {
		text, field string
		way         likeness.Kind
	}{
		{"Milan Jesih", "200 #1 $aJesih$bMilan", likeness.Exact},
		{"Sasa Vegri", "200 #1 $aVegri$bSaša", likeness.Diacritics},
		{"Милан Јесих", "200 #1 $aJesih$bMilan", likeness.Script},
		{"Paul Vandermeer", "200 #1 $aVan der Meer$bPaul", likeness.Spacing},
		{"M. Jesih", "200 #1 $aJesih$bMilan", likeness.Initial},
		{"Milan Jesih", "200 #1 $aJesih$bM.", likeness.HeldInitial},
		{"Milan Jseih", "200 #1 $aJesih$bMilan", likeness.Typo},
		{"Boris Tschernych", "200 #1 $aČernih$bBoris", likeness.Spelling},
		{"Питер Найт", "200 #1 $aKnight$bPeter", likeness.Transcription},
		{"Bob Jesih", "200 #1 $aJesih$bRobert", likeness.ForenameForm},
		{"Univ. Primorska", "210 02 $aUniverza Primorska", likeness.Abbreviation},
		{"ZRS Koper", "210 02 $aZnanstveno raziskovalno središče Koper", likeness.Acronym},
		{"3. gimnazija Maribor", "210 02 $aIII. gimnazija Maribor", likeness.Numeral},
		{"tretja gimnazija Maribor", "210 02 $aIII. gimnazija Maribor", likeness.Numeral},
		{"Kranj Library", "210 02 $aKnjižnica Kranj", likeness.Translation},
	} {
		if v := search(t, c.text, c.field); v.Way != c.way || v.OnlyA|v.OnlyB != 0 || v.Conflict {
			t.Errorf("%q and %q pair by %v, want %v: %+v", c.text, c.field, v.Way, c.way, v.Reasons)
		}
	}
}

func TestTheLikelierHeadingHasTheBetterOdds(t *testing.T) {
	for _, c := range []struct{ text, better, worse string }{
		{"Društvo čebelarjev Slovenije", "210 02 $aZveza čebelarjev Slovenije", "210 02 $aDruštvo livarjev Slovenije"},
		{"Janez Zlobec Novak", "200 #1 $aZlobec$bJanez", "200 #1 $aNovak$bJanez"},
		{"Milan Jesih", "200 #1 $aJesih$bMilan", "200 #1 $aMilan$bJesih"},
		{"Milan Jesih", "200 #1 $aJesih$bM.", "200 #1 $aJesih$bMarko"},
		{"Alples d.o.o. Železniki", "210 02 $aAlples$cŽelezniki", "210 02 $aAlples pohištvo$cŽelezniki"},
		{"Ribištvo Hrvaška Umag", "250 ## $aRibištvo$yHrvaška", "250 ## $aRibištvo$yHrvaška$xPriročniki"},
		{"organska kemija", "250 ## $aOrganska biokemija", "250 ## $aAnorganska kemija"},
	} {
		if better, worse := search(t, c.text, c.better).Odds, search(t, c.text, c.worse).Odds; better <= worse {
			t.Errorf("%q: %q has %.1f and %q has %.1f", c.text, c.better, better, c.worse, worse)
		}
	}
}

func TestWordsAroundANameDoNotMatter(t *testing.T) {
	for text, field := range map[string]string{
		"prof. dr. Milan Jesih": "200 #1 $aJesih$bMilan",
		"pesnik Milan Jesih":    "200 #1 $aJesih$bMilan",
		"z Milan Jesih":         "200 #1 $aJesih$bMilan",
		"Milan Jesih":           "200 #1 $aJesih$bMilan$f1950-",
		"Alples GmbH":           "210 02 $aAlples",
		"Alples, d. o. o.":      "210 02 $aAlples",
		"Les & papir":           "210 02 $aLes in papir",
	} {
		if v := search(t, text, field); v.OnlyA|v.OnlyB != 0 || v.Conflict || v.Cost > 1.5 {
			t.Errorf("%q and %q differ: %+v", text, field, v.Reasons)
		}
	}
}

func TestConflicts(t *testing.T) {
	for text, field := range map[string]string{
		"2. gimnazija Maribor": "210 02 $aIII. gimnazija Maribor",
		"Janez Pavel 1.":       "200 #0 $aJanez Pavel$dII",
		"C# jezik":             "250 ## $aC++ jezik",
		"Jurij Šubic ml.":      "200 #1 $aŠubic$bJurij$cst.",
		"Terezija Jesih":       "200 #1 $aJesih$bMilan",
	} {
		if v := search(t, text, field); !v.Conflict {
			t.Errorf("%q may be %q: %+v", text, field, v.Reasons)
		}
	}
}

func TestWithoutAFileNothingIsForgiven(t *testing.T) {
	var typed likeness.Heading
	var literal likeness.Comparer
	typed.Type("Milan Jeshi")
	if v := literal.Compare(&typed, held(t, "200 #1 $aJesih$bMilan")); typed.List(v.OnlyA) != "Jeshi" {
		t.Errorf("left over: %q", typed.List(v.OnlyA))
	}
}

func TestReasonsSumToTheOdds(t *testing.T) {
	words := strings.Fields("Novak novak Новак Janez J. Ivan van der II 2. 1950 C++ d.o.o. in za Društvo Society Slovenije DS dr. , ( ) l'Est ne nevladne vladne")
	fields := []string{"200 #1 $a%$b%", "200 #0 $a%$c%", "210 02 $a%$b%", "210 12 $a%$d%", "215 ## $a%$x%", "250 ## $a%$x%"}
	random := rand.New(rand.NewPCG(1, 2))
	phrase := func() string {
		picked := []string{"Novak"}
		for range random.IntN(5) {
			picked = slices.Insert(picked, random.IntN(len(picked)+1), words[random.IntN(len(words))])
		}
		return strings.Join(picked, " ")
	}
	heading := func(field string) *likeness.Heading {
		return held(t, strings.Replace(strings.Replace(field, "%", phrase(), 1), "%", phrase(), 1))
	}
	comparer := likeness.Comparer{File: file, Explain: true}
	for n := range 2000 {
		a, b := heading(fields[n%len(fields)]), heading(fields[n%len(fields)])
		if random.IntN(2) == 0 {
			a.Type(phrase())
		}
		v := comparer.Compare(a, b)
		var sum float64
		for _, r := range v.Reasons {
			sum += float64(r.Weight)
		}
		if !(math.Abs(sum-float64(v.Odds)) < 0.01) {
			t.Fatalf("%q and %q: the reasons sum to %v, and the odds are %v", a.Text, b.Text, sum, v.Odds)
		}
		for _, p := range v.Pairs {
			if p.A&v.FreeA != 0 || p.B&v.FreeB != 0 {
				t.Fatalf("%q and %q: a word is both paired and left over", a.Text, b.Text)
			}
		}
	}
}

func TestARespelledNameIsDeclinedAsAWhole(t *testing.T) {
	for text, want := range map[string]bool{"Antona Tschechowa": true, "Antona Tschechow": false, "Anton Tschechowa": false} {
		var typed likeness.Heading
		typed.Type(text)
		typed.Tokens[0].Forms = analyzer.Inflections(typed.Tokens[0].Word.Word)
		comparer := likeness.Comparer{File: file, Explain: true}
		v := comparer.Compare(&typed, held(t, "200 #1 $aČehov$bAnton"))
		if got := slices.ContainsFunc(v.Reasons, func(r likeness.Reason) bool { return r.Kind == likeness.Declined }); got != want || v.OnlyA != 0 {
			t.Errorf("%q: %+v", text, v.Reasons)
		}
	}
}

func TestReasonsAboutABodysParts(t *testing.T) {
	for _, c := range []struct {
		text, field string
		kind        likeness.Kind
	}{
		{"Znanstveno raziskovalno središče ZRS", "210 02 $aZnanstveno raziskovalno središče", likeness.TypedOwnAcronym},
		{"Fakulteta za strojništvo", "210 02 $aUniverza v Mariboru$bFakulteta za strojništvo", likeness.HeldParent},
		{"Mestna knjižnica Kranj", "210 02 $aMestna knjižnica$cPiran", likeness.OtherAddition},
		{"Alma Butia", "210 02 $aHotel Alma", likeness.Personal},
	} {
		if v := search(t, c.text, c.field); v.Conflict || !slices.ContainsFunc(v.Reasons, func(r likeness.Reason) bool { return r.Kind == c.kind }) {
			t.Errorf("%q and %q lack %v: %+v", c.text, c.field, c.kind, v.Reasons)
		}
	}
}

func TestEachEntityHasItsSectionOfPairWeights(t *testing.T) {
	for entity, want := range map[comarc.Entity]string{comarc.Person: "person", comarc.Corporate: "body", comarc.Place: "place", comarc.Title: "place", comarc.Form: "term"} {
		if got := likeness.PairSection(entity); got != want {
			t.Errorf("%s is weighed by [%s], want [%s]", entity, got, want)
		}
	}
}
