package query_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

func TestHowAMatchWasMade(t *testing.T) {
	f := demoFile(t)
	for text, want := range map[string]string{
		"Kosovel, Srečko":       "Kosovel, Srečko, 1904-1926 exact false",
		"srecko kosovel":        "Kosovel, Srečko, 1904-1926 folded false",
		"Кочбек Едвард":         "Kocbek, Edvard, 1904-1981 transliterated false",
		"E. Kocbek":             "Kocbek, Edvard, 1904-1981 initials false",
		"Kocb*":                 "Kocbek, Edvard, 1904-1981 prefix false",
		"v splošnih knjižnicah": "Splošne knjižnice inflected false",
		"lovski pes":            "Lovski psi inflected false",
		"Edvarda Kocbeka":       "Kocbek, Edvard, 1904-1981 inflected true",
		"Edvard Kobcek":         "Kocbek, Edvard, 1904-1981 typo true",
		"Шекспир Вильям":        "Shakespeare, William, 1564-1616 spelling true",
		"Slovenskamatica":       "Slovenska matica respaced true",
		"Alma Maja Karlin":      "Karlin, Alma M., 1889-1950 initials true",
		"Edvard Janez Kocbek":   "Kocbek, Edvard, 1904-1981 partial true",
	} {
		hit := f.first(text)
		if got := fmt.Sprint(hit.Heading, " ", hit.Match.How, " ", hit.Match.Near); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestDidYouMean(t *testing.T) {
	f := demoFile(t)
	for text, want := range map[string]string{
		"edvard kobcek": "Edvard Kocbek", "Kobcek, Edvard": "Kocbek, Edvard", "ornitolgija": "Ornitologija",
		"Edvard Kocbek": "", "xqzvw plmkrt": "",
	} {
		if got := f.search(text).DidYouMean; got != want {
			t.Errorf("%q: did you mean %q, want %q", text, got, want)
		}
	}
	f.finds(map[string]string{"xqzvw plmkrt": "", "asdfghjkl": "", "Hildegarda Kocbek": ""})
}

func TestYearsAndIdentifiers(t *testing.T) {
	f := newFile(t,
		"elder: 200 #1 $aRebula$bMarko$f1931-2001 | 400 #1 $aTeran$bMarko",
		"younger: 190 11 $a1974 | 200 #1 $aRebula$bMarko$r31415 | 010 ## $a0000000121035067 | 017 7# $a0000-0002-8038-722X$2orcid | 035 ## $a(OCoLC)1553114",
		`RU\7/a: 250 ## $aPust | 450 ## $2lc$3sh 85020377$5n$aCarnival`,
		"novel: 230 ## $a1984", "1984: 250 ## $aSir", "sir: 250 ## $aMleko",
	)
	f.finds(map[string]string{
		"Marko Rebula 1931": "elder", "Rebula 2001": "elder", "Teran 1931": "elder", "Rebula, Marko (1974)": "younger",
		"0000 0001 2103 5067": "younger", "https://isni.org/isni/0000000121035067": "younger",
		"orcid.org/0000-0002-8038-722x": "younger", "(OCoLC)1553114": "younger", "31415": "younger",
		"sh85020377": `RU\7/a`, `RU\7/a`: `RU\7/a`, "younger": "younger",
		"1984": "novel 1984", "sir": "1984",
	})
	if match := f.first("0000-0002-8038-722X").Match; match.Role != query.Identifier || match.Tag != "017" {
		t.Errorf("an ORCID matches as %+v", match)
	}
}

func TestConfident(t *testing.T) {
	f := newFile(t,
		"1: 200 #1 $aLah$bIva$f1950-", "2: 200 #1 $aLah$bIva$f1961-", "3: 200 #1 $aLah$bIva",
		"4: 200 #1 $aMlakar$bRok | 400 #1 $aMlakar$bR.", "5: 200 #1 $aMlakar Kos$bRok", "6: 200 #1 $aMlakar$bRado",
		"7: 200 #1 $aČeh$bEva", "8: 200 #1 $aCeh$bEva",
		"9: 120 ## $ab$bb | 200 #1 $aSkupek$bJan",
		"10: 001 ## $an$by | 250 ## $aKmečke subvencije | 310 1# $aRabi kombinacijo$bKmetije$a+$bSubvencije",
		"11: 215 ## $aSava", "12: 210 02 $aSava$cKranj",
		"13: 210 02 $aBanka Nova | 510 02 $5a$aBanka Stara",
	)
	for text, want := range map[string]bool{
		"Iva Lah": false, "Iva Lah 1961": true,
		"Rok Mlakar": true, "Mlakar, R.": false, "Mlakar": false, "Rok Mlakra": false, "PN=Mlakar, Rok": true, "PN=Mlakar, Ra*": false,
		"Eva Čeh": true, "Eva Ceh": false,
		"Jan Skupek": false, "kmečke subvencije": false, "Sava": true, "Banka Stara": false, "13": true,
	} {
		hits := f.search(text).Hits
		for n, hit := range hits {
			if hit.Confident != (want && n == 0) {
				t.Errorf("%q: hit %d, %s, has confident %v", text, n, hit.Heading, hit.Confident)
			}
		}
		if len(hits) == 0 {
			t.Errorf("%q finds nothing", text)
		}
	}
}

func TestHighlightsCountCharacters(t *testing.T) {
	f := newFile(t, "1: 200 #1 $aЂорђевић$bЉуба$f1901-1980 | 300 0# $aŽivel je v češki vasi.")
	for text, want := range map[string][]string{
		"ljuba djordjevic": {"Ђорђевић", "Љуба"},
		"dordevic 1901":    {"Ђорђевић", "1901"},
		"PH=Djordj*":       {"Ђорђ"},
		"češka vas":        {"češki", "vasi"},
	} {
		match := f.first(text).Match
		var got []string
		for _, r := range match.Highlights {
			got = append(got, string([]rune(match.Text)[r.Start:r.End]))
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%q highlights %q, want %q", text, got, want)
		}
	}
}

func TestFiltersAndFacets(t *testing.T) {
	f := emptyFile(t, index.Options{})
	f.put("names", "p: 200 #1 $aLipa$bAna | 400 #1 $aLipa$bA.", "c: 210 02 $aHotel Lipa")
	f.put("terms", "t: 250 ## $nc$mc3$aLipa", "g: 215 ## $aLipa (Slovenija)", "r: 001 ## $an$by | 250 ## $aLipa$xGojenje")
	for want, filter := range map[string]query.Filter{
		"p c": {DB: "names"},
		"g p": {Entities: []comarc.Entity{comarc.Person, comarc.Place}},
		"r":   {Type: comarc.ReferenceRecord},
		"t":   {Category: "c3"},
		"":    {DB: "names", Category: "c3"},
	} {
		result := f.request(query.Request{Text: "lipa", Filter: filter})
		if !matchesIDs(idsOf(result), want) || result.Total != len(result.Hits) || result.Facets != nil {
			t.Errorf("%+v finds %q of %d, want %q", filter, idsOf(result), result.Total, want)
		}
	}
	got := fmt.Sprint(*f.request(query.Request{Text: "lipa", Facets: true, Limit: 1}).Facets)
	if want := "{[{terms 3} {names 2}] [{topic 2} {corporate 1} {person 1} {place 1}] [{authority 4} {reference 1}] [{c 1} {c3 1}]}"; got != want {
		t.Errorf("facets %s, want %s", got, want)
	}
}
