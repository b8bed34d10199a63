package opensearch_test

import (
	"encoding/json"
	"encoding/xml"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
	"github.com/kazalka/kazalka/web/internal/webtest"
)

func TestABrowserFollowsTheDescription(t *testing.T) {
	const base = "https://example.org/authorities"
	s := webtest.Start(t, web.Config{BaseURL: base})
	s.Put(t, "conor", testenv.Records(t, "000 ## $x17\n001 ## $an$bx$ca\n200 #1 $aBor$bMatej\n400 #1 $5f$aPavšič$bVladimir\n")...)

	var description struct {
		XMLName xml.Name `xml:"http://a9.com/-/spec/opensearch/1.1/ OpenSearchDescription"`
		URLs    []struct {
			Type     string `xml:"type,attr"`
			Template string `xml:"template,attr"`
		} `xml:"Url"`
	}
	if err := xml.Unmarshal([]byte(s.Get(t, "/opensearch.xml").Body), &description); err != nil {
		t.Fatal(err)
	}
	templates := map[string]string{}
	for _, u := range description.URLs {
		templates[u.Type] = u.Template
	}
	ask := func(mediaType, text string) string {
		path := strings.TrimPrefix(templates[mediaType], base)
		reply := s.Get(t, strings.Replace(path, "{searchTerms}", url.QueryEscape(text), 1))
		if !strings.HasPrefix(reply.Header.Get("Content-Type"), mediaType) {
			t.Fatalf("%s for %q: %+v", mediaType, text, reply)
		}
		return reply.Body
	}

	if page := ask("text/html", "pavsic"); !strings.Contains(page, "/records/conor/17") {
		t.Errorf("the results lack the record: %s", page)
	}
	none := [][]any{{}, {}, {}}
	for text, want := range map[string][][]any{
		"pavs":    {{"Bor, Matej"}, {"Pavšič, Vladimir. Glej pod psevdonimom: Bor, Matej"}, {base + "/records/conor/17"}},
		`"</zzz>`: none,
		"":        none,
	} {
		var got []any
		err := json.Unmarshal([]byte(ask("application/x-suggestions+json", text)), &got)
		if err != nil || !reflect.DeepEqual(got, []any{text, want[0], want[1], want[2]}) {
			t.Errorf("suggestions for %q: %q, %v", text, got, err)
		}
	}
}
