package duplicates_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/query"
)

func TestCheck(t *testing.T) {
	lines := []string{
		"bor = 200 #1 $aBor$bMatej$f1913-1993 | 400 #1 $5f$aPavšič$bVladimir | 810 ## $aPrevihajmo viharje, 1942",
		"b62 = 200 #1 $aBartol$bTomaž$f1962-", "b68 = 200 #1 $aBartol$bTomaž$f1968-", "bv = 200 #1 $aBartol$bVladimir",
		"full = 200 #1 $aŽmavc$bJanez", "initial = 200 #1 $aŽmavc$bJ.", "german = 200 #1 $aŽmavc$bJohann",
		"orcid = 017 7# $a0000-0002-1825-0097$2orcid | 200 #1 $aLesjak$bUrša",
		"ml = 200 #1 $aPirnat$bMiha$cml.", "st = 200 #1 $aPirnat$bMiha$cst.",
		"celje = 210 02 $aPokrajinski muzej$cCelje", "koper = 210 02 $aPokrajinski muzej$cKoper",
		"jurij = 215 ## $aSveti Jurij ob Ščavnici", "hlapci = 240 ## $aCankar, Ivan$tHlapci", "spomeniki = 230 ## $aBrižinski spomeniki",
		"mines = 250 ## $aRudniki premoga",
	}
	for n := range 90 {
		lines = append(lines, fmt.Sprintf("n%d = 200 #1 $aNovak$bJanez$f%d-", 1900+n, 1900+n))
	}
	ix := open(t, lines...)
	draft := func(text string) *comarc.Record { return testenv.Records(t, text+"\n")[0] }
	type request = duplicates.CheckRequest

	for _, c := range []struct {
		want string
		request
	}{
		{"bor:same", request{Name: "Bor, Matej", Dates: "1913-1993"}},
		{"bor:same", request{Name: "Матеј Бор (1913-)"}},
		{"bor:review", request{Name: "vladimir pavsic"}},
		{"bor:review", request{Name: "Pavšić, Vladimr", Dates: "1913"}},
		{"b68:same b62:namesake", request{Name: "Bartol, Tomaž, 1968-"}},
		{"ml:review st:namesake", request{Name: "Pirnat, Miha, ml."}},
		{"celje:same koper:namesake", request{Name: "Pokrajinski muzej (Celje)", Entity: comarc.Corporate}},
		{"jurij:review", request{Name: "Sv. Jurij ob Ščavnici", Entity: comarc.Place}},
		{"spomeniki:review", request{Name: "Brizinski spomeniki", Entity: comarc.Title}},
		{"hlapci:review", request{Name: "Cankar, Ivan. Hlapci", Entity: comarc.NameTitle}},
		{"mines:review", request{Name: "Rudnik premoga", Entity: comarc.Topic}},
		{"orcid:review", request{Draft: draft("017 7# $ahttps://orcid.org/0000-0002-1825-0097$2orcid\n200 #1 $aPetek$bU.")}},
		{"bor:review", request{Draft: draft("200 #0 $aKdorkoli\n400 #1 $aBor$bMatej")}},
		{"", request{Name: "Nihče, Tak"}},
		{"", request{Name: `PN="Kos* AND (`}},
		{"", request{Name: "Bor, Matej", Entity: comarc.Place}},
		{"full:review initial:review german:review", request{Name: "Žmavc, Janez"}},
	} {
		candidates, err := duplicates.Check(t.Context(), ix, query.New(ix), c.request)
		must(t, err)
		var got []string
		for _, found := range candidates {
			got = append(got, found.ID+":"+string(found.Verdict))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q %q: got %q, want %q", c.Name, c.Dates, got, c.want)
		}
	}

	t.Run("among many namesakes", func(t *testing.T) {
		candidates, err := duplicates.Check(t.Context(), ix, query.New(ix), request{Name: "Novak, Janez", Dates: "1977-"})
		if err != nil || len(candidates) < 2 || candidates[0].ID != "n1977" || candidates[1].Verdict != duplicates.Namesake {
			t.Errorf("got %+v, %v", candidates, err)
		}
	})
	t.Run("sources are for cataloguers", func(t *testing.T) {
		for _, cataloguer := range []bool{false, true} {
			r := request{Draft: draft("200 #1 $aBor$bMatej\n810 ## $aPrevihajmo viharje, 1942"), Cataloguer: cataloguer}
			candidates, err := duplicates.Check(t.Context(), ix, query.New(ix), r)
			if shown := strings.Contains(fmt.Sprint(candidates), "viharje"); err != nil || shown != cataloguer {
				t.Errorf("cataloguer %t: got %+v, %v", cataloguer, candidates, err)
			}
		}
	})
	t.Run("refusals", func(t *testing.T) {
		for _, r := range []request{{Name: " ?"}, {Name: "Bor", Entity: "ghost"}, {Name: strings.Repeat("a", 2000)}, {Draft: draft("300 ## $aOpomba")}} {
			if _, err := duplicates.Check(t.Context(), ix, query.New(ix), r); !errors.Is(err, duplicates.ErrInvalid) {
				t.Errorf("%.20q: got %v", r.Name, err)
			}
		}
		if _, err := duplicates.Check(t.Context(), ix, query.New(ix), request{Name: "Bor", DB: "none"}); err == nil {
			t.Error("an unknown database gave no error")
		}
	})
}
