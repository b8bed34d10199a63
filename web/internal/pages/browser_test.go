package pages_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/kazalka/kazalka/web/internal/browsertest"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const (
	box          = "main input[name=q]"
	suggestions  = "[role=listbox]"
	activeOption = "[role=option][aria-selected=true]"
)

func TestInABrowser(t *testing.T) {
	browser := browsertest.Start(t)
	s := webtest.Demo(t)
	for _, journey := range []struct {
		name string
		take func(*testing.T, *browsertest.Tab, *webtest.Server)
	}{
		{"a reader by keyboard", readerByKeyboard},
		{"a reader without scripts", readerWithoutScripts},
		{"a subject indexer", subjectIndexer},
		{"a cataloguer", cataloguer},
		{"the widget on another site", widgetOnAnotherSite},
		{"markup in records", markupInRecords},
		{"accessibility", accessibility},
	} {
		t.Run(journey.name, func(t *testing.T) { journey.take(t, browser.NewTab(t, "sl"), s) })
	}
}

func value(tab *browsertest.Tab, selector string) string {
	return browsertest.Eval[string](tab, fmt.Sprintf("document.querySelector(%q).value", selector))
}

func readerByKeyboard(t *testing.T, tab *browsertest.Tab, s *webtest.Server) {
	tab.Open(s.URL)
	tab.Press(kb.Tab + kb.Enter + kb.Tab) // by the skip link to the box
	tab.Press("p")
	tab.Await("[role=status]", "8 predlogov")
	tab.Press("avsic v")
	tab.Await("[role=option]:first-child", "Pavšič, Vladimir → glej Bor, Matej")

	tab.Press(kb.Escape)
	if tab.Text(suggestions) != "" || value(tab, box) != "pavsic v" {
		t.Fatal("Escape should close the list and keep the text")
	}
	tab.Press(kb.ArrowDown)
	tab.Await(suggestions, "Bor, Matej")
	tab.Press(kb.ArrowDown)
	announced := browsertest.Eval[string](tab, `document.getElementById(document.activeElement.getAttribute("aria-activedescendant")).textContent`)
	if !strings.Contains(announced, "Bor, Matej") {
		t.Errorf("a screen reader would announce %q", announced)
	}
	tab.FollowKey(kb.Enter)
	tab.Expect("h1", "Bor, Matej")
	tab.Expect("#variants", "Pavšič, Vladimir (pravo ime)")

	// With no suggestion chosen, Enter searches for what was typed.
	tab.Type(".quick-search input", "cankar")
	tab.Await(suggestions, "Cankar, Izidor")
	tab.Press(kb.ArrowDown + kb.ArrowUp)
	tab.FollowKey(kb.Enter)
	tab.Expect("h1", "za »cankar«")
}

func readerWithoutScripts(_ *testing.T, tab *browsertest.Tab, s *webtest.Server) {
	tab.DisableScripts()
	tab.Open(s.URL)
	tab.Type(box, "pavsic vladimir")
	tab.Follow(".search-box button")
	tab.Expect(".hit", "Pavšič, Vladimir Glej pod psevdonimom: > Bor, Matej")
	tab.Click(".languages summary")
	tab.Follow("a[hreflang=en]")
	tab.Expect("h1", "for “pavsic vladimir”")
	tab.Follow(".hit a")
	tab.Expect("#variants", "(real name)") // the language is remembered
	tab.Follow(`main a[href^="/browse"]`)
	tab.Expect("#here", "Bor, Matej")

	tab.Open(s.URL + "/records/sgc/1035")
	tab.Click(".tree summary")
	tab.Follow(".tree [open] a")
	tab.Expect(".tree", "Lovski psi", "Kraški ovčar")
}

func subjectIndexer(t *testing.T, tab *browsertest.Tab, s *webtest.Server) {
	tab.Open(s.URL + "/thesaurus")
	tab.Type(box, "zver")
	tab.FollowKey(kb.Enter)
	tab.Follow(".hit a")
	tab.Expect("h1", "Zveri")
	tab.Expect("#paths", "Organizmi Živali Vretenčarji Sesalci Zveri")

	tab.Click(".tree summary")
	tab.Await(".tree .tree", "Pastirski psi")
	tab.Click(".tree .tree summary")
	tab.Await(".tree .tree .tree", "Kraški ovčar")
	tab.Follow(`.tree a[href$="/1039"]`)
	tab.Follow(`.picture a[href$="/1037"] rect`)
	tab.Expect("#paths", "2 poti do vrha", "Domače živali")

	tab.Click("[data-copy]")
	tab.Await("#subject [role=status]", "Kopirano")
	tab.Paste(".quick-search input")
	if got, want := value(tab, ".quick-search input"), "606 ## $31037$aPsi$2SGC"; got != want {
		t.Errorf("pasted %q, want %q", got, want)
	}
}

func cataloguer(t *testing.T, tab *browsertest.Tab, s *webtest.Server) {
	tab.Open(s.URL + "/records/conor/60?view=marc")
	tab.Follow(`a[href^="/signin"]`)
	tab.Type("#key", "wrong")
	tab.FollowKey(kb.Enter)
	tab.Expect("[role=alert]", "Ključ ni pravilen")
	tab.Type("#key", s.Key)
	tab.FollowKey(kb.Enter)
	tab.Expect(".tagged .private", "915", "Leskovšek")
	if cookies := browsertest.Eval[string](tab, "document.cookie"); cookies != "" {
		t.Errorf("scripts can read %q", cookies)
	}
	tab.Follow(`form[action="/signout"] button`)
	tab.Open(s.URL + "/records/conor/60?view=marc")
	if strings.Contains(tab.Text("main"), "Leskovšek") {
		t.Error("field 915 is shown after signing out")
	}
}

func widgetOnAnotherSite(t *testing.T, tab *browsertest.Tab, s *webtest.Server) {
	// The catalogue uses the very tag that the example page offers.
	tab.Open(s.URL + "/widget")
	tag := tab.Text("#tag")
	catalogue := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!doctype html><html lang="en"><meta charset="utf-8"><title>Catalogue</title>
			<form style="position: relative; margin: 40px"><label>Author <input id="catalogue-search" name="author"></label>
			<input id="subject" name="subject"></form>%s
			<script src="%s/widget.js" data-input="#subject" data-entity="topic" data-select="submit"></script>`, tag, s.URL)
	}))
	t.Cleanup(catalogue.Close)

	tab.Open(catalogue.URL)
	browsertest.Eval[bool](tab, `!document.addEventListener("kazalka:select", (event) => {
		event.preventDefault();
		document.title = event.detail.url;
	}, { once: true })`)
	tab.Type("#catalogue-search", "kajuh")
	tab.Await("[role=status]", "1 suggestion")
	tab.Click("[role=option]")
	if got := browsertest.Eval[string](tab, "document.title"); got != s.URL+"/records/conor/26" || value(tab, "#catalogue-search") != "kajuh" {
		t.Errorf("the page should have taken over the choice, but heard of %q", got)
	}

	tab.Press(kb.ArrowDown)
	tab.Await(suggestions, "Kajuh → see Destovnik, Karel")
	if !browsertest.Eval[bool](tab, `{
		const box = document.activeElement.getBoundingClientRect();
		const list = document.querySelector("[role=listbox]:not([hidden])").getBoundingClientRect();
		Math.abs(list.left - box.left) < 1 && Math.abs(list.top - box.bottom) < 8 }`) {
		t.Error("the list does not hang under the box")
	}
	tab.Click("[role=listbox]:not([hidden]) [role=option]")

	tab.Type("#subject", "karnev")
	tab.Await(suggestions, "Pust")
	tab.Press(kb.ArrowDown)
	tab.FollowKey(kb.Enter)
	want := catalogue.URL + "/?" + url.Values{"author": {"Destovnik, Karel, 1922-1944"}, "subject": {"Pust"}}.Encode()
	if got := tab.URL(); got != want {
		t.Errorf("the catalogue was asked for %s, want %s", got, want)
	}
}

func markupInRecords(t *testing.T, tab *browsertest.Tab, _ *webtest.Server) {
	tab.Open(serve(t, markupRecords()).URL)
	tab.Type(box, "znaki")
	tab.Await(suggestions, "Znaki "+markup)
	if browsertest.Eval[bool](tab, `document.querySelector(".injected") !== null`) {
		t.Error("a heading became an element")
	}
}

func accessibility(_ *testing.T, tab *browsertest.Tab, s *webtest.Server) {
	for _, page := range []struct{ name, path string }{
		{"results", "/?q=ivan"},
		{"results-filtered", "/?q=PN%3DK*+OR+PN%3DM*&db=conor"},
		{"results-near", "/?q=Kosovle"},
		{"results-none", "/?q=xqzwv&entity=place"},
		{"results-fault", "/?q=PN%3DKovič+AND+(LA%3Dslv"},
		{"browse", "/browse?from=Cem"},
		{"person", "/records/conor/116"},
		{"term", "/records/sgc/1037"},
		{"reference", "/records/sgc/1158"},
		{"split", "/records/conor/62"},
		{"tree", "/records/sgc/1032?view=tree"},
		{"thesaurus", "/thesaurus"},
		{"category", "/thesaurus?category=a3"},
		{"help", "/help"},
		{"widget", "/widget?catalogue=Pust"},
		{"missing", "/nowhere"},
		{"signin", "/signin?key=wrong"},
		{"tagged", "/signin?key=" + s.Key + "&next=/records/conor/17?view=marc"},
		{"term-signed-in", "/records/sgc/1136?lang=en"},
		{"home", "/"},
	} {
		tab.Open(s.URL + page.path)
		tab.Audit(page.name)
	}
	tab.Follow(`form[action="/signout"] button`)
	tab.Type(box, "pav")
	tab.Await(suggestions, "Pavšič")
	tab.Press(kb.ArrowDown)
	tab.Expect(activeOption, "Pav")
	tab.Audit("suggestions")
}
