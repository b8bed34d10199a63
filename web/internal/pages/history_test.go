package pages_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/kazalka/kazalka/internal/staff"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/browsertest"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

const (
	poetPage    = "/records/conor/1"
	poetHistory = poetPage + "?view=history"
	asForm      = "Content-Type: application/x-www-form-urlencoded"
)

func poet(id, fields string) string {
	return "000 ## $x" + id + "\n001 ## $an$bx$ca\n100 ## $ba$cslv$gba\n200 #1 $aKosovel$bSrečko" + fields + "\n\n"
}

func keyOf(t *testing.T, s *webtest.Server, name string, role staff.Role) string {
	t.Helper()
	key, err := staff.Roster{Index: s.Index}.Add(t.Context(), name, role)
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func wantReply(t *testing.T, got webtest.Reply, status int, texts ...string) {
	t.Helper()
	if got.Status != status {
		t.Fatalf("status %d, want %d: %.2000s", got.Status, status, got.Body)
	}
	for _, text := range texts {
		if text, absent := strings.CutPrefix(text, "!"); strings.Contains(got.Body, text) == absent {
			t.Errorf("%q should be absent: %t, in %s", text, absent, got.Body)
		}
	}
}

// The server is under a path, which the scripts must find too.
func TestHistoryInABrowser(t *testing.T) {
	tab := browsertest.Start(t).NewTab(t, "en")
	s := webtest.Start(t, web.Config{BaseURL: "http://127.0.0.1/authorities"})
	ana, bor := keyOf(t, s, "Ana Kovač", staff.Editor), "Authorization: Bearer "+keyOf(t, s, "<b>bor", staff.Editor)
	put := func(fields string) {
		wantReply(t, s.Do(t, http.MethodPut, "/api/v1"+poetPage, poet("1", fields), bor), 200)
	}
	wantReply(t, s.Do(t, http.MethodPost, "/api/v1/import?db=conor", poet("1", "$f1904-1926\n400 #1 $aKosovel$bFelix"), s.Bearer()), 200)
	put("$f1904-1962\n830 ## $a<i>Zaupno</i>")

	tab.Open(s.URL + "/authorities/")
	tab.Type(box, "kosov")
	tab.Await(suggestions, "Kosovel")
	tab.Press(kb.ArrowDown)
	tab.FollowKey(kb.Enter)
	if got := tab.URL(); got != s.URL+"/authorities"+poetPage || strings.Contains(tab.Text("main"), "History") {
		t.Errorf("a reader is at %s, and sees %s", got, tab.Text("main"))
	}
	tab.Open(s.URL + "/authorities" + poetHistory)
	tab.Type("#key", ana)
	tab.FollowKey(kb.Enter)
	tab.Expect(".utilities", "Ana Kovač")
	tab.Expect("#v2", "current", "<b>bor · saved")
	tab.Expect("#v2 .removed", "1904-1926", "Felix")
	tab.Expect("#v2 .added", "<i>Zaupno</i>")
	tab.Expect("#v2 .added mark", "1904-1962")

	put("$f1904-1927")
	if status := tab.Follow("#v1 button"); status != http.StatusConflict {
		t.Errorf("a stale restore got %d", status)
	}
	tab.Expect("main", "Nothing was restored", "Kosovel, Srečko, 1904-1927")
	tab.Follow("#v1 button")
	tab.Expect("h1", "1904-1926")
	tab.Expect("#v4", "Ana Kovač · restored version 1", "Felix")
	tab.Click("#v1 summary")
	tab.Audit("history")
}

func TestAViewerReadsHistoryButRestoresNothing(t *testing.T) {
	s := webtest.Start(t, web.Config{})
	vid := "Authorization: Bearer " + keyOf(t, s, "vid", staff.Viewer)
	for year := range 22 {
		s.Do(t, http.MethodPut, "/api/v1"+poetPage, poet("1", fmt.Sprintf("$f%d-", 1900+year)), s.Bearer())
	}
	wantReply(t, s.Get(t, poetHistory), 303, "!1900")
	wantReply(t, s.Get(t, poetHistory, vid), 200, `id="v3"`, `!id="v2"`, "before=3", "!/restore")
	wantReply(t, s.Get(t, poetHistory+"&before=3", vid), 200, `id="v2"`, `!id="v3"`, "!before=1")
	wantReply(t, s.Do(t, http.MethodPost, "/restore/conor/1", "version=1&seen=22", asForm, vid), 403)
	wantReply(t, s.Do(t, http.MethodPost, "/restore/conor/1", "version=1&seen=22", asForm, s.Bearer(), "Sec-Fetch-Site: cross-site"), 403)
	wantReply(t, s.Do(t, http.MethodPost, "/restore/conor/1", "version=1", asForm, s.Bearer()), 400)
	wantReply(t, s.Get(t, poetPage), 200, "1921-")
}

func TestADroppedOrMergedRecordIsRestored(t *testing.T) {
	s := webtest.Start(t, web.Config{})
	ana := "Authorization: Bearer " + keyOf(t, s, "ana", staff.Editor)
	wantReply(t, s.Do(t, http.MethodPost, "/api/v1/import?db=conor", poet("1", "")+poet("2", "")+poet("3", ""), ana), 200)
	wantReply(t, s.Do(t, http.MethodPost, "/api/v1/import?db=conor&full=true&force=true", poet("2", "")+poet("3", ""), s.Bearer()), 200)
	wantReply(t, s.Get(t, poetHistory+"&lang=en", ana), 200, "Kosovel", "was removed from the database")
	wantReply(t, s.Do(t, http.MethodPost, "/restore/conor/1", "version=1&seen=4", asForm, ana), 303)
	wantReply(t, s.Get(t, "/api/v1"+poetPage), 200)

	var preview struct{ Token string }
	if err := json.Unmarshal([]byte(s.Get(t, "/api/v1/duplicates/preview?db=conor&survivor=2&gone=1", ana).Body), &preview); err != nil {
		t.Fatal(err)
	}
	merge := `{"action": "merge", "a": {"db": "conor", "id": "2"}, "b": {"db": "conor", "id": "1"}, "by": "someone else", "token": "` + preview.Token + `"}`
	wantReply(t, s.Do(t, http.MethodPost, "/api/v1/duplicates/decisions", merge, ana), 201, `"by":"ana"`)
	wantReply(t, s.Get(t, poetHistory+"&lang=en", ana), 200, "ana</bdi> · merge <bdi>1 → 2", "undo it in the log")
	wantReply(t, s.Do(t, http.MethodPost, "/api/v1/history/conor/1?version=1", "", ana), 200)
	wantReply(t, s.Get(t, "/api/v1"+poetPage), 200)
}
