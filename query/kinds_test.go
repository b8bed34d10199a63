package query_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

func bodies(t *testing.T) file {
	t.Helper()
	return newFile(t,
		"zrs: 210 02 $aZnanstveno raziskovalno središče$cKoper", "zrs-library: 210 02 $aZnanstveno raziskovalno središče$bKnjižnica",
		"school: 210 02 $aOsnovna šola Antona Žnideršiča$cIlirska Bistrica", "parish: 210 02 $aŽupnija Sveti Lovrenc",
		"beekeepers: 210 02 $aČebelarska zveza Slovenije", "founders: 210 02 $aDruštvo livarjev Slovenije",
		"alples: 210 02 $aAlples$cŽelezniki", "wood: 210 02 $aInštitut za celulozo in papir",
		"faculty: 210 02 $aUniverza na Primorskem$bFakulteta za turistične študije",
		"tomsk: 210 02 $aТомский государственный университет", "omsk: 210 02 $aОмский государственный университет",
		"forest: 210 02 $aGozdarski inštitut Slovenije", "maritime: 210 02 $aMaritime Museum of Piran",
		"third: 210 02 $aIII. gimnazija Maribor", "second: 210 02 $aDruga gimnazija Maribor",
		"fsharp: 250 ## $aF# (programski jezik)", "f: 250 ## $aF (programski jezik)",
	)
}

func TestBodies(t *testing.T) {
	bodies(t).finds(map[string]string{
		"Knjižnica ZRS":                   "zrs-library …",
		"ZRS Koper":                       "zrs …",
		"OŠ Antona Žnideršiča":            "school",
		"Župnija sv. Lovrenc":             "parish",
		"Čebelarsko društvo Slovenije":    "beekeepers …",
		"Alples d.o.o., Železniki":        "alples",
		"Inštitut za celulozo & papir":    "wood …",
		"Fakulteta za turistične študije": "faculty",
		"Univ. na Primorskem, Fakulteta za turistične študije, Portorož": "faculty",
	})
}

func TestBodiesInAnotherLanguage(t *testing.T) {
	bodies(t).finds(map[string]string{
		"Tomsk State University":       "tomsk …",
		"Slovenian Forestry Institute": "forest …",
		"Pomorski muzej Piran":         "maritime",
	})
}

func TestNumbersAndSigns(t *testing.T) {
	f := bodies(t)
	f.finds(map[string]string{
		"3. gimnazija Maribor": "third", "tretja gimnazija Maribor": "third", "II. gimnazija Maribor": "second", "5. gimnazija Maribor": "",
		"F#": "fsharp", "F# programski jezik": "fsharp",
	})
}

func TestTranslationsAreLearnedFromTheFile(t *testing.T) {
	records := []string{"kamnik: 210 02 $aKinološki klub Kamnik", "other: 210 02 $aKegljaški klub Kamnik", "third: 210 02 $aKajakaški klub Kamnik"}
	f := newFile(t, records...)
	f.put("test",
		"bled: 210 02 $aKajakaški center Bled | 710 02 $8eng$aPaddlers centre Bled",
		"celje: 210 02 $aKajakaška zveza Celje | 710 02 $8eng$aPaddlers union Celje",
		"ptuj: 210 02 $aKinološki center Ptuj | 710 02 $8eng$aKennel centre Ptuj",
		"koper: 210 02 $aKinološka zveza Koper | 710 02 $8eng$aKennel union Koper",
	)
	f.finds(map[string]string{"Kamnik Paddlers Club": "third …", "Kamnik Kennel Club": "kamnik …"})
}

func people(t *testing.T) file {
	t.Helper()
	return newFile(t,
		"jesih: 200 #1 $aJesih$bMilan$f1950-", "work: 230 ## $aPesnik Milan Jesih in njegov čas",
		"gregorcic: 200 #1 $aGregorčič$bSimon", "meer: 200 #1 $aMeer$bJoris van der", "linden: 200 #1 $aVan der Linden$bEls",
		"bos: 200 #1 $aVan den Bos$bPiet", "frost: 200 #1 $aFrost$bRobert", "kralj: 200 #1 $aKralj$bAnton", "knight: 200 #1 $aKnight$bEric", "villon: 200 #1 $aGuillon$bPaul",
		"blake: 200 #1 $aBlake$bWilliam", "oman: 215 ## $aOman", "birches: 250 ## $aBreze", "ana: 210 02 $aHotel Ana",
	)
}

func TestPeople(t *testing.T) {
	people(t).finds(map[string]string{
		"pesnik Milan Jesih": "jesih work", "prof. dr. Milan Jesih": "jesih",
		"Gregorčičeve poezije": "gregorcic", "Jesihov": "jesih …",
		"Vanderlinden": "linden", "Vandenbos": "bos", "Joris Vandermeer": "meer",
		"Bob Frost": "frost", "Tone Kralj": "kralj",
		"Roberta Phrosta": "frost", "Wm. Blake": "blake",
		"Эрик Найт": "knight", "Пол Гијон": "villon",
	})
}

func TestSilence(t *testing.T) {
	people(t).finds(map[string]string{"Ana Omahen": "", "Breda Roman": "", "Terezija Frost": "", "Milan Brezigar": ""})
}

func TestTypeAheadForgives(t *testing.T) {
	for f, cases := range map[file]map[string]string{
		people(t): {"Simon Gregroč": "gregorcic", "Smion Grego": "gregorcic", "Симон Грегорч": "gregorcic", "Milana Jes": "jesih", "Эрик Най": "knight"},
		bodies(t): {"Tomsk State Univ": "tomsk", "v Čebelarski zvezi Slov": "beekeepers"},
	} {
		for text, want := range cases {
			if got := idsOf(f.suggest(query.Request{Text: text})); slices.Index(got, want) != 0 {
				t.Errorf("%q suggests %q, want %q first", text, got, want)
			}
		}
	}
}

func TestASubjectLeadsToItsBroaderTerm(t *testing.T) {
	f := newFile(t, "cargo: 250 ## $aLadje za prevoz tovora | 550 ## $3vessels$5g$aPlovila", "vessels: 250 ## $aPlovila")
	f.finds(map[string]string{"ladje": "cargo vessels", "Ladje za prevoz tovora": "cargo"})
	hit := f.request(query.Request{Text: "ladje", Offset: 1, Lang: comarc.English}).Hits[0]
	if !hit.Match.Near || hit.Confident || hit.See.From != "Ladje za prevoz tovora" || !strings.Contains(hit.See.Instruction, "broader") {
		t.Errorf("got %+v, %+v", hit, hit.See)
	}
	const slip = "Ladje za prevoz tovroa"
	f.finds(map[string]string{slip: "cargo vessels"})
	if expansion, err := f.Expand(t.Context(), query.Request{Text: slip}); err != nil || len(expansion.Records) != 1 {
		t.Errorf("the catalogue is sent after %v; %v", expansion.Forms, err)
	}
}

func TestAWithdrawnTermIsNamedButIsNoHit(t *testing.T) {
	f := newFile(t, "2: 250 ## $aStenske ure")
	f.store("test", "000 ## $x1\n001 ## $ad$bx$cj\n250 ## $aŽepne ure\n450 ## $aUre na verižici\n")
	for _, text := range []string{"zepne ure", "ure na verižici"} {
		result := f.search(text)
		if want := []query.Withdrawn{{DB: "test", ID: "1", Heading: "Žepne ure"}}; !slices.Equal(result.Withdrawn, want) || slices.Contains(idsOf(result), "1") {
			t.Errorf("%q: got %+v", text, result)
		}
	}
	if result := f.search("ure"); result.Withdrawn != nil {
		t.Errorf("one of its words names %v", result.Withdrawn)
	}
}
