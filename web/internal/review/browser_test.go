package review_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/kazalka/kazalka/web/internal/browsertest"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

func signIn(t *testing.T, b *browsertest.Browser, s *webtest.Server, language string) *browsertest.Tab {
	t.Helper()
	tab := b.NewTab(t, language)
	tab.Open(s.URL + "/signin?key=" + url.QueryEscape(s.Key) + "&next=/review")
	return tab
}

func TestInABrowser(t *testing.T) {
	b := browsertest.Start(t)

	t.Run("review, merge and undo by keyboard", func(t *testing.T) {
		s := newServer(t)
		tab := signIn(t, b, s, "en")
		tab.Expect("main", "No scan has run")
		tab.Follow("#scan button")
		newClient(t, s).awaitScan()
		tab.Open(s.URL + "/review")
		tab.Expect("#pair", "Pair 1 of 3", "Clearly the same", "Only the diacritics differ: Srečko / Srecko")
		if marked := tab.Text("#pair mark"); marked != "1 2 0000000121032683 Srečko Srecko Pesnik. Kosovel S. Integrali, 1967" {
			t.Errorf("marked as different: %s", marked)
		}

		tab.FollowKey("j")
		tab.Expect("#pair", "Pair 2 of 3", "<b>Zaupno</b>")
		tab.Click(".review-signature summary")
		tab.Type("#by", "mk sdl"+kb.Enter)
		tab.Click("#pair-title")
		tab.FollowKey("d")
		tab.Expect("main", "Marked different: “Lampič, Rok”", "Pair 2 of 2")
		tab.FollowKey("l")
		tab.Expect("main", "Put off: “Trdinšek, Maruša”", "Pair 1 of 1")

		tab.FollowKey("s")
		tab.Expect("#survivor", "Stays", "test 1", "836")
		tab.FollowKey("x")
		tab.Expect("#survivor", "test 2")
		tab.FollowKey("x")
		s.Put(t, webtest.DB, person(t, "2", "200 #1 $aKosovel$bSrecko$f1904-1926", "300 ## $aIz Sežane."))
		if status := tab.FollowKey("m"); status != http.StatusConflict {
			t.Errorf("a merge after a change gave %d", status)
		}
		tab.Expect("main", "were not merged", "Iz Sežane.")
		tab.FollowKey("m")
		tab.Expect("main", "Merged: “Kosovel, Srečko, 1904-1926” stays", "No pairs are left", "1 pair is put off")
		if reply := s.Get(t, "/api/v1/records/test/2"); reply.Status != http.StatusMovedPermanently {
			t.Errorf("after the merge the old id gives %d", reply.Status)
		}

		tab.FollowKey("u")
		tab.Expect("main", "is undone", "Pair 1 of 1")
		if reply := s.Get(t, "/api/v1/records/test/2"); reply.Status != http.StatusOK {
			t.Errorf("after the undo the old id gives %d", reply.Status)
		}
		tab.FollowKey("s")
		tab.FollowKey(kb.Escape)
		tab.Follow(`main a[href="/review/log"]`)
		tab.Expect("#log", "Undo of decision no. 3", "Merge undone", "Put off in force", "mk sdl")
	})

	t.Run("without scripts, in Slovene", func(t *testing.T) {
		s := newServer(t)
		newClient(t, s).scan("")
		tab := signIn(t, b, s, "sl")
		tab.DisableScripts()
		tab.Open(s.URL + "/review")
		tab.Expect("#pair", "Par 1 od 3", "Isti podatek o rojstvu: 1904")
		tab.Follow("#decide a.primary")
		tab.Follow("#decide button.primary")
		tab.Expect("#done", "Združeno")

		s.Put(t, webtest.DB, person(t, "2", "200 #1 $aKosovel$bSrecko$f1904-", "300 ## $aNovo."))
		tab.Open(s.URL + "/review/log")
		tab.Expect("#conflicts", "v sporu z novejšimi podatki")
		tab.Follow("#conflicts button")
		tab.Expect("#done", "razveljavljena")
	})

	t.Run("across databases", func(t *testing.T) {
		s := newServer(t)
		s.Put(t, "sgc", person(t, "9", "200 #1 $aLampič$bRok$f1950-"))
		newClient(t, s).scan(`{"db": "sgc", "against": "test"}`)
		tab := signIn(t, b, s, "en")
		tab.FollowKey("s")
		tab.Expect("#done", "Marked the same")
	})

	t.Run("check while typing", func(t *testing.T) {
		tab := b.NewTab(t, "en")
		tab.Open(newServer(t).URL + "/review/check")
		tab.Type("#name", "srecko kosovel")
		tab.Await("#summary", "3 records")
		tab.Type("#dates", "1961-")
		tab.Await("#namesakes", "The birth dates differ: 1961 / 1904")
		tab.Expect("#likely", "Kosovel, Srečko, 1961-")
		tab.Click("#check summary")
		tab.Type("#draft", "200 #1 $aTrdinsek$bMarusa")
		tab.Follow("#check button")
		tab.Expect("#likely", "Trdinšek, Maruša", "Trdinšek, M.")
	})

	t.Run("accessibility", func(t *testing.T) {
		s := newServer(t)
		c := newClient(t, s)
		tab := signIn(t, b, s, "sl")
		tab.Audit("review-start")
		c.scan("")
		c.call("POST /decisions", order("different", "5", "6", ""), http.StatusCreated)
		c.call("POST /decisions", order("merge", "3", "7", c.token("3", "7")), http.StatusCreated)
		s.Put(t, webtest.DB, person(t, "7", "200 #1 $aKosovel$bSrečko$f1962-"))
		for name, path := range map[string]string{
			"queue":   "?done=1&lang=sl",
			"merge":   "/merge?a_db=test&a_id=1&b_id=7&lang=en",
			"log":     "/log?lang=sl",
			"check":   "/check?name=Kosovel,+Srecko&dates=1904-&lang=en",
			"problem": "/pair?a_db=test&a_id=1&b_id=99&lang=sl",
		} {
			tab.Open(s.URL + "/review" + path)
			tab.Audit("review-" + name)
		}
	})
}
