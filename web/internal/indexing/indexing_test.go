package indexing_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/kazalka/kazalka/internal/subjects"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web/internal/browsertest"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const blurb = "Šolske in splošne knjižnice v Sloveniji. Eseji o zgodovini knjižnic, o Ivanu Cankarju in o normativni kontroli."

const unsound = `000 ## $x1
001 ## $an$bx$cj
100 ## $ba$cslv$gba
250 ## $aŽivali
450 ## $aFavna

000 ## $x2
001 ## $an$bx$cj
100 ## $ba$cslv$gba
250 ## $a<b>Psi</b>
450 ## $aFavna
550 ## $31$5g$aŽivali
550 ## $31$5z$aŽivali
550 ## $39$5z$aVolkovi

000 ## $x3
001 ## $an$bx$cj
250 ## $aKamni
`

func TestInABrowser(t *testing.T) {
	b, s := browsertest.Start(t), webtest.Demo(t)
	focused := func(tab *browsertest.Tab) string {
		return browsertest.Eval[string](tab, `document.activeElement.ariaLabel ?? document.activeElement.textContent`)
	}
	// reach presses a key until the focus is on the control with that name.
	reach := func(t *testing.T, tab *browsertest.Tab, key, name string) {
		t.Helper()
		for range 40 {
			if focused(tab) == name {
				return
			}
			tab.Press(key)
		}
		t.Fatalf("the keyboard does not reach %q", name)
	}

	t.Run("from a text to fields by keyboard", func(t *testing.T) {
		tab := b.NewTab(t, "en")
		tab.Open(s.URL + "/terms")
		tab.Type("#text", blurb)
		tab.Press(kb.Tab + kb.Enter)
		tab.Await("#group-topic", "Šolske knjižnice")
		tab.Expect("#group-topic", "Šolske in splošne knjižnice", "Broader Knjižnice")
		tab.Expect("#group-place", "Slovenija")
		tab.Expect("#group-name", "Cankar, Ivan")
		tab.Expect("#group-form", "Eseji")

		for _, heading := range []string{"Šolske knjižnice", "Cankar, Ivan, 1876-1918"} {
			reach(t, tab, kb.ArrowDown, heading)
			tab.Press(" ")
			tab.Await("#list", heading)
		}
		tab.Press(kb.ArrowRight)
		reach(t, tab, kb.Tab, "Subdivide Šolske knjižnice")
		for _, step := range [][2]string{
			{"Slovenija", "— Slovenija"}, {"1900-1999", "— 1900-1999"}, {"Zevs", "do not allow"}, {"Eseji", "— Eseji"},
		} {
			tab.Press(step[0] + kb.Enter)
			tab.Await("#list", step[1])
		}
		reach(t, tab, kb.Tab, "Take the last subdivision off Šolske knjižnice")
		tab.Press(kb.Enter)
		tab.Await("#said", "Removed: Eseji")
		reach(t, tab, kb.Tab, "Move Cankar, Ivan, 1876-1918 up")
		tab.Press(kb.Enter)
		tab.Await("#said", "Moved")
		tab.Expect("#marc21", "600 17 $aCankar, Ivan,$d1876-1918$2sgc$0(SGC)1164 650 #7 $aŠolske knjižnice$zSlovenija$y1900-1999$2sgc")

		reach(t, tab, kb.Tab, "Copy for COMARC/B")
		tab.Press(kb.Enter)
		tab.Await(".desk-fields", "Copied")
		t.Run("accessibility", func(*testing.T) { tab.Audit("desk") })
		browsertest.Eval[string](tab, `document.getElementById("text").value = ""`)
		tab.Paste("#text")
		want := "600 #1 $31164$aCankar$bIvan$f1876-1918$2SGC\n606 ## $31074$aŠolske knjižnice$31136$ySlovenija$z1900-1999$2SGC"
		if got := browsertest.Eval[string](tab, `document.getElementById("text").value`); got != want {
			t.Errorf("copied:\n%s\nwant:\n%s", got, want)
		}
	})

	t.Run("without scripts", func(t *testing.T) {
		tab := b.NewTab(t, "sl")
		tab.DisableScripts()
		tab.Open(s.URL + "/terms?text=" + url.QueryEscape("Lovski psi"))
		tab.Follow("#box-1")
		tab.Type("#other", "živaloslovje")
		tab.FollowKey(kb.Enter)
		tab.Expect("#comarc", "$aPsi$2SGC", "$aZoologija$2SGC")
		tab.Follow("#box-1")
		if got := tab.Text("#comarc"); got != "606 ## $31006$aZoologija$2SGC" {
			t.Errorf("after unticking: %s", got)
		}
	})

	t.Run("quality", func(t *testing.T) {
		s.Put(t, "draft", testenv.Records(t, unsound)...)
		tab := b.NewTab(t, "en")
		tab.Open(s.URL + "/signin?key=" + url.QueryEscape(s.Key) + "&next=/quality")
		tab.Type("#db", "d")
		tab.Follow("main button")
		tab.Expect("#summary", "Records checked: 3. Findings: 5.")
		tab.Expect("#missing-link", "<b>Psi</b>", "record 9")
		tab.Expect("#shared-variant", "<b>Psi</b> · Živali", "Favna")
		tab.Expect("#broader-and-related", "<b>Psi</b> · Živali")
		tab.Expect("#no-links", "Kamni")
		tab.Expect("#format", "Kamni", "100")
		tab.Audit("quality")
	})
}

func TestWhatThePagesRefuse(t *testing.T) {
	s := webtest.Demo(t)
	for _, c := range []struct {
		form   url.Values
		status int
		want   []string
	}{
		{url.Values{"text": {strings.Repeat("a", subjects.MaxText+1)}, "chosen": {"sgc/1074"}}, 400, []string{"longer than 100 KB", "$aŠolske knjižnice"}},
		{url.Values{"text": {"</textarea><b>"}}, 200, []string{"&lt;/textarea&gt;&lt;b&gt;", "No term was found"}},
		{url.Values{"chosen": {"sgc/none", "x", "sgc/1074/~$2x/=1164"}, "do": {"up y"}}, 200, []string{"has changed", "$aŠolske knjižnice$2SGC"}},
		{url.Values{"other": {"Glinje"}}, 200, []string{"Glinje (Občina Braslovče, Slovenija)"}},
	} {
		reply := s.Do(t, http.MethodPost, "/terms?lang=en", c.form.Encode(), "Content-Type: application/x-www-form-urlencoded")
		for _, want := range c.want {
			if reply.Status != c.status || !strings.Contains(reply.Body, want) {
				t.Errorf("%.80v: %d, want %d and %q", c.form, reply.Status, c.status, want)
			}
		}
	}
	if reply := s.Get(t, "/quality?db=sgc"); reply.Status != http.StatusSeeOther {
		t.Errorf("a reader gets %d for the page on quality", reply.Status)
	}
}
