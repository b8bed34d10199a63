package query_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

func (f file) browse(r query.BrowseRequest) query.BrowsePage {
	f.t.Helper()
	page, err := f.Browse(f.t.Context(), r)
	if err != nil {
		f.t.Fatal(err)
	}
	return page
}

func textsOf(page query.BrowsePage) (texts []string) {
	for _, entry := range page.Entries {
		texts = append(texts, entry.Text)
	}
	return texts
}

func filedFile(t *testing.T, locale string) file {
	f := emptyFile(t, index.Options{Filing: locale})
	f.put("names",
		"1: 200 #1 $aŠuštar$bAna | 400 #1 $5k$aZupan$bAna | 400 #1 $5z0$aNevidna$bAna",
		"2: 200 #1 $aRak$bŽiga", "3: 200 #1 $aRak Novak$bAna", "4: 200 #1 $aRakar$bAna", "5: 200 #1 $aЧолић$bАна",
		"6: 001 ## $ad$bx$x2 | 200 #1 $aSušnik$bŽiga", "7: 001 ## $ad$bx | 200 #1 $aIzbrisana$bAna",
		"8: 210 02 $aRak$bOddelek", "9: 200 #1 $aĆuk$bAna",
	)
	f.put("terms", "1: 250 ## $aCvetje | 550 ## $5g$aRastline", "2: 230 ## $a\u0098Der \u009cProzess", "3: 250 ## $aŽabe")
	return f
}

const inSloveneOrder = "Cvetje | Чолић, Ана | Ćuk, Ana | Der Prozess | Rak. Oddelek | Rak, Žiga | Rak Novak, Ana | Rakar, Ana | " +
	"Rastline | Sušnik, Žiga | Šuštar, Ana | Zupan, Ana | Žabe"

func TestFilingOrder(t *testing.T) {
	page := filedFile(t, "sl").browse(query.BrowseRequest{Limit: 20})
	if got := strings.Join(textsOf(page), " | "); got != inSloveneOrder || page.Prev != "" || page.Next != "" {
		t.Fatalf("got %s", got)
	}
	if merged := page.Entries[9]; merged.Role != comarc.Variant || merged.ID != "2" || merged.See.To != "Rak, Žiga" {
		t.Errorf("a merged heading is listed as %+v", merged)
	}
	serbian := textsOf(filedFile(t, "sr").browse(query.BrowseRequest{Limit: 20}))
	if serbian[0] != "Žabe" || serbian[len(serbian)-1] != "Šuštar, Ana" {
		t.Errorf("in Serbian order: %q", serbian)
	}
}

func TestBrowsePagesBothWays(t *testing.T) {
	f := filedFile(t, "sl")
	want := strings.Split(inSloveneOrder, " | ")
	var forth, back []string
	page := f.browse(query.BrowseRequest{Limit: 4})
	for forth = textsOf(page); page.Next != ""; forth = append(forth, textsOf(page)...) {
		page = f.browse(query.BrowseRequest{Cursor: page.Next, Limit: 4})
	}
	for back = textsOf(page); page.Prev != ""; {
		page = f.browse(query.BrowseRequest{Cursor: page.Prev, Limit: 4})
		back = append(textsOf(page), back...)
	}
	if !slices.Equal(forth, want) || !slices.Equal(back, want) {
		t.Errorf("forth %q\nback %q", forth, back)
	}
	if _, err := f.Browse(t.Context(), query.BrowseRequest{Cursor: "?"}); causeOf(err) != query.BadParameter {
		t.Errorf("a bad cursor gives %v", err)
	}
}

func TestBrowseMarksWhereTheTextFalls(t *testing.T) {
	f := filedFile(t, "sl")
	for _, c := range []struct {
		from, at string
		found    bool
	}{
		{"rak, ž", "Rak, Žiga", true}, {"Rak Žiga", "Rak, Žiga", true}, {"Rak. Oddelek.", "Rak. Oddelek", true}, {"Rak Novak", "Rak Novak, Ana", true},
		{"Čol", "Чолић, Ана", true}, {"prozess", "Der Prozess", true}, {"Sz", "Šuštar, Ana", false},
	} {
		page := f.browse(query.BrowseRequest{From: c.from, Before: 1, Limit: 3})
		if page.At != 1 || page.Entries[1].Text != c.at || page.Found != c.found {
			t.Errorf("%q falls at %d of %q, found %v", c.from, page.At, textsOf(page), page.Found)
		}
	}
	if page := f.browse(query.BrowseRequest{From: "žž"}); len(page.Entries) != 0 || page.Prev == "" {
		t.Errorf("beyond the end: %+v", page)
	}
	got := textsOf(f.browse(query.BrowseRequest{From: "d", DB: "terms", Entities: []comarc.Entity{comarc.Topic}}))
	if !slices.Equal(got, []string{"Rastline", "Žabe"}) {
		t.Errorf("filtered: %q", got)
	}
}
