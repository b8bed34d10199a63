package query_test

import (
	"fmt"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

func (f file) suggest(r query.Request) query.Result {
	f.t.Helper()
	result, err := f.Suggest(f.t.Context(), r)
	if err != nil {
		f.t.Fatalf("%q: %v", r.Text, err)
	}
	return result
}

func TestSuggest(t *testing.T) {
	records := []string{
		"known: 200 #1 $aKosmač$bCiril$f1910-1980 | 400 #1 $aKosmač$bC. | 400 #1 $5e$aTolminec$bCiril | 340 ## $aPisatelj.",
		"bird: 250 ## $aKos", "double: 200 #1 $aHribar Kosi$bMeta", "serb: 200 #1 $aЂукић$bЂорђе",
		"marked: 200 #1 $aČuk$bAna", "plain: 200 #1 $aCej$bAna",
		"merged: 001 ## $ad$bx$xplain | 200 #1 $aZamenjan$bAna",
	}
	for n := range 300 {
		records = append(records, fmt.Sprintf("k%d: 200 #1 $aKaa%c%c$bEva", n, 'a'+n/26, 'a'+n%26))
	}
	f := newFile(t, records...)
	for text, want := range map[string]string{
		"k": "known k0 …", "kos": "bird known double", "kos ": "bird …", "Kosmač, C": "known", "ciril ko": "known", "kosmac ciril 19": "known",
		"tolm": "known", "djuk": "serb", "đuk": "serb", "Ђу": "serb", "č": "marked …", "ce": "plain", "zamen": "plain",
		"ciril": "known", "meta h": "double", "hribar m": "double", "eva kaalk": "k296", "kosmoč": "known …", "qq": "", "-": "",
	} {
		if got := idsOf(f.suggest(query.Request{Text: text})); !matchesIDs(got, want) {
			t.Errorf("%q suggests %q, want %q", text, got, want)
		}
	}

	if hit := f.suggest(query.Request{Text: "tolm"}).Hits[0]; hit.See == nil || hit.Match.Highlights[0] != (query.Range{End: 4}) || hit.Confident {
		t.Errorf("a variant is suggested as %+v", hit)
	}
	if hit := f.suggest(query.Request{Text: "kosm"}).Hits[0]; hit.Match.Role != comarc.Preferred {
		t.Errorf("the heading begins with the text, but %q is suggested", hit.Match.Text)
	}
	topics := query.Filter{Entities: []comarc.Entity{comarc.Topic}}
	if got := idsOf(f.suggest(query.Request{Text: "k", Filter: topics})); !matchesIDs(got, "bird") {
		t.Errorf("among topics: %q", got)
	}
}
