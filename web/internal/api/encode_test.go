package api

import (
	"encoding/json"
	"testing"

	"pgregory.net/rapid"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// The results are made by reflection, so a member that is added to them and
// forgotten in appendResult fails this test.
func TestResultIsWrittenAsEncodingJSONWould(t *testing.T) {
	results := rapid.Make[query.Result]()
	for seed := range 500 {
		result := results.Example(seed)
		got := appendResult(nil, &result)

		result.Hits = orEmpty(result.Hits)
		if f := result.Facets; f != nil {
			f.DB, f.Entity, f.Type, f.Category = orEmpty(f.DB), orEmpty(f.Entity), orEmpty(f.Type), orEmpty(f.Category)
		}
		if want, err := json.Marshal(result); err != nil || string(got) != string(want) {
			t.Fatalf("seed %d:\n got %s\nwant %s (%v)", seed, got, want, err)
		}
	}
}

func FuzzText(f *testing.F) {
	for b := range 256 {
		f.Add(string([]byte{'a', byte(b), 'z'}))
	}
	f.Add("Pavšič </script> \u2028\u2029 \ufffd \xe2\x80 Чайковский 😀")
	f.Fuzz(func(t *testing.T, text string) {
		want, err := json.Marshal(text)
		if got := appendText(nil, "", text); err != nil || string(got) != string(want) {
			t.Errorf("got %s, want %s (%v)", got, want, err)
		}
	})
}

func BenchmarkResult(b *testing.B) {
	result := query.Result{Total: 10}
	for range 10 {
		result.Hits = append(result.Hits, query.Hit{
			DB: "conor", ID: "1234567", Entity: comarc.Person, Type: comarc.AuthorityRecord, Heading: "Bor, Matej, 1913-1993",
			Match: query.Match{Role: comarc.Variant, Tag: "400", Text: "Pavšič, Vladimir", How: query.Folded, Highlights: []query.Range{{End: 6}}},
			See:   &query.Reference{From: "Pavšič, Vladimir", Instruction: "Glej pod psevdonimom:", To: "Bor, Matej, 1913-1993"},
		})
	}
	var buffer []byte
	b.ReportAllocs()
	for b.Loop() {
		buffer = appendResult(buffer[:0], &result)
	}
}
