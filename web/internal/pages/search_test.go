package pages_test

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

func TestSearch(t *testing.T) {
	s := webtest.Demo(t)

	t.Run("a reference reads as the manual prints it", func(t *testing.T) {
		open(t, s, "/?q=pavsic+vladimir&lang=sl", http.StatusOK).
			shows("Pavšič, Vladimir Glej pod psevdonimom: > Bor, Matej, 1913-1993", "Pesnik, dramatik").
			hasMarkup(`<bdi lang="sl"><mark>Pavšič, Vladimir</mark></bdi>`).
			links("Bor, Matej, 1913-1993", "/records/conor/17")
	})
	t.Run("namesakes are told apart, in the dual", func(t *testing.T) {
		open(t, s, "/?q=Bešter+Janez&lang=sl", http.StatusOK).
			shows("2 zadetka za »Bešter Janez«", "roj. 11. september 1955", "roj. 4. junij 1955").
			lacks("zanesljivo")
	})
	t.Run("a typo gets a suggestion and a marked hit", func(t *testing.T) {
		open(t, s, "/?q=Kosovle+Srečko", http.StatusOK).shows("Did you mean", "Near matches", "Kosovel, Srečko")
	})
	t.Run("a reference record links each of its terms", func(t *testing.T) {
		open(t, s, "/?q=kmetijske+subvencije", http.StatusOK).shows("Rabi kombinacijo Kmetijstvo + Subvencije").
			links("Kmetijstvo", "/records/sgc/1078").links("Subvencije", "/records/sgc/1082")
	})
	t.Run("a facet narrows, and undoes itself", func(t *testing.T) {
		narrowed := open(t, s, open(t, s, "/?q=Cankar", http.StatusOK).link("SGC"), http.StatusOK)
		narrowed.shows("SGC 1164").lacks("CONOR").links("SGC", "/?q=Cankar")
	})
	t.Run("nothing found leads on", func(t *testing.T) {
		open(t, s, "/?q=Kosovel&entity=place", http.StatusOK).shows("Nothing was found for “Kosovel”").
			links("Search again without the filters", "/?q=Kosovel").
			links("Open the alphabetical list at this point", "/browse?from=Kosovel#here")
	})
	t.Run("a faulty query is pointed at, in Slovene", func(t *testing.T) {
		open(t, s, "/?lang=sl&q="+url.QueryEscape("PN=Kovič AND (LA=slv"), http.StatusBadRequest).
			shows("Oklepaju manjka zaklepaj.", "Pri 14. znaku").hasMarkup("AND <mark>(</mark>LA")
		for _, q := range []string{`PN="Bor`, "PN=Bor)", "PN=Bor AND XY=z", "PN=Bor/PN", "PN=Bor AND", "OR PN=Bor", "PN=--", "PN=*or"} {
			open(t, s, "/?lang=sl&q="+url.QueryEscape(q), http.StatusBadRequest).hasMarkup("<mark>").lacks(`<bdi lang="en">`)
		}
	})
	t.Run("bad addresses get a page", func(t *testing.T) {
		open(t, s, "/?q="+strings.Repeat("a", 2000), http.StatusBadRequest).shows("too long")
		open(t, s, "/?q=FC%3D3-781", http.StatusUnauthorized).shows("Only signed-in cataloguers")
		open(t, s, "/?q=Bor&db=nope", http.StatusBadRequest).shows("no database named “nope”")
		open(t, s, "/?q=Bor&entity=nope", http.StatusBadRequest).shows("not understood")
		open(t, s, "/?q=Bor%FF%00&page=-1", http.StatusOK)
		open(t, s, "/browse?cursor=%21", http.StatusBadRequest).shows("not understood")
		open(t, s, "/thesaurus?category=zz", http.StatusNotFound)
		open(t, s, "/nowhere", http.StatusNotFound).shows("no page at this address")
	})
	t.Run("the examples in the help find something", func(t *testing.T) {
		examples := regexp.MustCompile(`<td><a href="([^"]+)"`).FindAllStringSubmatch(open(t, s, "/help", http.StatusOK).Body, -1)
		if len(examples) < 30 {
			t.Fatalf("only %d examples", len(examples))
		}
		for _, example := range examples {
			p := open(t, s, html.UnescapeString(example[1]), http.StatusOK, s.Bearer())
			if !strings.Contains(p.path, "FC") { // the sample has no institution codes
				p.lacks("Nothing was found", "not in the authority file")
			}
		}
	})
	t.Run("the examples on the first page are true", func(t *testing.T) {
		examples := regexp.MustCompile(`<i[^>]*>(.+)</i>.*</span> (.+)</p>`).FindAllStringSubmatch(open(t, s, "/", http.StatusOK).Body, -1)
		if len(examples) != 3 {
			t.Fatalf("found %d examples", len(examples))
		}
		for _, example := range examples {
			open(t, s, "/?q="+url.QueryEscape(example[1]), http.StatusOK).shows(example[2])
		}
	})
}

func TestPagingShowsEveryRecordOnce(t *testing.T) {
	const count = 70
	var text strings.Builder
	for i := range count {
		text.WriteString(record(fmt.Sprint(i), "j", fmt.Sprintf("250 ## $nb$mb1$aŠport %d", 100+i)))
	}
	s := serve(t, text.String())
	recordLink := regexp.MustCompile(`href="/records/test/(\d+)"`)

	walk := func(path, direction string) (last string) {
		seen := map[string]bool{}
		for path != "" {
			p := open(t, s, path, http.StatusOK)
			for _, link := range recordLink.FindAllStringSubmatch(p.Body, -1) {
				if seen[link[1]] && direction == "Next" {
					t.Errorf("%s repeats record %s", path, link[1])
				}
				seen[link[1]] = true
			}
			last, path = path, p.link(direction)
		}
		if len(seen) != count {
			t.Errorf("going %s to %s showed %d records, want %d", direction, last, len(seen), count)
		}
		return last
	}
	for _, first := range []string{"/?q=sport", "/browse", "/thesaurus", "/thesaurus?category=b1"} {
		walk(walk(first, "Next"), "Previous")
	}
	if to := open(t, s, "/?q=sport&page=99999999", http.StatusFound).Header.Get("Location"); to != "/?page=4&q=sport" {
		t.Errorf("a page past the end leads to %s", to)
	}
}

func TestBrowseMarksWhereTheTextFalls(t *testing.T) {
	s := serve(t, record("1", "a", "200 #1 $aCankar$bIvan")+
		record("2", "a", "200 #1 $aČop$bMatija", "400 #1 $aZhop$bMatija")+
		record("3", "a", "200 #1 $aDalmatin$bJurij", "500 #1 $31$aCankar$bIvan"))

	open(t, s, "/browse?from=Cv", http.StatusOK).shows("“Cv” would file here. Čop, Matija", "See also: >> Dalmatin, Jurij", "Zhop, Matija See: > Čop, Matija")
	open(t, s, "/browse?from=A", http.StatusOK).shows("“A” would file here. Cankar, Ivan")
	open(t, s, "/browse?from=Ž", http.StatusOK).shows("TEST “Ž” would file here.")
	found := open(t, s, "/browse?from=čop", http.StatusOK).lacks("would file")
	if !regexp.MustCompile(`aria-current="location">\s*<span>\s*<a [^>]*/records/test/2"`).MatchString(found.Body) {
		t.Errorf("Čop is not marked:\n%s", found.Body)
	}
}

func TestANameThatIsNotInTheFile(t *testing.T) {
	s := serve(t, record("1", "a", "200 #1 $aCankar$bIvan")+record("2", "a", "200 #1 $aŽupančič$bOton")+record("3", "c", "215 ## $aPtuj"))

	open(t, s, "/?q=Murn+Josip", http.StatusOK).
		shows("“Murn Josip” is not in the authority file", "Cankar, Ivan Person · TEST “Murn Josip” would file here. Ptuj").
		links("Open the alphabetical list at this point", "/browse?from=Murn+Josip#here")
	// Neither a filter nor an expert query looks at the whole file.
	open(t, s, "/?q=Ptuj&entity=person", http.StatusOK).shows("Nothing was found", "“Ptuj” would file here. Župančič").lacks("not in the authority file")
	open(t, s, "/?q=PN%3DPtuj", http.StatusOK).shows("Nothing was found").lacks("not in the authority file", "would file")
}

func TestAWithdrawnTermIsNamed(t *testing.T) {
	s := serve(t, "000 ## $x1\n001 ## $ad$bx$cj\n250 ## $aŽepne ure\n\n")
	open(t, s, "/?q=zepne+ure", http.StatusOK).shows("“Žepne ure” was withdrawn").lacks("not in the authority file")
}

func TestAnEmptyServerExplainsItself(t *testing.T) {
	s := webtest.Start(t, web.Config{})
	open(t, s, "/", http.StatusOK).shows("no records yet")
	open(t, s, "/?q=Bor", http.StatusOK).shows("“Bor” is not in the authority file").lacks("would file")
	open(t, s, "/browse", http.StatusOK).shows("no such headings")
	open(t, s, "/thesaurus", http.StatusOK).shows("no subject terms")
}
