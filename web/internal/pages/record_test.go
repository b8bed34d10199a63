package pages_test

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

func TestRecords(t *testing.T) {
	s := webtest.Demo(t)

	t.Run("the authority display", func(t *testing.T) {
		open(t, s, "/records/conor/17?lang=sl", http.StatusOK).shows("< Pavšič, Vladimir (pravo ime)", "Pesnik, dramatik")
		open(t, s, "/records/conor/73", http.StatusOK).shows("Nušić, Branislav, 1864-1938 = Нушић, Бранислав, 1864-1938").
			hasMarkup(`<bdi lang="und-Cyrl">Нушић`)
		open(t, s, "/records/conor/73?lang=sr", http.StatusOK).shows("Нушић, Бранислав, 1864-1938 = Nušić, Branislav, 1864-1938")
		open(t, s, "/records/conor/92", http.StatusOK).shows("<< Balota, Mate, 1898-1963 (pseudonym)")
		open(t, s, "/records/conor/1", http.StatusOK).shows("Born 3 December 1800", "Preschern, Franz (German)").
			hasMarkup(`<bdi lang="de">Preschern, Franz</bdi>`)
		open(t, s, "/records/conor/130", http.StatusOK).links("ISNI 0000 0001 2103 5067", "https://isni.org/isni/0000000121035067")
	})
	t.Run("a link that one record states is shown on both", func(t *testing.T) {
		open(t, s, "/records/sgc/1007", http.StatusOK).links("Ptice", "/records/sgc/1046")
		open(t, s, "/records/sgc/1046", http.StatusOK).links("Ornitologija", "/records/sgc/1007")
	})
	t.Run("a term", func(t *testing.T) {
		open(t, s, "/records/sgc/1103", http.StatusOK).
			shows("Used for < Karneval", "Broader terms << Festivali << Prazniki", "Narrower terms Kurentovanje",
				"2 paths to the top Kultura Festivali Pust Kultura Prazniki Pust", "Carnival (English)", "Carnavals RAMEAU", "only as a subject").
			links("LC sh 85020377", "http://id.loc.gov/authorities/subjects/sh85020377").
			links("Other concepts of time", "/thesaurus?category=d2")
		open(t, s, "/records/sgc/1093?view=tree", http.StatusOK).links("Kurentovanje", "/records/sgc/1104")
	})
	t.Run("a name that may not be a subject has nothing to copy", func(t *testing.T) {
		open(t, s, "/records/sgc/1176", http.StatusOK).shows("May not be used as a subject").lacks("data-copy")
	})
	t.Run("retired records lead on", func(t *testing.T) {
		open(t, s, "/records/conor/71", http.StatusOK).shows("merged into another").links("Simonovič, Ifigenija", "/records/conor/72")
		open(t, s, "/records/conor/62", http.StatusOK).shows("was split").
			links("Bartol, Tomaž, 1962-", "/records/conor/63").links("Bartol, Tomaž, 1968-", "/records/conor/64")
		open(t, s, "/records/conor/0", http.StatusNotFound).shows("CONOR has no record with the id 0")
	})
	t.Run("cataloguers' notes are for cataloguers", func(t *testing.T) {
		for _, path := range []string{"/records/conor/60", "/records/conor/60?view=marc"} {
			open(t, s, path, http.StatusOK).lacks("Leskovšek", "/review")
			own := open(t, s, path, http.StatusOK, s.Bearer()).shows("$aLeskovšek $bMirko").links("Duplicates", "/review")
			if cache := own.Header.Get("Cache-Control"); !strings.Contains(cache, "no-store") {
				t.Errorf("%s may be cached for a cataloguer: %q", path, cache)
			}
		}
		open(t, s, "/records/conor/62", http.StatusOK).lacks("Soimenjaka")
	})
	t.Run("every link within the site works", func(t *testing.T) {
		local := regexp.MustCompile(`(?:href|src)="(/[^"#]*)`)
		seen := map[string]bool{}
		for _, path := range []string{"/", "/thesaurus", "/widget", "/records/sgc/1103", "/records/conor/71"} {
			for _, link := range local.FindAllStringSubmatch(open(t, s, path, http.StatusOK).Body, -1) {
				if address := html.UnescapeString(link[1]); !seen[address] {
					seen[address] = true
					open(t, s, address, http.StatusOK)
				}
			}
		}
	})
	t.Run("every record has a page", func(t *testing.T) {
		for _, db := range demo.Databases() {
			for _, r := range testenv.Records(t, db.Text) {
				reply := s.Get(t, "/records/"+db.Name+"/"+r.ID(), s.Bearer(), "Accept: text/html")
				if reply.Status != http.StatusOK && reply.Status != http.StatusGone || strings.Contains(reply.Body, "%!") {
					t.Errorf("%s %s: got %d:\n%s", db.Name, r.ID(), reply.Status, reply.Body)
				}
			}
		}
	})
}

func TestDeletedRecordsExplainThemselves(t *testing.T) {
	s := serve(t, "000 ## $x1\n001 ## $ad$bx$ca\n200 #1 $aNovak$bAna\n\n000 ## $x2\n001 ## $ad$bx$ca$x404\n200 #1 $aKos$bEva\n")
	s.Put(t, webtest.DB, comarc.Deletion("3", comarc.COMARC))
	open(t, s, "/records/test/1", http.StatusGone).shows("was deleted").links("Search for this heading", "/?q=Novak%2c%20Ana")
	open(t, s, "/records/test/2", http.StatusOK).shows("successors are not in this database. Their ids: 404")
	open(t, s, "/records/test/3", http.StatusGone).shows("was deleted").lacks("Search for this heading")
	open(t, s, "/records/test/3?view=marc", http.StatusGone).shows("$ad")
}

func TestALongListOfFormsIsFoldedButWhole(t *testing.T) {
	fields := []string{"200 #1 $aGoethe"}
	for i := range 40 {
		fields = append(fields, fmt.Sprintf("400 #1 $aGete %d", i+1))
	}
	open(t, serve(t, record("1", "a", fields...)), "/records/test/1", http.StatusOK).
		shows("< Gete 10 30 more < Gete 11", "< Gete 40")
}

func TestCyclesAndMissingLinksBreakNothing(t *testing.T) {
	s := serve(t, record("1", "j", "250 ## $aKokoši", "550 ## $32$5g$aJajca", "550 ## $3404$5g$aPerutnina", "550 ## $3405$5h$aPiščanci")+
		record("2", "j", "250 ## $aJajca", "550 ## $31$5g$aKokoši", "550 ## $32$5g$aJajca"))
	open(t, s, "/records/test/1", http.StatusOK).shows("<< Jajca << Perutnina", "Piščanci").
		links("Jajca", "/records/test/2").links("Perutnina", "")
	open(t, s, "/records/test/2", http.StatusOK).links("Kokoši", "/records/test/1")
	open(t, s, "/records/test/1?view=tree", http.StatusOK).shows("1 narrower term.")
	open(t, s, "/thesaurus", http.StatusOK).shows("2 terms")
}

func TestAnIDMayHoldAnyCharacter(t *testing.T) {
	s := webtest.Start(t, web.Config{CatalogueURL: "https://opac.example.org/{db}/{id}?name={heading}"})
	s.Put(t, webtest.DB, testenv.Records(t, record(`ark:/12148\a+b?#%`, "a", "200 #1 $aBor & sin$bMatej"))...)
	p := open(t, s, open(t, s, "/browse", http.StatusOK).link("Bor &amp; sin, Matej"), http.StatusOK)
	p.links("Find works in the catalogue", "https://opac.example.org/test/ark%3A%2F12148%5Ca%2Bb%3F%23%25?name=Bor%20%26%20sin%2C%20Matej")
	for _, text := range []string{"COMARC/A", "XML", "Slovenščina"} {
		open(t, s, p.link(text), http.StatusOK).hasMarkup("Matej")
	}
}

// markup is a heading that would show if it were ever taken for HTML.
const markup = `Oznake <img src=x class=injected> "'`

func markupRecords() string {
	return record("1", "j", "250 ## $nb$mb1$a"+markup, "330 ## $a"+markup+" javascript:alert(1) https://example.org/vir",
		"450 ## $aZnaki "+markup, "017 7# $ajavascript:alert(1)$2uri", "856 ## $ujavascript:alert(1)") +
		record("2", "j", "250 ## $aOžje "+markup, "550 ## $31$5g$a"+markup)
}

func TestRecordTextStaysText(t *testing.T) {
	s := serve(t, markupRecords())
	typed := url.QueryEscape(markup)
	for _, path := range []string{
		"/?q=" + typed, "/browse?from=" + typed, "/thesaurus?category=b1", "/widget?catalogue=" + typed,
		"/records/test/1", "/records/test/2", "/records/test/1?view=marc", "/records/test/1?view=tree",
	} {
		p := open(t, s, path, http.StatusOK, s.Bearer()).shows(markup).lacks("<img", `href="javascript`, "ZgotmplZ")
		if policy := p.Header.Get("Content-Security-Policy"); !strings.Contains(policy, "script-src 'self';") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s has the policy %q", path, policy)
		}
	}
	open(t, s, "/records/test/1", http.StatusOK).links("https://example.org/vir", "https://example.org/vir")
}
