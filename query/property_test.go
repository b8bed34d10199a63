package query_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

func TestEveryAccessPointFindsItsRecord(t *testing.T) {
	f := demoFile(t)
	for stored, err := range f.ix.Records(t.Context(), "") {
		if err != nil {
			t.Fatal(err)
		}
		a, err := comarc.Interpret(stored.Record)
		if err != nil || a.Status != comarc.Live {
			continue
		}
		for _, point := range a.AccessPoints {
			request := query.Request{Text: point.Text, Filter: query.Filter{DB: stored.DB}, Limit: query.MaxLimit}
			isIt := func(hit query.Hit) bool { return hit.ID == stored.ID && !hit.Match.Near }
			if !slices.ContainsFunc(f.request(request).Hits, isIt) {
				t.Errorf("searching %q misses %s", point.Text, a.Heading())
			}
			if point.Role != comarc.Related && !slices.ContainsFunc(f.suggest(request).Hits, isIt) {
				t.Errorf("typing %q misses %s", point.Text, a.Heading())
			}
		}
	}
}

func TestAnyQueryGetsASoundAnswerOrARefusal(t *testing.T) {
	f := demoFile(t)
	pieces := []string{
		"Cankar", "Ivan", "i", "Иво", "knjižnic", "v", "de", "1913", "17", "o'", "brien", "Pre", "šeren", "ъ", "中", "\u030c", "\xff",
		" ", " ", " ", " ", ", ", ".", "*", "-", "(", ")", `"`, "PN=", "/NT", "/PN", "SC=", " AND ", " OR ", " NOT ",
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		var text strings.Builder
		for range 1 + random.IntN(7) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		find := []func() (query.Result, error){
			func() (query.Result, error) {
				return f.Search(t.Context(), query.Request{Text: text.String(), Limit: 25})
			},
			func() (query.Result, error) { return f.Suggest(t.Context(), query.Request{Text: text.String()}) },
		}[random.IntN(2)]
		result, err := find()
		if err != nil && causeOf(err) == "" {
			t.Fatalf("%q: %v", text.String(), err)
		}
		if fault := faultOf(result); fault != "" {
			t.Errorf("%q: %s in %+v", text.String(), fault, result)
		}
	}
}

func faultOf(result query.Result) string {
	seen := map[[2]string]bool{}
	for n, hit := range result.Hits {
		key, before := [2]string{hit.DB, hit.ID}, result.Hits[max(0, n-1)]
		switch {
		case seen[key] || result.Total <= n:
			return "a miscount"
		case hit.Score > before.Score || before.Match.Near && !hit.Match.Near:
			return "a wrong order"
		case hit.Confident && (n > 0 || hit.Match.Near):
			return "a rash claim"
		}
		seen[key] = true
		end := 0
		for _, r := range hit.Match.Highlights {
			if r.Start < end || r.End <= r.Start || r.End > utf8.RuneCountInString(hit.Match.Text) {
				return "a stray highlight"
			}
			end = r.End
		}
	}
	return ""
}
