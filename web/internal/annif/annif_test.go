package annif_test

import (
	"encoding/json"
	"net/url"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/web/internal/webtest"
)

const form = "Content-Type: application/x-www-form-urlencoded"

func TestAnnifsRoutes(t *testing.T) {
	s := webtest.Demo(t)
	text := "text=" + url.QueryEscape("Vodnik po šolskih knjižnicah")
	for _, c := range []struct {
		method, path, body string
		status             int
		want               string
	}{
		{"GET", "/v1/", "", 200, `"title":"Annif REST API"`},
		{"GET", "/v1/projects", "", 200, `{"projects":[{"project_id":"conor"`},
		{"GET", "/v1/projects/sgc", "", 200, `{"project_id":"sgc","name":"sgc","language":"sl","backend":{"backend_id":"kazalka"}`},
		{"GET", "/v1/vocabs", "", 200, `{"vocab_id":"sgc","languages":["sl"]`},
		{"GET", "/v1/projects/yso", "", 404, "no project"},
		{"POST", "/v1/projects/yso/suggest", text, 404, "no project"},
		{"POST", "/v1/projects/sgc/suggest", text, 200, `{"results":[{"uri":"` + s.URL + `/records/sgc/1074","label":"Šolske knjižnice","notation":null,"score":0.`},
		{"POST", "/v1/projects/sgc/suggest", text + "&language=en", 200, `"label":"School libraries"`},
		{"POST", "/v1/projects/sgc/suggest", text + strings.Repeat("+in+tako", 20_000), 200, "Šolske knjižnice"},
		{"POST", "/v1/projects/sgc/suggest", text + "&threshold=1", 200, `{"results":[]}`},
		{"POST", "/v1/projects/sgc/suggest", text + "&limit=0", 200, `{"results":[]}`},
		{"POST", "/v1/projects/sgc/suggest", "text=", 200, `{"results":[]}`},
		{"POST", "/v1/projects/sgc/suggest", "limit=3", 400, "no text"},
		{"POST", "/v1/projects/sgc/suggest", text + "&threshold=NaN", 400, "threshold"},
		{"POST", "/v1/projects/sgc/suggest-batch", `{"documents": 3}`, 400, "cannot be read"},
		{"POST", "/v1/projects/sgc/suggest-batch", `{"documents": [` + strings.Repeat("{},", 32) + `{}]}`, 400, "at most 32"},
		{"POST", "/v1/projects/sgc/learn", "[]", 403, "do not learn"},
	} {
		if reply := s.Do(t, c.method, c.path, c.body, form); reply.Status != c.status || !strings.Contains(reply.Body, c.want) {
			t.Errorf("%s %.60s: %d %s; want %d %s", c.path, c.body, reply.Status, reply.Body, c.status, c.want)
		}
	}
}

func TestABatchKeepsItsDocumentsApart(t *testing.T) {
	reply := webtest.Demo(t).Do(t, "POST", "/v1/projects/sgc/suggest-batch?limit=1",
		`{"documents": [{"text": "lovski psi", "document_id": "a"}, {"text": "The owls of the world"}]}`, "Content-Type: application/json")
	var got []struct {
		ID      *string `json:"document_id"`
		Results []struct{ Label string }
	}
	if err := json.Unmarshal([]byte(reply.Body), &got); err != nil || len(got) != 2 || len(got[0].Results) != 1 ||
		*got[0].ID != "a" || got[0].Results[0].Label != "Lovski psi" || got[1].ID != nil || got[1].Results[0].Label != "Sove" {
		t.Errorf("%s, %v", reply.Body, err)
	}
}
