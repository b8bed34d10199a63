package api_test

import (
	"strings"
	"testing"

	"github.com/kazalka/kazalka/web"
)

func TestTermsForAText(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	c.PutDemo(t)
	for _, step := range []struct {
		status                    int
		query, body, header, want string
	}{
		{200, "?limit=1&lang=en", "Uvod v živaloslovje", "", `"see":{"from":"Živaloslovje","instruction":"See:","to":"Zoologija"}`},
		{200, "?db=sgc", "O \xe8ebelah", "text/plain; charset=windows-1250", `"words":[{"text":"čebelah","count":1}]`},
		{200, "", "\xff\xfep\x00s\x00i\x00", "", `"heading":"Psi"`},
		{200, "", strings.Repeat("x", 100<<10), "", `"hits":[]`},
		{413, "", strings.Repeat("x", 100<<10+1), "", "102400 bytes"},
		{400, "", "O \xe8ebelah", "text/plain; charset=utf-8", "UTF-8"},
		{400, "", "psi", "text/plain; charset=none", "charset"},
		{400, "", "", "", "empty"},
		{400, "?db=none", "psi", "", "no database"},
	} {
		if got := c.do(step.status, "POST", "/terms"+step.query, step.body, "Content-Type: "+step.header); !strings.Contains(got.Body, step.want) {
			t.Errorf("%.30q: got %.400s, want %s", step.body, got.Body, step.want)
		}
	}
}
