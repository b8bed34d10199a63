package query_test

import (
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// catalogue puts headings in a database named after their language of cataloguing.
func (f file) catalogue(language string, headings ...string) {
	f.t.Helper()
	records := make([]string, len(headings))
	for i, heading := range headings {
		records[i] = heading + " | 100 ## $ba$c" + language
	}
	f.put(language, records...)
}

// inflects checks that each query finds its record first, as an inflected form.
func (f file) inflects(db string, cases map[string]string) {
	f.t.Helper()
	for text, want := range cases {
		hits := f.request(query.Request{Text: text, Filter: query.Filter{DB: db}}).Hits
		if len(hits) == 0 {
			f.t.Errorf("%q finds nothing", text)
		} else if hit := hits[0]; hit.ID != want || hit.Match.How != "inflected" {
			f.t.Errorf("%q finds %s as %s, want %s as inflected", text, hit.ID, hit.Match.How, want)
		}
	}
}

func TestTheLanguagesOfTheRegionInflect(t *testing.T) {
	for language, c := range map[string]struct {
		headings []string
		queries  map[string]string
	}{
		"srp": {
			[]string{
				"library: 210 02 $aНародна библиотека Србије", "bank: 210 02 $aНародна банка Србије",
				"sad: 215 ## $aНови Сад", "pazar: 215 ## $aНови Пазар", "kragujevac: 215 ## $aКрагујевац",
				"andric: 200 #1 $aАндрић$bИво", "writers: 250 ## $aСрпски писци", "children: 250 ## $aДеца",
			},
			map[string]string{
				"Narodne biblioteke Srbije": "library", "у Народној библиотеци Србије": "library", "Narodnoj banci Srbije": "bank",
				"u Novom Sadu": "sad", "из Новог Пазара": "pazar", "u Kragujevcu": "kragujevac",
				"Ive Andrića": "andric", "o Ivi Andriću": "andric", "srpskih pisaca": "writers", "sa decom": "children",
			},
		},
		"hrv": {
			[]string{
				"library: 210 02 $aNacionalna i sveučilišna knjižnica", "zadar: 215 ## $aZadar", "rijeka: 215 ## $aRijeka",
				"brod: 215 ## $aSlavonski Brod", "krleza: 200 #1 $aKrleža$bMiroslav", "songs: 250 ## $aNarodne pjesme", "towns: 250 ## $aGradovi",
			},
			map[string]string{
				"u Nacionalnoj i sveučilišnoj knjižnici": "library", "u Zadru": "zadar", "u Rijeci": "rijeka", "kod Slavonskoga Broda": "brod",
				"Miroslava Krleže": "krleza", "narodnih pjesama": "songs", "u gradovima": "towns", "grad": "towns",
			},
		},
		"bos": {
			[]string{
				"museum: 210 02 $aZemaljski muzej Bosne i Hercegovine", "luka: 215 ## $aBanja Luka", "sarajevo: 215 ## $aSarajevo",
				"selimovic: 200 #1 $aSelimović$bMeša", "tombs: 250 ## $aStećci",
			},
			map[string]string{
				"Zemaljskog muzeja Bosne i Hercegovine": "museum", "u Banjoj Luci": "luka", "u Sarajevu": "sarajevo",
				"Meše Selimovića": "selimovic", "stećak": "tombs", "o stećcima": "tombs",
			},
		},
		"bul": {
			[]string{
				"libraries: 250 ## $aБиблиотеки", "academy: 210 02 $aБългарска академия на науките", "theatre: 210 02 $aНароден театър",
				"museums: 250 ## $aМузеи", "pupils: 250 ## $aУченици", "children: 250 ## $aДеца", "towns: 250 ## $aГрадове",
			},
			map[string]string{
				"библиотеките": "libraries", "библиотеката": "libraries", "Българската академия на науките": "academy", "в Народния театър": "theatre",
				"народните театри": "theatre", "музеят": "museums", "ученикът": "pupils", "за децата": "children", "градът": "towns",
			},
		},
		"mac": {
			[]string{
				"libraries: 250 ## $aБиблиотеки", "theatre: 210 02 $aМакедонски народен театар", "lake: 215 ## $aОхридско Езеро",
				"schools: 250 ## $aУчилишта", "people: 250 ## $aЛуѓе", "towns: 250 ## $aГрадови",
			},
			map[string]string{
				"библиотеките": "libraries", "библиотекава": "libraries", "во Македонскиот народен театар": "theatre", "Охридското Езеро": "lake",
				"училиштето": "schools", "човекот": "people", "градот": "towns", "со градовите": "towns",
			},
		},
	} {
		t.Run(language, func(t *testing.T) {
			f := emptyFile(t, index.Options{})
			f.catalogue(language, c.headings...)
			f.inflects("", c.queries)
		})
	}
}

func TestEachDatabaseInflectsInItsOwnLanguage(t *testing.T) {
	f := emptyFile(t, index.Options{})
	f.catalogue("slv", "towns: 250 ## $aGradovi", "dogs: 250 ## $aPsi", "bees: 250 ## $aČebele")
	f.catalogue("bul", "gradove: 250 ## $aГрадове")
	f.catalogue("srp", "sad: 215 ## $aНови Сад")
	f.inflects("slv", map[string]string{"o gradovih": "towns"})
	f.inflects("bul", map[string]string{"градът": "gradove"})
	f.inflects("srp", map[string]string{"iz Novog Sada": "sad"})
	for _, hit := range f.request(query.Request{Text: "градът", Filter: query.Filter{DB: "slv"}}).Hits {
		if hit.Match.How == "inflected" {
			t.Errorf("the Slovene %s takes the Bulgarian article", hit.Heading)
		}
	}
	f.inflects("", map[string]string{"o čebelah": "bees", "градът": "gradove", "iz Novog Sada": "sad"})
}
